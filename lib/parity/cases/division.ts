// Cases for long division. Its rare paths are taken when a quotient's limb is at its maximum, or the
// guess of one from the top limbs is too large, so the dividend is made from the quotient.
import { abs, bitLength } from '../../core/magnitude';
import { integer, modulus } from './generators';
import { limbBits, longer, USUAL_BASES } from './limbs';
import { shaped } from './numbers';
import type { Plan } from './spec';
import type { Source } from './random';

type Two = [bigint, bigint];

/** In each usual base, short divisors and dividends of extreme limbs. */
function extremes(): Two[] {
  return USUAL_BASES.flatMap((base) => {
    const max = base - 1n;
    const short = longer(base, [1n, base / 2n, max], [0n, 1n, max]);
    const divisors = [...short, ...longer(base, short, [0n, 1n, max])];
    // Just under a multiple, a dividend starts with the divisor's own limbs.
    const pairs = divisors.map((b): Two => [b * base * (b % 2n ? base : 1n) - 1n, b]);
    for (let dividends = [max], limbs = 2; limbs <= 4; limbs++) {
      dividends = longer(base, dividends, [0n, max]);
      for (const b of longer(base, [1n, max], [1n, max]))
        pairs.push(...dividends.map((a): Two => [a, b]));
    }
    return pairs;
  });
}

function adjust([a, b]: Two, source: Source): Two {
  const { base, size, modulus: known } = source.scene;
  if (known) return [a * shaped(source, size), b];
  if (base && !source.oneIn(3)) {
    const quotient = shaped(source, limbBits(base) * (1 + source.below(3)));
    const rest = source.pick([abs(b) - 1n, abs(b) - 1n, 0n, abs(a) % (abs(b) || 1n)]);
    return [(quotient * abs(b) + rest) * (a < 0n ? -1n : 1n), b];
  }
  // Or there would be nothing to divide.
  if (abs(a) < abs(b) && !source.oneIn(8)) return [b, a];
  return size > 1024 && source.oneIn(2) ? [a, b >> BigInt(source.below(bitLength(b) + 1))] : [a, b];
}

export const division: Plan<Two> = {
  domains: [integer, integer],
  adjust,
  fixed: extremes,
};
export const remainder: Plan<Two> = { ...division, domains: [integer, modulus] };
