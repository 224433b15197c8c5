// Generates numbers in the shapes that break big-number code. Uniform random numbers seldom break
// it: only about one in 2^32 carries through a whole word, or needs a quotient limb corrected
// twice.
import { abs, bitLength } from '../../core/magnitude';
import { LIMB_BASES, limbBits, numberFromLimbs } from './limbs';
import { bit, type Random, withTopBit } from './random';

/** What the operands of one test case have in common. `categories.ts` chooses it. */
export interface Profile {
  /** The usual size of an operand, in bits. One may be smaller, or be a multiple of another. */
  readonly size: number;
  /** If present, the first operand to be generated has exactly `size` bits, and this shape. */
  readonly exactShape?: 'a power of two' | 'any shape';
  /** If present, the operands are built from limbs in this base. */
  readonly base?: bigint;
  /** If present, the test case uses this well-known modulus. */
  readonly modulus?: bigint;
}

/** A test case while its arguments are being generated. */
export interface Draft extends Profile {
  readonly random: Random;
  /** The most bits that an operand or a result may have. */
  readonly maxBits: number;
  /** The magnitudes generated so far. The next one may be derived from them. */
  readonly operands: bigint[];
}

/**
 * Bit lengths at and next to those of words, doubles, 26-bit limbs and keys. 248 is a key that is a
 * byte short.
 */
// prettier-ignore
export const BOUNDARY_SIZES = [
  8, 16, 26, 31, 32, 33, 53, 63, 64, 65, 96, 127, 128, 129, 160, 192, 224, 248, 255, 256, 257, 320,
  384, 511, 512, 513, 521, 768, 1023, 1024, 1025, 1536, 2047, 2048, 2049, 3072, 4095, 4096,
];

export const LARGEST_KEY_BITS = 4096;

type Shape = (random: Random, bits: number) => bigint;

/** Words at an edge of their signed or unsigned range, with a few random words between them. */
const edgeWords: Shape = (random, bits) => {
  const width = random.pick([1, 2, 4, 4, 4, 8, 8, 8]);
  const bytes = random.bytes(Math.ceil(bits / 8 / width) * width);
  for (let first = 0; first < bytes.length; first += width) {
    const last = first + width - 1;
    const choice = bytes.readUInt8(first) % 10;
    if (choice >= 8) continue;
    const isZeros = choice < 4;
    bytes.fill(isZeros ? 0 : 0xff, first, last + 1);
    // Half of these words get their highest or their lowest bit flipped.
    if (choice % 4 === 2) bytes[first] = isZeros ? 0x80 : 0x7f;
    if (choice % 4 === 3) bytes[last] = isZeros ? 0x01 : 0xfe;
  }
  return withTopBit(bytes, bits);
};

/** A few long runs of zeros and of ones. */
const runsOfBits: Shape = (random, bits) => {
  let number = 0n;
  for (let runs = 1 + random.below(6); runs > 0; runs--) number ^= bit(random.below(bits)) - 1n;
  return number | bit(bits - 1);
};

const nearPowerOfTwo: Shape = (random, bits) => {
  const offset = BigInt(random.pick([0, 0, 0, 1, 1, 2, random.below(256)])) % bit(bits - 1);
  return random.oneIn(2) ? bit(bits - 1) + offset : bit(bits) - 1n - offset;
};

/** Random bytes with one run of 00 or FF bytes, either at the low end or inside. */
const runOfBytes: Shape = (random, bits) => {
  const bytes = random.bytes(Math.ceil(bits / 8));
  const end = bytes.length - (random.oneIn(2) ? 0 : random.below(bytes.length));
  const length = random.pick([1, 2, 4, 8, 16, random.below(end)]);
  bytes.fill(random.oneIn(3) ? 0xff : 0, Math.max(0, end - length), end);
  return withTopBit(bytes, bits);
};

/**
 * A few random top bits. The others are all zeros or all ones, so a borrow or a carry runs through.
 */
const randomTopBits: Shape = (random, bits) => {
  const lowBits = bits - 1 - random.below(Math.min(bits, 70));
  const top = random.uniform(bits - lowBits) << BigInt(lowBits);
  return random.oneIn(2) ? top : top | (bit(lowBits) - 1n);
};

/**
 * Decimal conversion works in chunks of digits. A common bug drops the leading zeros of a chunk.
 */
