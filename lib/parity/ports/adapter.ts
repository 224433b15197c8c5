// A port in JavaScript, as the kit sees it, whether it is functions or a class.
import { isUint8Array } from 'node:util/types';
import { copyBytes } from '../../core/buffers';
import type { Step } from '../sequences/steps';
import type { OperationName, Response, CaseValue } from '../values';

export interface PortAdapter {
  readonly offers: (name: OperationName) => boolean;
  /** Makes one call, or with `steps` runs that sequence. Never throws: to throw is the port's way to fail. */
  readonly ask: (
    name: OperationName,
    args: readonly CaseValue[],
    steps?: readonly Step[],
  ) => Response | Promise<Response>;
}

/** An argument for a port to keep, since it may well reverse its bytes in place. */
export const copyOf = (arg: CaseValue): CaseValue => (isUint8Array(arg) ? copyBytes(arg) : arg);
