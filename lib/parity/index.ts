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
} from './vocabulary/difference';
export { checkClass, checkParity } from './check';
export type { PortClass } from './class/adapter';
export type { Port } from './functions/adapter';
export type { ParityReport } from './report/report';
export type { ParityOptions, ParityProgress } from './options';
export type { CaseValue, FunctionName, MethodName, OperationName } from './vocabulary/values';
export { SKIP } from './vocabulary/values';