const nearPowerOfTen: Shape = (random, bits) => {
  const power = 10n ** BigInt(Math.floor((bits * 3) / 10));
  const offset = random.pick([0n, 1n, -1n, random.uniform(1 + random.below(bits))]);
  return power + (offset > 1n ? offset / 2n : offset);
};

const anyLimbs: Shape = (random, bits) => numberFromLimbs(random, bits, random.pick(LIMB_BASES));

const uniform: Shape = (random, bits) => random.uniform(bits);

// A shape that is listed several times is chosen more often.
// prettier-ignore
const SHAPES = [
  uniform, uniform, uniform, uniform, edgeWords, edgeWords, edgeWords, anyLimbs, runsOfBits,
  nearPowerOfTwo, nearPowerOfTwo, runOfBytes, runOfBytes, randomTopBits, nearPowerOfTen,
];

/**
 * A non-negative number of `bits` bits. The size is approximate for powers of ten and for limbs.
 */
export function shapedNumber({ random, base }: Draft, bits: number): bigint {
  return base ? numberFromLimbs(random, bits, base) : random.pick(SHAPES)(random, bits);
}

/**
 * The size of the next operand. It is sometimes below the profile's size, so that lengths differ.
 */
export function operandBits({ random, size, base, modulus, operands }: Draft): number {
  // Algorithms for large numbers split them into parts, and have special paths for an empty part.
  if (size > LARGEST_KEY_BITS) {
    const eighths = operands.length === 0 ? 8 : random.pick([8, 8, 6, 4, 3, 2, 1]);
    return Math.floor((size * eighths) / 8);
  }
  if (base && !modulus) {
    const missingLimbs = random.pick([0, 0, 0, 1, 1, 2]);
    return Math.max(1, size - limbBits(base) * missingLimbs);
  }
  if (!random.oneIn(3)) return size;
  const otherSizes = [random.pick(BOUNDARY_SIZES), 1 + random.below(8), 1 + random.below(size)];
  return Math.min(size, random.pick(otherSizes));
}

/** Derives an operand from another operand of the same test case. */
type Derivation = (draft: Draft, other: bigint) => bigint;

const jitter = ({ random }: Draft): bigint => random.pick([0n, 0n, 1n, -1n]);
const multiple: Derivation = (draft, other) => other * shapedNumber(draft, operandBits(draft));

const DERIVATIONS: Derivation[] = [
  (_, other) => other,
  (draft, other) => other + jitter(draft),
  multiple,
  // The largest and smallest remainders, where long division must correct its estimate.
  (draft, other) => multiple(draft, other) + draft.random.pick([-1n, -1n, 1n, other >> 1n]),
  (draft, other) => other * BigInt(2 + draft.random.below(3)) + jitter(draft),
  (draft, other) => (other << BigInt(draft.random.pick([1, 32, 64, 128]))) + jitter(draft),
  (draft, other) => (other >> BigInt(draft.random.pick([1, 1, 32, 64]))) + jitter(draft),
  // The sum of the two is about a power of two, so it carries through every limb.
  (draft, other) => bit(bitLength(other) + draft.random.pick([0, 0, 64])) - other + jitter(draft),
  // The two differ in one bit.
  ({ random }, other) => other ^ bit(random.below(bitLength(other) + 1)),
  // The sum of the two is about equal to the operand that was generated first, such as a modulus.
  (draft, other) => abs(draft.operands[0] ?? 0n) - other + jitter(draft),
];

function nextMagnitude(draft: Draft): bigint {
  const { random, size, exactShape, base, operands } = draft;
  if (operands.length > 0) {
    const derivedInFive = base || size > LARGEST_KEY_BITS ? 1 : 2;
    if (random.below(5) < derivedInFive)
      return abs(random.pick(DERIVATIONS)(draft, random.pick(operands)));
  } else if (exactShape === 'a power of two') {
    return bit(size - 1);
  } else if (exactShape === 'any shape') {
    return bit(size - 1) | BigInt.asUintN(size, shapedNumber(draft, size));
  }
  return shapedNumber(draft, operandBits(draft));
}

/** The absolute value of the next operand: a new number, or one derived from an earlier operand. */
export function magnitude(draft: Draft): bigint {
  const number = nextMagnitude(draft);
  draft.operands.push(number);
  return number;
}
