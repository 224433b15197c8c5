// Formats calls and the steps of sequences for the report.
import { fillsBuffer, isMethod, METHOD_ROWS } from './rows';
import { type Argument, isVariable, type Step, UNUSED } from '../vocabulary/steps';
import type { CaseValue, OperationName } from '../vocabulary/values';
import { formatValue } from '../vocabulary/format';

type Format = (value: CaseValue) => string;

const formatArguments = (args: readonly Argument[], format: Format): string[] =>
  args.map((arg) => (isVariable(arg) ? arg.variable : format(arg)));

/**
 * Formats a call, such as `BigNumber(5).add(7)`. Returns it in pieces, so that a long call can be
 * broken over several lines.
 */
export function formatCall(
  name: OperationName,
  args: readonly Argument[],
  format: Format = formatValue,
): string[] {
  const texts = formatArguments(args, format);
  const piecesOf = (list: string[]): string[] => `${name}(${list.join(', \n')})`.split('\n');
  if (!isMethod(name)) return piecesOf(texts);
  if (fillsBuffer(name)) {
    // The buffer is the method's first parameter. A request has it last, or leaves it out.
    const [buffer = 'buffer'] = texts.splice(METHOD_ROWS[name].spec.generators.length);
    texts.splice(1, 0, buffer);
  }
  const [object = '', ...rest] = texts;
  return [isVariable(args[0]) ? `${object}.` : `BigNumber(${object}).`, ...piecesOf(rest)];
}

export function formatStep({ name, args, into }: Step, format: Format = formatValue): string {
  const assignment = into && into !== UNUSED ? `${into.variable} = ` : '';
  if (isMethod(name)) return assignment + formatCall(name, args, format).join('');
  const [arg = ''] = formatArguments(args, format);
  const texts = {
    number: `${assignment}BigNumber(${arg})`,
    bytes: `${assignment}${arg}`,
    invert: `invert the bits of ${arg}`,
    read: `read ${arg}`,
    restore: `restore ${arg}`,
  };
  return texts[name];
}
