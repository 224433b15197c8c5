// Formats the calls of methods and the steps of sequences for the report.
import { callPieces } from '../vocabulary/format';
import type { Format } from '../vocabulary/request';
import { type Argument, isVariable, type Step, UNUSED } from '../vocabulary/steps';
import { isMethod, METHOD_ROWS } from './rows';

const formatArguments = (args: readonly Argument[], format: Format): string[] =>
  args.map((arg) => (isVariable(arg) ? arg.variable : format(arg)));

/** Formats a call, such as `BigNumber(5).add(7)`, in pieces. */
export function formatCall(name: string, args: readonly Argument[], format: Format): string[] {
  const texts = formatArguments(args, format);
  if (isMethod(name) && METHOD_ROWS[name].fillsBuffer) {
    // The buffer is the method's first parameter. A request has it last, or leaves it out.
    const [buffer = 'buffer'] = texts.splice(METHOD_ROWS[name].spec.generators.length);
    texts.splice(1, 0, buffer);
  }
  const [object = '', ...rest] = texts;
  return [isVariable(args[0]) ? `${object}.` : `BigNumber(${object}).`, ...callPieces(name, rest)];
}

export function formatStep({ name, args, into }: Step, format: Format): string {
  const assignment = into && into !== UNUSED ? `${into.variable} = ` : '';
  if (isMethod(name)) return assignment + formatCall(name, args, format).join('');
  const [arg = ''] = formatArguments(args, format);
  if (name === 'number') return `${assignment}BigNumber(${arg})`;
  if (name === 'bytes') return assignment + arg;
  return name === 'invert' ? `invert the bits of ${arg}` : `${name} ${arg}`;
}
