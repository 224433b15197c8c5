// Asks a port of the class.
import { typeError } from '../../core/errors';
import { isMethod } from '../cases/methods';
import { type MethodName, type OperationName, SKIP } from '../values';
import type { PortAdapter } from './adapter';
import { type Instance, runSteps } from './run-steps';

/**
 * A class with any of `BigNumber`'s methods, and at least these two, by which values go in and out.
 * To throw is to fail, and to return `SKIP` is to leave a case out.
 */
export type PortClass = new () => { setDecStr(text: string): unknown; asDecStr(): unknown };

export function classAdapter(Class: unknown, label: string): PortAdapter {
  if (typeof Class !== 'function')
    throw typeError(label, 'a class', Class, 'pass the class itself, and not an object of it');
  const sample: Instance = new (Class as PortClass)() as Instance;
  const offers = (name: OperationName): boolean => typeof sample[name as MethodName] === 'function';
  for (const method of ['setDecStr', 'asDecStr'] as const) {
    if (!offers(method))
      throw typeError(
        `${label}'s ${method}`,
        'a method',
        sample[method],
        'values go in by setDecStr and out by asDecStr',
      );
  }
  return {
    offers,
    ask(name, args, sequence) {
      const steps = sequence ?? [{ name: name as MethodName, args }];
      if (steps.some((step) => isMethod(step.name) && !offers(step.name))) return 'unsupported';
      try {
        const answers = runSteps(Class as PortClass, steps);
        return { result: sequence ? answers : answers[0] };
      } catch (error) {
        return error === SKIP ? 'skip' : { error };
      }
    },
  };
}
