/// <reference types="node" preserve="true" />
/**
 * The entry point `openssl-bignumber`: the `BigNumber` class, its size limits, and their types.
 * @module
 */
export type { NewBuffer } from '../core/buffers';
export type { BytesLike, WritableBytes } from '../core/byte-input';
export type { ErrorCode } from '../core/errors';
export { LIMITS } from '../core/limits';
export type { AbortOptions, Progress, ProgressOptions } from '../pool/task';
export { BigNumber, type BigNumberLike, type ModExpJob, type PrimeOptions } from './big-number';
