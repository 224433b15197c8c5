// The kinds of drawn case. Each goes through what it is there for in order, and leaves only the
// numbers to chance, so that every seed covers the same ground.
import { bitLength } from '../../core/magnitude';
import { LIMB_BASES, limbBits, USUAL_BASES, USUAL_BINARY } from './limbs';
import { OTHER_PRIMES, SPECIAL_PRIMES } from './moduli';
import { LARGEST_KEY, SIZES } from './numbers';
import type { Profile, Random } from './random';

/** Makes the scene of case `i` of `count`, for numbers of at most `maxBits` bits. */
export type Scenes = (i: number, count: number, maxBits: number, random: Random) => Profile;

const inTurn = <T>(list: readonly T[], i: number): T => list[i % list.length] as T;
const evenly = <T>(list: readonly T[], i: number, count: number): T =>
  inTurn(list, Math.floor((i * list.length) / count));

// Past the size of every curve.
const EVERY_LENGTH_UP_TO = 528;

/** Every bit length, and where the cases suffice, both as a power of two and in another shape. */
const everyLength: Scenes = (i, count, maxBits) => ({
  size: 1 + Math.floor((i * Math.min(EVERY_LENGTH_UP_TO, maxBits)) / count),
  exactly: i % 2 ? 'a power of two' : 'any shape',
});

/** The borders of words and keys, and at times a size between two. */
const borders: Scenes = (i, count, maxBits, random) => {
  const sizes = [...SIZES.filter((size) => size < maxBits), Math.min(maxBits, LARGEST_KEY)];
  const size = evenly(sizes, i, count);
  const smaller = sizes[sizes.indexOf(size) - 1] ?? 1;
  return { size: random.oneIn(4) && size > smaller ? size - random.below(size - smaller) : size };
};

const LIMB_COUNTS = [2, 2, 3, 3, 3, 4, 4, 4, 4, 5, 5, 6, 8, 10, 10, 16];

/** Operands of a few limbs, all in one base. */
const limbs: Scenes = (i, count, maxBits) => {
  const base = inTurn(LIMB_BASES, i);
  return { size: Math.min(maxBits, evenly(LIMB_COUNTS, i, count) * limbBits(base)), base };
};

const MODULI = [...OTHER_PRIMES, ...SPECIAL_PRIMES.flatMap((p) => Array<bigint>(12).fill(p))].sort(
  (a, b) => Number(a > b) - Number(a < b),
);

/** A well-known modulus, with operands of its size or of a product's, mostly in limbs. */
const knownModuli: Scenes = (i, count, _, random) => {
  const modulus = evenly(MODULI, i, count);
  const size = bitLength(modulus) * (random.oneIn(6) ? 2 : 1);
  return { size, modulus, ...(!random.oneIn(3) && { base: random.pick(USUAL_BINARY) }) };
};

/** From above `least` bits up to the most, where libraries change to their algorithms for large numbers. */
export const growingFrom =
  (least: number): Scenes =>
  (i, count, maxBits, random) => {
    const from = Math.min(least, maxBits);
    const size = from + Math.floor(((maxBits - from) * (i + 1)) / count);
    return { size, ...(random.oneIn(3) && { base: random.pick(USUAL_BASES) }) };
  };

const large = growingFrom(LARGEST_KEY);

/** Each kind, and its share in a hundred drawn cases. The last makes up for scenes that gave none. */
export function sharesOf(hasModulus: boolean): [Scenes, number][] {
  // prettier-ignore
  return hasModulus
    ? [[limbs, 28], [everyLength, 18], [knownModuli, 33], [large, 1], [borders, 20]]
    : [[limbs, 36], [everyLength, 36], [large, 1], [borders, 27]];
}
