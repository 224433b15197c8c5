/// <reference types="node" preserve="true" />
export type { BytesLike } from '../core/byte-input';
export type { ErrorCode } from '../core/errors';
export { LIMITS } from '../core/limits';
export type { AbortOptions, Progress, ProgressOptions } from '../pool/task';
export { BigNumber, type BigNumberLike, type ModExpJob, type PrimeOptions } from './big-number';
