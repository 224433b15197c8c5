// The categories of random test case. Each one steps through its sizes, bases or moduli in a fixed
// order, so that every seed covers all of them. The seed changes only the numbers.
import { bitLength } from '../../core/magnitude';
import { COMMON_BASES, COMMON_BINARY_BASES, LIMB_BASES, limbBits } from './limbs';
import { OTHER_PRIMES, SPECIAL_PRIMES } from './moduli';
import { BOUNDARY_SIZES, LARGEST_KEY_BITS, type Profile } from './numbers';
import type { Random } from './random';

/** Chooses the profile of test case `i` out of `count`, for numbers of at most `maxBits` bits. */
export type Category = (i: number, count: number, maxBits: number, random: Random) => Profile;

/**
 * The item for test case `i`, such that `count` cases go through the list once, at an even pace.
 */
const spreadOver = <T>(list: readonly T[], i: number, count: number): T =>
  list[Math.floor((i * list.length) / count)] as T;

// This is a little more than the 521 bits of the largest common elliptic curve.
const EVERY_LENGTH_UP_TO = 528;

/** Every bit length. With enough cases, each comes both as a power of two and in another shape. */
const everyLength: Category = (i, count, maxBits) => ({
  size: 1 + Math.floor((i * Math.min(EVERY_LENGTH_UP_TO, maxBits)) / count),
  exactShape: i % 2 ? 'a power of two' : 'any shape',
});

/** Sizes at the boundaries of words and keys, and sometimes a size between two boundaries. */
const boundaries: Category = (i, count, maxBits, random) => {
  const sizes = BOUNDARY_SIZES.filter((size) => size < maxBits);
  sizes.push(Math.min(maxBits, LARGEST_KEY_BITS));
  const size = spreadOver(sizes, i, count);
  const gap = size - (sizes[sizes.indexOf(size) - 1] ?? 1);
  return { size: random.oneIn(4) && gap > 0 ? size - random.below(gap) : size };
};

const LIMB_COUNTS = [2, 2, 3, 3, 3, 4, 4, 4, 4, 5, 5, 6, 8, 10, 10, 16];

/** Operands of a few limbs, all in one base. */
const limbs: Category = (i, count, maxBits) => {
  const base = LIMB_BASES[i % LIMB_BASES.length] as bigint;
  return { size: Math.min(maxBits, spreadOver(LIMB_COUNTS, i, count) * limbBits(base)), base };
};

// In ascending order. A special prime is listed 12 times, so that it gets 12 times as many cases.
const MODULI = [...OTHER_PRIMES, ...SPECIAL_PRIMES.flatMap((p) => Array<bigint>(12).fill(p))].sort(
  (a, b) => Math.sign(Number(a - b)),
);

/**
 * A well-known modulus. The operands have its size or twice that, and most are built from limbs.
 */
const knownModuli: Category = (i, count, _maxBits, random) => {
  const modulus = spreadOver(MODULI, i, count);
  const size = bitLength(modulus) * (random.oneIn(6) ? 2 : 1);
  if (random.oneIn(3)) return { size, modulus };
  return { size, modulus, base: random.pick(COMMON_BINARY_BASES) };
};

/**
 * Sizes that rise from just above `minBits` to `maxBits`. Libraries change algorithm at such sizes.
 */
export function sizesAbove(minBits: number): Category {
  return (i, count, maxBits, random) => {
    const from = Math.min(minBits, maxBits);
    const size = from + Math.floor(((maxBits - from) * (i + 1)) / count);
    return random.oneIn(3) ? { size, base: random.pick(COMMON_BASES) } : { size };
  };
}

const large = sizesAbove(LARGEST_KEY_BITS);

/** Each category, with its percentage of the random test cases. */
export function categoryShares(hasModulus: boolean): [Category, number][] {
  // prettier-ignore
  return hasModulus
    ? [[limbs, 28], [everyLength, 18], [knownModuli, 33], [large, 1], [boundaries, 20]]
    : [[limbs, 36], [everyLength, 36], [large, 1], [boundaries, 27]];
}
