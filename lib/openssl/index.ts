/// <reference types="node" preserve="true" />
/**
 * The entry point `openssl-bignumber/openssl`: OpenSSL's `BN_*` functions under their own names,
 * with `bigint` in place of `BIGNUM`. Each one calls the real function and keeps its quirks. What C
 * writes to an output parameter is the return value here, and a failure throws `OpenSSLError`.
 * @module
 */
export { OpenSSLError } from '../core/errors';
export type { DivisionResult } from './bind';
export * from './arithmetic';
export * from './bits';
export * from './bytes';
export * from './comparing';
export * from './known-primes';
export * from './modular';
export * from './powers';
export * from './primes';
export * from './random';
export * from './reduced';
export * from './text';
export * from './version';
export * from './words';
