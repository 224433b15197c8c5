// Runs steps on the objects of a JavaScript class. A driver does the same in another language.
import { copyIfBytes, isBytes, type Prepare } from '../ports/in-process';
import { SKIP } from '../vocabulary/request';
import { type Argument, isVariable, type Step } from '../vocabulary/steps';
import { fromDecimal } from '../vocabulary/values';
import { dirtyBuffer, isMethod, METHOD_ROWS, type MethodName } from './rows';

export type Instance = Partial<Record<MethodName, (...args: unknown[]) => unknown>>;

/** Calls a method. If it returns `SKIP`, this throws `SKIP`. */
function invoke(object: unknown, method: MethodName, ...args: unknown[]): unknown {
  const result = (object as Required<Instance>)[method](...args);
  // eslint-disable-next-line @typescript-eslint/only-throw-error -- SKIP ends the whole request
  if (result === SKIP) throw SKIP;
  return result;
}

/** Takes a snapshot of a result: the value of an object of the class, or a copy of bytes. */
function valueOf(result: unknown): unknown {
  const isInstance = typeof (result as Instance | null | undefined)?.asDecStr === 'function';
  return isInstance ? fromDecimal(invoke(result, 'asDecStr')) : copyIfBytes(result);
}

/** Calls a method, and returns its result, which may be in its object or in a buffer. */
function call(method: MethodName, [object, ...args]: unknown[], prepare: Prepare): unknown {
  const { spec, resultType, changesObject, fillsBuffer } = METHOD_ROWS[method];
  if (fillsBuffer) {
    // A request may have the buffer as an extra, last argument.
    const [buffer = prepare(dirtyBuffer(args[0] as number))] = args.splice(
      spec.generators.length - 1,
    );
    invoke(object, method, buffer, ...args);
    return buffer;
  }
  const returned = invoke(object, method, ...args);
  if (resultType === 'bigint or false' && (returned === false || returned === 0)) return false;
  return changesObject ? object : returned;
}

function invert(bytes: unknown): void {
  if (!isBytes(bytes)) return;
  for (let i = 0; i < bytes.length; i++) bytes[i] = ~(bytes[i] as number) & 0xff;
}

/** A later step may invert the result. Nothing can change a frozen array, so a copy is as good. */
const writable = (result: unknown): unknown =>
  Array.isArray(result) && Object.isFrozen(result) ? result.slice() : result;

/** Returns the result of each step that does not store it in a variable. */
export function runSteps(
  Class: new () => object,
  steps: readonly Step[],
  prepare: Prepare,
): unknown[] {
  const variables = new Map<string, unknown>();

  function resolve(arg: Argument, isObject: boolean): unknown {
    if (isVariable(arg)) return variables.get(arg.variable);
    if (!isObject) return prepare(arg);
    const object = new Class();
    invoke(object, 'setDecStr', String(arg));
    return object;
  }

  function run({ name, args }: Step): unknown {
    if (isMethod(name)) {
      const { generators } = METHOD_ROWS[name].spec;
      const values = args.map((arg, i) => resolve(arg, generators[i]?.type === 'big number'));
      return call(name, values, prepare);
    }
    const subject = resolve(args[0] as Argument, name === 'number');
    if (name === 'restore') invoke(subject, 'setDecStr', (args[1] as bigint).toString());
    if (name === 'invert') invert(subject);
    return subject;
  }

  const results: unknown[] = [];
  for (const step of steps) {
    const result = run(step);
    if (step.into) variables.set(step.into.variable, writable(result));
    else results.push(valueOf(result));
  }
  return results;
}
