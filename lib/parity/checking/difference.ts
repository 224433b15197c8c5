// The ways in which a port can differ, and the regions of input in which it may.
import { argsWithoutFlags } from '../cases';
import type { OperationName, FunctionName, CaseValue } from '../values';

/**
 * `value`: both answered, differently. `refused`: only OpenSSL did. `accepted`: only the port did.
 * `stopped`: the port's process hung or died.
 */
export type DifferenceKind = 'value' | 'refused' | 'accepted' | 'stopped';
export const KINDS: readonly DifferenceKind[] = ['value', 'refused', 'accepted', 'stopped'];

/** `negative`: a number, size or count is. `zero`: one is, or bytes or text are empty. `ordinary`: neither. */
export type InputRegion = 'negative' | 'zero' | 'ordinary';
export const REGIONS: readonly InputRegion[] = ['negative', 'zero', 'ordinary'];

/** Some cases that showed a difference, by the smallest of them. */
export interface DifferenceExample {
  /** The smallest input that showed it. */
  readonly args: readonly CaseValue[];
  /** OpenSSL's answer, or its error. Where several answers are right, one of them. */
  readonly expected: unknown;
  /** The port's answer, what it threw, or how it stopped. */
  readonly actual: unknown;
  /** The number of cases that showed it. */
  readonly count: number;
  /**
   * Present if it takes several calls on the same objects to show it: one step an item, such as
   * `'x.addAssign(7)'`. `args` are then those of the first call, and `actual` is the last step's.
   */
  readonly sequence?: readonly string[];
}

/** One way in which one function or method of a port differs from OpenSSL's. */
export interface Difference<Of extends OperationName = FunctionName> extends DifferenceExample {
  readonly operation: Of;
  readonly kind: DifferenceKind;
  /** Why the port's answer is wrong, where that does not show. */
  readonly note?: string;
  /** The same for each region that has a case. A case can be both `negative` and `zero`. */
  readonly regions: readonly (DifferenceExample & { readonly region: InputRegion })[];
  /** Present if the option `allow` covers all its cases. */
  readonly allowed?: true;
}

/** Whether `allow` lets a function differ, in any way, for a case in these regions. */
export function isAllowed(
  allow: readonly string[],
  name: OperationName,
  regions: readonly InputRegion[],
): boolean {
  return allow.some((entry) => {
    const [operation, , region] = entry.split(':');
    return operation === name && (!region || regions.includes(region as InputRegion));
  });
}

export function regionsOf(name: OperationName, args: readonly CaseValue[]): InputRegion[] {
  const amounts = argsWithoutFlags(name, args).map((value) =>
    typeof value === 'string' || typeof value === 'object' ? value.length : Number(value),
  );
  const regions: InputRegion[] = [];
  if (amounts.some((amount) => amount < 0)) regions.push('negative');
  if (amounts.includes(0)) regions.push('zero');
  return regions.length > 0 ? regions : ['ordinary'];
}
