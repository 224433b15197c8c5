/// <reference types="node" preserve="true" />
/**
 * Checks that a port of `BigNumber`, or of OpenSSL's `BN_*` functions, gives OpenSSL's results.
 * @module
 */
export type {
  Difference,
  DifferenceExample,
  DifferenceKind,
  InputRegion,
  RegionExample,
} from './checking/difference';
export { checkClass, checkParity } from './ports/check';
export type { PortClass } from './ports/class';
export type { Port } from './ports/functions';
export type { ParityReport } from './reporting/report';
export type { ParityOptions, ParityProgress } from './settings';
export type { CaseValue, FunctionName, MethodName, OperationName } from './values';
export { SKIP } from './values';
