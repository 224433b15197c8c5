// The objects of a port's class: making them, reading them, and calling one method as a request says.
import { isUint8Array } from 'node:util/types';
import { copyBytes } from '../../core/buffers';
import { fillsBuffer, METHOD_ROWS, returns, takesObjectAt } from '../cases/methods';
import { fromDecimal, type Method, SKIP, type Value } from '../values';
import { copyOf } from './asking';

export type Instance = Partial<Record<Method, (...args: unknown[]) => unknown>>;

/** One call, and all that it touched. */
export interface Call {
  /** In the request's terms. */
  readonly answer: unknown;
  /** The object or the bytes that hold the answer, if any do. */
  readonly holder?: unknown;
  /** The object and the arguments, as they were passed. */
  readonly inputs: readonly unknown[];
}

// What the buffer of getBytes holds before the call.
const STALE_BYTE = 0xa5;

export const changesObject = (method: Method): boolean => METHOD_ROWS[method].changesObject;

export class Instances {
  constructor(private readonly Class: new () => object) {}

  /** Throws `SKIP` if the method returns it. */
  run(object: unknown, method: Method, ...args: unknown[]): unknown {
    const result = (object as Required<Instance>)[method](...args);
    // eslint-disable-next-line @typescript-eslint/only-throw-error -- it ends the whole case
    if (result === SKIP) throw SKIP;
    return result;
  }

  load(value: bigint | string): Instance {
    const object = new this.Class();
    this.run(object, 'setDecStr', String(value));
    return object;
  }

  /** The value of an object of the class. Anything else stays as it is. */
  read(object: unknown): unknown {
    const isInstance = typeof (object as Instance | null | undefined)?.asDecStr === 'function';
    return isInstance ? fromDecimal(this.run(object, 'asDecStr')) : object;
  }

  /** With `isAliased`, equal numbers are one object. */
  call(method: Method, args: readonly Value[], isAliased = false): Call {
    const inputs: unknown[] = [];
    for (const [i, arg] of args.entries()) {
      const isObject = takesObjectAt(method, i);
      const twin = isAliased ? inputs[args.indexOf(arg)] : undefined;
      inputs.push(isObject ? (twin ?? this.load(arg as bigint)) : copyOf(arg));
    }
    const [object, ...rest] = inputs;
    if (fillsBuffer(method)) {
      const buffer = Buffer.alloc(args[1] as number, STALE_BYTE);
      this.run(object, method, buffer, ...rest);
      return { answer: buffer, inputs };
    }
    const result = this.run(object, method, ...rest);
    if (returns(method, 'success') && (result === false || result === 0))
      return { answer: false, inputs };
    if (changesObject(method)) return { answer: this.read(object), holder: object, inputs };
    if (isUint8Array(result)) return { answer: copyBytes(result), holder: result, inputs };
    if (returns(method, 'object')) return { answer: this.read(result), holder: result, inputs };
    return { answer: result, inputs };
  }
}
