// Cases for long division. Its rare paths are taken when a quotient's limb is at its maximum, or the
// guess of one from the top limbs is too large, so the dividend is made from the quotient.
import { abs, bitLength } from '../../core/magnitude';
import { integer, modulus } from './generators';
import { limbBits, appendLimbs, USUAL_BASES } from './limbs';
import { shapedNumber } from './numbers';
import type { CaseSpec } from './spec';
import type { Random } from './random';

type Pair = [bigint, bigint];

/** In each usual base, short divisors and dividends of extreme limbs. */
function extremes(): Pair[] {
  return USUAL_BASES.flatMap((base) => {
    const max = base - 1n;
    const short = appendLimbs(base, [1n, base / 2n, max], [0n, 1n, max]);
    const divisors = [...short, ...appendLimbs(base, short, [0n, 1n, max])];
    // Just under a multiple, a dividend starts with the divisor's own limbs.
    const pairs = divisors.map((b): Pair => [b * base * (b % 2n ? base : 1n) - 1n, b]);
    for (let dividends = [max], limbs = 2; limbs <= 4; limbs++) {
      dividends = appendLimbs(base, dividends, [0n, max]);
      for (const b of appendLimbs(base, [1n, max], [1n, max]))
        pairs.push(...dividends.map((a): Pair => [a, b]));
    }
    return pairs;
  });
}

function adjust([a, b]: Pair, random: Random): Pair {
  const { base, size, modulus: known } = random.profile;
  if (known) return [a * shapedNumber(random, size), b];
  if (base && !random.oneIn(3)) {
    const quotient = shapedNumber(random, limbBits(base) * (1 + random.below(3)));
    const rest = random.pick([abs(b) - 1n, abs(b) - 1n, 0n, abs(a) % (abs(b) || 1n)]);
    return [(quotient * abs(b) + rest) * (a < 0n ? -1n : 1n), b];
  }
  // Or there would be nothing to divide.
  if (abs(a) < abs(b) && !random.oneIn(8)) return [b, a];
  return size > 1024 && random.oneIn(2) ? [a, b >> BigInt(random.below(bitLength(b) + 1))] : [a, b];
}

export const division: CaseSpec<Pair> = {
  generators: [integer, integer],
  adjust,
  fixed: extremes,
};
export const remainder: CaseSpec<Pair> = { ...division, generators: [integer, modulus] };
