/// <reference types="node" preserve="true" />
/**
 * Checks a port of `BigNumber`, or of BIGNUM's functions, against real OpenSSL.
 * @module
 */
export type { Difference } from './checking/difference';
export { checkClass, checkParity } from './ports/check';
export type { Port } from './ports/functions';
export type { ParityReport } from './reporting/report';
export type { ParityOptions } from './settings';
export { SKIP } from './values';
