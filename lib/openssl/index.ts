/// <reference types="node" preserve="true" />
/**
 * OpenSSL's `BN_*` functions under their own names, over `bigint`. Each runs the real function,
 * quirks included. Output parameters become the return value, and a failure throws `OpenSSLError`.
 * @module
 */
export { OpenSSLError } from '../core/errors';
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
