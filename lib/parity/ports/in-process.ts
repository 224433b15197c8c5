// Reaches a JavaScript port in this process.
import { isUint8Array } from 'node:util/types';
import { copyBytes } from '../../core/buffers';
import type { Call, Response } from '../vocabulary/request';
import type { CaseValue } from '../vocabulary/values';
import type { Connection } from './connection';

/** Calls a JavaScript port. Each subject has its own, as a port may be functions or a class. */
export interface Adapter {
  /** The names in the port that look as if they were meant for the kit, but that it lacks. */
  readonly unknownNames?: readonly string[];
  readonly offers: (name: string) => boolean;
  /** What the port throws becomes the response. */
  readonly run: (call: Call) => Response | Promise<Response>;
}

const REQUESTS_PER_PROGRESS_REPORT = 100;

/** A port gets its own copy of bytes, because it may change them, for example by reversing them. */
export const copyIfBytes = (arg: CaseValue): CaseValue =>
  isUint8Array(arg) ? copyBytes(arg) : arg;

export const inProcess = ({ offers, run }: Adapter): Connection => ({
  mayOffer: offers,
  understands: () => Promise.resolve(true),
  async send(sources, onDue) {
    for (const source of sources) {
      let count = 0;
      for (let request = source(); request; request = source()) {
        if (!request.isNeeded()) continue;
        if (count++ % REQUESTS_PER_PROGRESS_REPORT === 0) onDue(request);
        request.onResponse(await run(request));
      }
    }
  },
});
