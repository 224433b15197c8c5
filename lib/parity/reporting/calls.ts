// Calls as text, with the object apart from the arguments.
import { fillsBuffer, isMethod, METHOD_ROWS } from '../cases/methods';
import { type Argument, isVariable, type Step, UNUSED } from '../sequences/steps';
import type { Name, Value } from '../values';
import { show } from './format';

type Show = (value: Value) => string;

/** In pieces, between which a long call may be broken over lines. */
export function callPieces(
  name: Name,
  args: readonly Argument[],
  showValue: Show = show,
): string[] {
  const texts = args.map((arg) => (isVariable(arg) ? arg.variable : showValue(arg)));
  const parenthesized = (): string[] => `${name}(${texts.join(', \n')})`.split('\n');
  if (!isMethod(name)) return parenthesized();
  if (fillsBuffer(name)) {
    // The buffer is the method's first parameter, but a request's last, if it has one.
    const [buffer = 'buffer'] = texts.splice(METHOD_ROWS[name].plan.domains.length);
    texts.splice(1, 0, buffer);
  }
  const object = texts.shift() ?? '';
  return [isVariable(args[0]) ? `${object}.` : `BigNumber(${object}).`, ...parenthesized()];
}

export function showStep({ name, args, into }: Step, showValue: Show = show): string {
  const [arg = ''] = args.map((each) => (isVariable(each) ? each.variable : showValue(each)));
  const target = into && into !== UNUSED ? `${into.variable} = ` : '';
  if (isMethod(name)) return target + callPieces(name, args, showValue).join('');
  const texts = {
    number: `${target}BigNumber(${arg})`,
    bytes: `${target}${arg}`,
    invert: `invert the bits of ${arg}`,
    read: `read ${arg}`,
    restore: `restore ${arg}`,
  };
  return texts[name];
}
