// Numbers as a library keeps them: in limbs of some bits or decimal digits, most at an extreme.
import { bitLength } from '../../core/magnitude';
import { bit, type Random } from './random';

const binary = (...widths: number[]): bigint[] => widths.map(bit);
const decimal = (...widths: number[]): bigint[] => widths.map((width) => 10n ** BigInt(width));

export const USUAL_BINARY = binary(24, 26, 28, 30, 32, 64);
export const USUAL_BASES = [...USUAL_BINARY, ...decimal(7, 9, 14)];
// Decimal ones have no help from the other shapes, which are binary.
const USUAL = [...USUAL_BASES, ...decimal(7, 14)];
const RARE = [...binary(15, 16, 31, 52, 60), ...decimal(4, 6, 8, 18, 19)];

/** What one limb counts to. The more usual, the more often it stands here. */
export const LIMB_BASES = [...USUAL, ...USUAL, ...USUAL, ...RARE];

export const limbBits = (base: bigint): number => bitLength(base - 1n);

/** Each of `starts` with each of `limbs` put below it. */
export const appendLimbs = (base: bigint, starts: bigint[], limbs: bigint[]): bigint[] =>
  starts.flatMap((start) => limbs.map((limb) => start * base + limb));

/** In each usual base, every number of four limbs that are 0, 1 or the maximum. */
export function fourExtremeLimbs(): bigint[] {
  return USUAL_BASES.flatMap((base) =>
    [1, 2, 3].reduce((starts) => appendLimbs(base, starts, [0n, 1n, base - 1n]), [1n, base - 1n]),
  );
}

/** Pairs of every sign whose sum, difference or order turns on the lowest limb: short ones, and of `sizes` bits. */
export function longCarries(sizes: number[]): [bigint, bigint][] {
  const powers = USUAL_BASES.flatMap((base) => [1n, 2n, 3n, 5n].map((limbs) => base ** limbs));
  // prettier-ignore
  return [...powers, ...sizes.map(bit)]
    .flatMap((p): [bigint, bigint][] => [[p, 1n], [p - 1n, 1n], [p - 1n, p], [p + 1n, p]])
    .flatMap(([a, b]): [bigint, bigint][] => [[a, b], [-a, b], [a, -b], [-a, -b]]);
}

function limb(random: Random, base: bigint): bigint {
  const kind = random.below(16);
  if (kind < 5) return 0n;
  if (kind < 11) return base - 1n;
  if (kind < 13) return 1n;
  if (kind < 15) return random.uniform(72) % base;
  return random.pick([2n, base - 2n, base / 2n, base / 2n - 1n]);
}

/** A number of as many limbs as `bits` bits take. */
export function inLimbs(random: Random, bits: number, base: bigint): bigint {
  const count = Math.ceil(bits / limbBits(base));
  // By halves, which keeps it from going quadratic.
  const join = (length: number): bigint => {
    if (length <= 1) return length === 0 ? 0n : limb(random, base);
    return append(join(length - (length >>> 1)), length >>> 1);
  };
  const append = (high: bigint, length: number): bigint =>
    high * base ** BigInt(length) + join(length);
  return append(limb(random, base) || random.pick([1n, base - 1n]), count - 1);
}
