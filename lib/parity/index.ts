/// <reference types="node" preserve="true" />
/**
 * Checks a port of BIGNUM against real OpenSSL.
 * @module
 */
export { checkParity, type Port } from './ports/functions';
export type { ParityReport } from './reporting/report';
export type { ParityOptions } from './settings';
export type { Difference } from './judging/tally';
