/// <reference types="node" preserve="true" />
/**
 * Checks a port of BIGNUM against real OpenSSL.
 * @module
 */
export { checkParity, type Port } from './port';
export type { ParityReport } from './report';
export type { ParityOptions } from './settings';
export type { Difference } from './tally';
