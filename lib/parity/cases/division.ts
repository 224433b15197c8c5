// Test cases for long division. Its rare paths run when a limb of the quotient is at its maximum,
// or when the estimate of that limb is too large. Random operands almost never do that, so the
// quotient is chosen first and the dividend is computed from it.
import { abs, bitLength } from '../../core/magnitude';
import { integer, modulus } from './generators';
import { appendLimbs, COMMON_BASES, limbBits } from './limbs';
import { type Draft, shapedNumber } from './numbers';
import type { CaseSpec } from './test-case';

type Division = [dividend: bigint, divisor: bigint];

/**
 * Dividends just below a multiple of the divisor, which therefore start with the divisor's limbs.
 */
function justBelowMultiples(base: bigint): Division[] {
  const max = base - 1n;
  const twoLimbs = appendLimbs(base, [1n, base / 2n, max], [0n, 1n, max]);
  const threeLimbs = appendLimbs(base, twoLimbs, [0n, 1n, max]);
  return [...twoLimbs, ...threeLimbs].map((divisor) => {
    const factor = divisor % 2n ? base * base : base;
    return [divisor * factor - 1n, divisor];
  });
}

/** Dividends of two to four limbs and divisors of two, where each limb is 0, 1 or the maximum. */
function extremeLimbs(base: bigint): Division[] {
  const max = base - 1n;
  const divisions: Division[] = [];
  let dividends = [max];
  for (let limbs = 2; limbs <= 4; limbs++) {
    dividends = appendLimbs(base, dividends, [0n, max]);
    for (const divisor of appendLimbs(base, [1n, max], [1n, max]))
      for (const dividend of dividends) divisions.push([dividend, divisor]);
  }
  return divisions;
}

function adjust([a, b]: Division, draft: Draft): Division {
  const { random, base, size } = draft;
  // In real use, the dividend of a well-known modulus is a product.
  if (draft.modulus) return [a * shapedNumber(draft, size), b];
  if (base && !random.oneIn(3)) {
    const quotient = shapedNumber(draft, limbBits(base) * (1 + random.below(3)));
    const rest = random.pick([abs(b) - 1n, abs(b) - 1n, 0n, abs(a) % (abs(b) || 1n)]);
    return [(quotient * abs(b) + rest) * (a < 0n ? -1n : 1n), b];
  }
  // A dividend below its divisor gives a quotient of 0, which tests little.
  if (abs(a) < abs(b) && !random.oneIn(8)) return [b, a];
  // A shorter divisor gives a longer quotient.
  if (size > 1024 && random.oneIn(2)) return [a, b >> BigInt(random.below(bitLength(b) + 1))];
  return [a, b];
}

export const division: CaseSpec<Division> = {
  generators: [integer, integer],
  adjust,
  fixed: () => COMMON_BASES.flatMap((base) => [...justBelowMultiples(base), ...extremeLimbs(base)]),
};
export const remainder: CaseSpec<Division> = { ...division, generators: [integer, modulus] };
