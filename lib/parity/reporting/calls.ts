// Calls as text, with the object apart from the arguments.
import { fillsBuffer, isMethod, METHOD_ROWS } from '../cases/methods';
import { type Argument, isVariable, type Step, UNUSED } from '../sequences/steps';
import type { OperationName, CaseValue } from '../values';
import { formatValue } from './format';

type Show = (value: CaseValue) => string;

/** In pieces, between which a long call may be broken over lines. */
export function formatCall(
  name: OperationName,
  args: readonly Argument[],
  format: Show = formatValue,
): string[] {
  const texts = args.map((arg) => (isVariable(arg) ? arg.variable : format(arg)));
  const parenthesized = (): string[] => `${name}(${texts.join(', \n')})`.split('\n');
  if (!isMethod(name)) return parenthesized();
  if (fillsBuffer(name)) {
    // The buffer is the method's first parameter, but a request's last, if it has one.
    const [buffer = 'buffer'] = texts.splice(METHOD_ROWS[name].spec.generators.length);
    texts.splice(1, 0, buffer);
  }
  const object = texts.shift() ?? '';
  return [isVariable(args[0]) ? `${object}.` : `BigNumber(${object}).`, ...parenthesized()];
}

export function formatStep({ name, args, into }: Step, format: Show = formatValue): string {
  const [arg = ''] = args.map((each) => (isVariable(each) ? each.variable : format(each)));
  const target = into && into !== UNUSED ? `${into.variable} = ` : '';
  if (isMethod(name)) return target + formatCall(name, args, format).join('');
  const texts = {
    number: `${target}BigNumber(${arg})`,
    bytes: `${target}${arg}`,
    invert: `invert the bits of ${arg}`,
    read: `read ${arg}`,
    restore: `restore ${arg}`,
  };
  return texts[name];
}
