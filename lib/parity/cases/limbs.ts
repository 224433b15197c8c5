// Builds numbers from limbs, which are the digits in which a big-number library stores a number.
// Most limbs here are 0, 1 or the maximum, since those values cause carries and borrows.
import { bitLength } from '../../core/magnitude';
import { bit, type Random } from './random';

const binary = (...widths: number[]): bigint[] => widths.map(bit);
const decimal = (...widths: number[]): bigint[] => widths.map((width) => 10n ** BigInt(width));

export const COMMON_BINARY_BASES = binary(24, 26, 28, 30, 32, 64);
export const COMMON_BASES = [...COMMON_BINARY_BASES, ...decimal(7, 9, 14)];
// Decimal bases get extra weight, because the other shapes of number mostly test binary limbs.
const WEIGHTED_BASES = [...COMMON_BASES, ...decimal(7, 14)];
const RARE_BASES = [...binary(15, 16, 31, 52, 60), ...decimal(4, 6, 8, 18, 19)];

/**
 * The bases to choose from. A common base is listed several times, so that it is chosen more often.
 */
export const LIMB_BASES = [...WEIGHTED_BASES, ...WEIGHTED_BASES, ...WEIGHTED_BASES, ...RARE_BASES];

export const limbBits = (base: bigint): number => bitLength(base - 1n);

/** Every number that is one of `prefixes` followed by one of `limbs` as its lowest limb. */
export const appendLimbs = (base: bigint, prefixes: bigint[], limbs: bigint[]): bigint[] =>
  prefixes.flatMap((prefix) => limbs.map((limb) => prefix * base + limb));

/** In each common base, every number of four limbs that are each 0, 1 or the maximum. */
export function fourExtremeLimbs(): bigint[] {
  return COMMON_BASES.flatMap((base) => {
    let numbers = [1n, base - 1n];
    for (let limbs = 2; limbs <= 4; limbs++)
      numbers = appendLimbs(base, numbers, [0n, 1n, base - 1n]);
    return numbers;
  });
}

/**
 * Pairs in which the lowest limb affects all the others in a sum or a difference, or decides the
 * order. They have a few limbs or one of `sizes` bits, and every combination of signs.
 */
export function longCarries(sizes: number[]): [bigint, bigint][] {
  const powers = COMMON_BASES.flatMap((base) => [1n, 2n, 3n, 5n].map((limbs) => base ** limbs));
  // prettier-ignore
  return [...powers, ...sizes.map(bit)]
    .flatMap((p): [bigint, bigint][] => [[p, 1n], [p - 1n, 1n], [p - 1n, p], [p + 1n, p]])
    .flatMap(([a, b]): [bigint, bigint][] => [[a, b], [-a, b], [a, -b], [-a, -b]]);
}

function randomLimb(random: Random, base: bigint): bigint {
  const choice = random.below(16);
  if (choice < 5) return 0n;
  if (choice < 11) return base - 1n;
  if (choice < 13) return 1n;
  if (choice < 15) return random.uniform(72) % base;
  return random.pick([2n, base - 2n, base / 2n, base / 2n - 1n]);
}

/** Builds the two halves separately, since adding one limb at a time would take quadratic time. */
function randomLimbs(random: Random, base: bigint, count: number): bigint {
  if (count === 0) return 0n;
  if (count === 1) return randomLimb(random, base);
  const lowCount = Math.floor(count / 2);
  const high = randomLimbs(random, base, count - lowCount);
  return high * base ** BigInt(lowCount) + randomLimbs(random, base, lowCount);
}

/** A number with as many limbs as `bits` bits need. Its top limb is not zero. */
export function numberFromLimbs(random: Random, bits: number, base: bigint): bigint {
  const lowCount = Math.ceil(bits / limbBits(base)) - 1;
  const top = randomLimb(random, base) || random.pick([1n, base - 1n]);
  return top * base ** BigInt(lowCount) + randomLimbs(random, base, lowCount);
}
