// Numbers of the shapes that break big-number code. Uniform ones seldom do: a carry that runs through
// a word, or a quotient digit that needs its second correction, comes once in 2^32 of them.
import { abs, bitLength } from '../../core/magnitude';
import { inLimbs, LIMB_BASES, limbBits } from './limbs';
import { bit, type Source, withTopBit } from './random';

/** Beside the borders of words, of doubles, of 26-bit limbs and of real keys, one a byte short. */
// prettier-ignore
export const SIZES = [
  8, 16, 26, 31, 32, 33, 53, 63, 64, 65, 96, 127, 128, 129, 160, 192, 224, 248, 255, 256, 257, 320,
  384, 511, 512, 513, 521, 768, 1023, 1024, 1025, 1536, 2047, 2048, 2049, 3072, 4095, 4096,
];

export const LARGEST_KEY = 4096;

type Shape = (source: Source, bits: number) => bigint;

/** Words that are 0, 1, all ones or beside the sign bit, with a few random ones between. */
const edgeWords: Shape = (source, bits) => {
  const width = source.pick([1, 2, 4, 4, 4, 8, 8, 8]);
  const bytes = source.bytes(Math.ceil(bits / 8 / width) * width);
  for (let at = 0; at < bytes.length; at += width) {
    const kind = (bytes[at] ?? 0) % 10;
    if (kind >= 8) continue;
    for (let i = 0; i < width; i++) bytes[at + i] = kind < 4 ? 0 : 0xff;
    if (kind % 4 === 2) bytes[at] = kind < 4 ? 0x80 : 0x7f;
    if (kind % 4 === 3) bytes[at + width - 1] = kind < 4 ? 1 : 0xfe;
  }
  return withTopBit(bytes, bits);
};

const runsOfBits: Shape = (source, bits) => {
  let number = 0n;
  for (let edges = 1 + source.below(6); edges > 0; edges--) number ^= bit(source.below(bits)) - 1n;
  return number | bit(bits - 1);
};

const besidePowerOfTwo: Shape = (source, bits) => {
  const offset = BigInt(source.pick([0, 0, 0, 1, 1, 2, source.below(256)])) % bit(bits - 1);
  return source.oneIn(2) ? bit(bits - 1) + offset : bit(bits) - 1n - offset;
};

/** Uniform but for one stretch of whole bytes, at the low end or inside, of all zeros or all ones. */
const withStretch: Shape = (source, bits) => {
  const bytes = source.bytes((bits + 7) >>> 3);
  const end = bytes.length - (source.oneIn(2) ? 0 : source.below(bytes.length));
  const length = source.pick([1, 2, 4, 8, 16, source.below(end)]);
  return withTopBit(bytes.fill(source.oneIn(3) ? 0xff : 0, Math.max(0, end - length), end), bits);
};

/** A few top bits over all zeros or all ones, for a borrow or a carry to run through. */
const topHeavy: Shape = (source, bits) => {
  const low = bits - 1 - source.below(Math.min(bits, 70));
  return (source.uniform(bits - low) << BigInt(low)) | (source.oneIn(2) ? 0n : bit(low) - 1n);
};

/** Decimal conversion works in chunks, and loses the zeros at the start of one. */
const besidePowerOfTen: Shape = (source, bits) => {
  const tail = source.pick([0n, 1n, -1n, source.uniform(1 + source.below(bits))]);
  return 10n ** BigInt(1 + Math.floor((bits * 3) / 10)) / 10n + (tail >> 1n || tail);
};

const anyLimbs: Shape = (source, bits) => inLimbs(source, bits, source.pick(LIMB_BASES));

const uniform: Shape = (source, bits) => source.uniform(bits);

// prettier-ignore
const SHAPES = [
  uniform, uniform, uniform, uniform, edgeWords, edgeWords, edgeWords, anyLimbs, runsOfBits,
  besidePowerOfTwo, besidePowerOfTwo, withStretch, withStretch, topHeavy, besidePowerOfTen,
];

/** A magnitude of `bits` bits, or if it is decimal or in limbs, of about that many. */
export function shaped(source: Source, bits: number): bigint {
  const { base } = source.scene;
  return base ? inLimbs(source, bits, base) : source.pick(SHAPES)(source, bits);
}

/** Mostly the case's size, and otherwise a smaller one, so that lengths are unbalanced too. */
export function operandBits(source: Source): number {
  const { base, modulus } = source.scene;
  // Algorithms for large numbers split them, and have paths for a part that comes out empty.
  if (source.size > LARGEST_KEY) {
    const eighths = source.drawn.length === 0 ? 8 : source.pick([8, 8, 6, 4, 3, 2, 1]);
    return (source.size * eighths) >>> 3;
  }
  if (base && !modulus)
    return Math.max(1, source.size - limbBits(base) * source.pick([0, 0, 0, 1, 1, 2]));
  if (!source.oneIn(3)) return source.size;
  const anySize = source.pick([
    source.pick(SIZES),
    1 + source.below(8),
    1 + source.below(source.size),
  ]);
  return Math.min(source.size, anySize);
}

type Relation = (source: Source, other: bigint) => bigint;

const nudge = (source: Source): bigint => source.pick([0n, 0n, 1n, -1n]);
const multiple: Relation = (source, other) => other * shaped(source, operandBits(source));

const RELATIONS: Relation[] = [
  (_, other) => other,
  (source, other) => other + nudge(source),
  multiple,
  // The largest and smallest remainders, where long division corrects its guess.
  (source, other) => multiple(source, other) + source.pick([-1n, -1n, 1n, other >> 1n]),
  (source, other) => other * BigInt(2 + source.below(3)) + nudge(source),
  (source, other) => (other << BigInt(source.pick([1, 32, 64, 128]))) + nudge(source),
  (source, other) => (other >> BigInt(source.pick([1, 1, 32, 64]))) + nudge(source),
  // A sum that carries all the way.
  (source, other) => bit(bitLength(other) + source.pick([0, 0, 64])) - other + nudge(source),
  // Equal but for one bit.
  (source, other) => other ^ bit(source.below(bitLength(other) + 1)),
  // With a third operand, such as a modulus, a sum that just reaches it.
  (source, other) => abs(source.drawn[0] ?? 0n) - other + nudge(source),
];

function nextMagnitude(source: Source): bigint {
  const { size, exactly, base } = source.scene;
  if (source.drawn.length === 0 && exactly)
    return (
      bit(size - 1) | (exactly === 'any shape' ? BigInt.asUintN(size, shaped(source, size)) : 0n)
    );
  if (source.drawn.length > 0 && source.below(5) < (base || size > LARGEST_KEY ? 1 : 2))
    return abs(source.pick(RELATIONS)(source, source.pick(source.drawn)));
  return shaped(source, operandBits(source));
}

/** A magnitude for the next operand: new, or made from one that the case has already. */
export function magnitude(source: Source): bigint {
  const number = nextMagnitude(source);
  source.drawn.push(number);
  return number;
}
