// Numbers of the shapes that break big-number code. Uniform ones seldom do: a carry that runs through
// a word, or a quotient digit that needs its second correction, comes once in 2^32 of them.
import { abs, bitLength } from '../../core/magnitude';
import { inLimbs, LIMB_BASES, limbBits } from './limbs';
import { bit, type Random, withTopBit } from './random';

/** Beside the borders of words, of doubles, of 26-bit limbs and of real keys, one a byte short. */
// prettier-ignore
export const SIZES = [
  8, 16, 26, 31, 32, 33, 53, 63, 64, 65, 96, 127, 128, 129, 160, 192, 224, 248, 255, 256, 257, 320,
  384, 511, 512, 513, 521, 768, 1023, 1024, 1025, 1536, 2047, 2048, 2049, 3072, 4095, 4096,
];

export const LARGEST_KEY = 4096;

type Shape = (random: Random, bits: number) => bigint;

/** Words that are 0, 1, all ones or beside the sign bit, with a few random ones between. */
const edgeWords: Shape = (random, bits) => {
  const width = random.pick([1, 2, 4, 4, 4, 8, 8, 8]);
  const bytes = random.bytes(Math.ceil(bits / 8 / width) * width);
  for (let at = 0; at < bytes.length; at += width) {
    const kind = (bytes[at] ?? 0) % 10;
    if (kind >= 8) continue;
    for (let i = 0; i < width; i++) bytes[at + i] = kind < 4 ? 0 : 0xff;
    if (kind % 4 === 2) bytes[at] = kind < 4 ? 0x80 : 0x7f;
    if (kind % 4 === 3) bytes[at + width - 1] = kind < 4 ? 1 : 0xfe;
  }
  return withTopBit(bytes, bits);
};

const runsOfBits: Shape = (random, bits) => {
  let number = 0n;
  for (let edges = 1 + random.below(6); edges > 0; edges--) number ^= bit(random.below(bits)) - 1n;
  return number | bit(bits - 1);
};

const besidePowerOfTwo: Shape = (random, bits) => {
  const offset = BigInt(random.pick([0, 0, 0, 1, 1, 2, random.below(256)])) % bit(bits - 1);
  return random.oneIn(2) ? bit(bits - 1) + offset : bit(bits) - 1n - offset;
};

/** Uniform but for one stretch of whole bytes, at the low end or inside, of all zeros or all ones. */
const withStretch: Shape = (random, bits) => {
  const bytes = random.bytes((bits + 7) >>> 3);
  const end = bytes.length - (random.oneIn(2) ? 0 : random.below(bytes.length));
  const length = random.pick([1, 2, 4, 8, 16, random.below(end)]);
  return withTopBit(bytes.fill(random.oneIn(3) ? 0xff : 0, Math.max(0, end - length), end), bits);
};

/** A few top bits over all zeros or all ones, for a borrow or a carry to run through. */
const topHeavy: Shape = (random, bits) => {
  const low = bits - 1 - random.below(Math.min(bits, 70));
  return (random.uniform(bits - low) << BigInt(low)) | (random.oneIn(2) ? 0n : bit(low) - 1n);
};

/** Decimal conversion works in chunks, and loses the zeros at the start of one. */
const besidePowerOfTen: Shape = (random, bits) => {
  const tail = random.pick([0n, 1n, -1n, random.uniform(1 + random.below(bits))]);
  return 10n ** BigInt(1 + Math.floor((bits * 3) / 10)) / 10n + (tail >> 1n || tail);
};

const anyLimbs: Shape = (random, bits) => inLimbs(random, bits, random.pick(LIMB_BASES));

const uniform: Shape = (random, bits) => random.uniform(bits);

// prettier-ignore
const SHAPES = [
  uniform, uniform, uniform, uniform, edgeWords, edgeWords, edgeWords, anyLimbs, runsOfBits,
  besidePowerOfTwo, besidePowerOfTwo, withStretch, withStretch, topHeavy, besidePowerOfTen,
];

/** A magnitude of `bits` bits, or if it is decimal or in limbs, of about that many. */
export function shapedNumber(random: Random, bits: number): bigint {
  const { base } = random.profile;
  return base ? inLimbs(random, bits, base) : random.pick(SHAPES)(random, bits);
}

/** Mostly the case's size, and otherwise a smaller one, so that lengths are unbalanced too. */
export function operandBits(random: Random): number {
  const { base, modulus } = random.profile;
  // Algorithms for large numbers split them, and have paths for a part that comes out empty.
  if (random.size > LARGEST_KEY) {
    const eighths = random.drawn.length === 0 ? 8 : random.pick([8, 8, 6, 4, 3, 2, 1]);
    return (random.size * eighths) >>> 3;
  }
  if (base && !modulus)
    return Math.max(1, random.size - limbBits(base) * random.pick([0, 0, 0, 1, 1, 2]));
  if (!random.oneIn(3)) return random.size;
  const anySize = random.pick([
    random.pick(SIZES),
    1 + random.below(8),
    1 + random.below(random.size),
  ]);
  return Math.min(random.size, anySize);
}

type Relation = (random: Random, other: bigint) => bigint;

const nudge = (random: Random): bigint => random.pick([0n, 0n, 1n, -1n]);
const multiple: Relation = (random, other) => other * shapedNumber(random, operandBits(random));

const RELATIONS: Relation[] = [
  (_, other) => other,
  (random, other) => other + nudge(random),
  multiple,
  // The largest and smallest remainders, where long division corrects its guess.
  (random, other) => multiple(random, other) + random.pick([-1n, -1n, 1n, other >> 1n]),
  (random, other) => other * BigInt(2 + random.below(3)) + nudge(random),
  (random, other) => (other << BigInt(random.pick([1, 32, 64, 128]))) + nudge(random),
  (random, other) => (other >> BigInt(random.pick([1, 1, 32, 64]))) + nudge(random),
  // A sum that carries all the way.
  (random, other) => bit(bitLength(other) + random.pick([0, 0, 64])) - other + nudge(random),
  // Equal but for one bit.
  (random, other) => other ^ bit(random.below(bitLength(other) + 1)),
  // With a third operand, such as a modulus, a sum that just reaches it.
  (random, other) => abs(random.drawn[0] ?? 0n) - other + nudge(random),
];

function nextMagnitude(random: Random): bigint {
  const { size, exactly, base } = random.profile;
  if (random.drawn.length === 0 && exactly)
    return (
      bit(size - 1) |
      (exactly === 'any shape' ? BigInt.asUintN(size, shapedNumber(random, size)) : 0n)
    );
  if (random.drawn.length > 0 && random.below(5) < (base || size > LARGEST_KEY ? 1 : 2))
    return abs(random.pick(RELATIONS)(random, random.pick(random.drawn)));
  return shapedNumber(random, operandBits(random));
}

/** A magnitude for the next operand: new, or made from one that the case has already. */
export function magnitude(random: Random): bigint {
  const number = nextMagnitude(random);
  random.drawn.push(number);
  return number;
}
