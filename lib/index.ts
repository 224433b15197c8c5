/// <reference types="node" preserve="true" />
export { BigNumber, type BigNumberLike, type ModExpJob } from './big-number';
export type { ErrorCode } from './errors';
export { LIMITS } from './limits';
export type { PrimeOptions } from './primes';
