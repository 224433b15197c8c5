/// <reference types="node" preserve="true" />
export { BigNumber, type BigNumberLike, type ModExpJob } from './big-number';
export type { BytesLike } from '../core/byte-input';
export type { ErrorCode } from '../core/errors';
export { LIMITS } from '../core/limits';
export type { PrimeOptions } from './primes';
