// The interface through which the kit calls a JavaScript port, whether it is functions or a class.
import { isUint8Array } from 'node:util/types';
import { copyBytes } from '../../core/buffers';
import type { Step } from '../vocabulary/steps';
import type { CaseValue, OperationName, Response } from '../vocabulary/values';

export interface PortAdapter {
  readonly offers: (name: OperationName) => boolean;
  /**
   * Makes one call, or runs `steps` if they are given. What the port throws becomes the response.
   */
  readonly run: (
    name: OperationName,
    args: readonly CaseValue[],
    steps?: readonly Step[],
  ) => Response | Promise<Response>;
}

/** A port gets its own copy of bytes, because it may change them, for example by reversing them. */
export const copyIfBytes = (arg: CaseValue): CaseValue =>
  isUint8Array(arg) ? copyBytes(arg) : arg;
