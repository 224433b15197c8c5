// A port in JavaScript, as the kit sees it, whether it is functions or a class.
import { isUint8Array } from 'node:util/types';
import { copyBytes } from '../../core/buffers';
import type { Step } from '../sequences/steps';
import type { Name, Reply, Value } from '../values';

export interface Asking {
  readonly offers: (name: Name) => boolean;
  /** Makes one call, or with `steps` runs that sequence. Never throws: to throw is the port's way to fail. */
  readonly ask: (
    name: Name,
    args: readonly Value[],
    steps?: readonly Step[],
  ) => Reply | Promise<Reply>;
}

/** An argument for a port to keep, since it may well reverse its bytes in place. */
export const copyOf = (arg: Value): Value => (isUint8Array(arg) ? copyBytes(arg) : arg);
