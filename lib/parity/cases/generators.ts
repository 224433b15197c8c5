// A generator for each type of argument: integers, moduli, exponents, bit indexes, bytes and text.
import { paddedText } from '../../big-number/text';
import { copyBytes, textToBytes } from '../../core/buffers';
import { type Draft, magnitude, shapedNumber } from './numbers';
import { bit } from './random';

export interface ArgGenerator<T> {
  /** A `word` is an unsigned 64-bit `bigint`. A `flag` selects a mode, such as the byte order. */
  readonly type: 'big number' | 'word' | 'number' | 'flag' | 'bytes' | 'text';
  /** Edge values, the most useful first. They are combined with those of the other arguments. */
  readonly edges: readonly T[];
  /** Whether the argument becomes the well-known modulus, when the profile has one. */
  readonly isModulus?: true;
  generate(draft: Draft): T;
}

export const range = (count: number, first = 0): number[] =>
  Array.from({ length: count }, (_, i) => first + i);
const bothSigns = (magnitudes: bigint[]): bigint[] => magnitudes.flatMap((a) => [a, -a]);
const aroundPowersOfTwo = (exponents: number[]): bigint[] =>
  exponents.flatMap((n) => [bit(n) - 1n, bit(n), bit(n) + 1n]);

// prettier-ignore
const EDGE_INTEGERS = [
  ...new Set([
    0n,
    ...bothSigns([1n, 2n, 3n]),
    ...[4n, 5n, 7n, 9n],
    ...bothSigns(aroundPowersOfTwo([32, 64])),
    ...bothSigns([bit(31), bit(63), bit(53) + 1n, bit(128) - 1n, 7n, 4n]),
    ...bothSigns(aroundPowersOfTwo([7, 8, 15, 16, 24, 26, 30, 31, 52, 53, 63, 96, 127, 128, 192, 256])),
    ...bothSigns(range(40).flatMap((k) => [10n ** BigInt(k), 10n ** BigInt(k) - 1n])),
    ...bothSigns(range(260).map(BigInt)),
  ]),
];

export function oneOf<T>(type: ArgGenerator<T>['type'], values: T[]): ArgGenerator<T> {
  return { type, edges: values, generate: ({ random }) => random.pick(values) };
}

export const flag = oneOf('flag', [false, true]);

const sometimesNegative = ({ random, exactShape }: Draft, a: bigint, oneIn: number): bigint =>
  exactShape !== 'a power of two' && random.oneIn(oneIn) ? -a : a;

/** A generator of big numbers. */
export function big(
  generate: (draft: Draft) => bigint,
  edges = EDGE_INTEGERS,
): ArgGenerator<bigint> {
  return { type: 'big number', edges, generate };
}

export const integer = big((draft) => sometimesNegative(draft, magnitude(draft), 3));

const EDGE_NATURALS = EDGE_INTEGERS.filter((a) => a >= 0n);
export const natural = big(magnitude, EDGE_NATURALS);

/** Generates the profile's well-known modulus if there is one, and otherwise uses `generator`. */
export function orKnownModulus(generator: ArgGenerator<bigint>): ArgGenerator<bigint> {
  return {
    ...generator,
    isModulus: true,
    generate(draft) {
      if (!draft.modulus) return generator.generate(draft);
      draft.operands.push(draft.modulus);
      return draft.modulus;
    },
  };
}

export const modulus = orKnownModulus(
  big((draft) => sometimesNegative(draft, magnitude(draft), 10)),
);

export const naturalModulus = orKnownModulus(natural);

/** Nearly always odd. It is for the functions that fail on an even modulus. */
export const oddModulus = orKnownModulus(
  big((draft) => {
    const m = magnitude(draft) | (draft.random.oneIn(20) ? 0n : 1n);
    // `magnitude` recorded the number before it was made odd.
    draft.operands[draft.operands.length - 1] = m;
    return sometimesNegative(draft, m, 20);
  }),
);

function shortExponent(draft: Draft): bigint {
  const { random } = draft;
  const bits = random.oneIn(6) ? random.pick([32, 33, 64, 65]) : 1 + random.below(17);
  return shapedNumber(draft, bits);
}

/**
 * With a large modulus the exponent is short, because a simple port would otherwise take minutes.
 * The fixed cases of a row add a few exponents of full size.
 */
export const exponent = big((draft) => {
  const { random, size } = draft;
  const mayBeFullSize = size <= 260 || (size <= 521 && random.oneIn(4));
  const e = mayBeFullSize && !random.oneIn(4) ? magnitude(draft) : shortExponent(draft);
  return sometimesNegative(draft, e, 20);
});

/** OpenSSL's `BN_ULONG`. */
export const word: ArgGenerator<bigint> = {
  type: 'word',
  edges: EDGE_NATURALS.filter((a) => a < bit(64)),
  generate(draft) {
    const { random, size } = draft;
    const bits = Math.min(size, random.pick([64, 64, 63, 33, 32, 1 + random.below(64)]));
    const w = BigInt.asUintN(64, shapedNumber(draft, bits));
    // `exactShape` applies to the first recorded operand, which must be the big number.
    if (!draft.exactShape) draft.operands.push(w);
    return w;
  },
};

// prettier-ignore
const EDGE_BIT_INDEXES = [0, 1, 2, -1, 31, 32, 33, 63, 64, 65, 7, 8, 26, 52, 53, 127, 128, 256];

/** A bit index or a shift count: near a word boundary, near the number's top bit, or anywhere. */
export const bitIndex: ArgGenerator<number> = {
  type: 'number',
  edges: [...new Set([...EDGE_BIT_INDEXES, ...range(130)])],
  generate({ random, size }) {
    const wordBoundary = 32 * random.below(Math.floor(size / 32) + 3);
    const boundary = random.pick([size, wordBoundary]);
    if (random.oneIn(2)) return random.below(size + 70);
    return Math.max(0, boundary + random.pick([-1, 0, 0, 1]));
  },
};

/** Like `bitIndex`, but sometimes large enough to overflow an 8-bit or a 16-bit counter. */
export const largeBitIndex: ArgGenerator<number> = {
  ...bitIndex,
  generate: (draft) =>
    bitIndex.generate(draft) +
    (draft.random.oneIn(30) ? draft.random.pick([256, 8192, 65_536]) : 0),
};

const EDGE_BYTES = [0, 1, 0x7f, 0x80, 0xff];

/** A number in either byte order, often with zero bytes at its ends. */
export const bytes: ArgGenerator<Buffer> = {
  type: 'bytes',
  edges: [
    [],
    ...range(256).map((byte) => [byte]),
    ...EDGE_BYTES.flatMap((first) => EDGE_BYTES.map((second) => [first, second])),
  ].map(copyBytes),
  generate(draft) {
    const { random } = draft;
    const zeros = (): string => '00'.repeat(random.pick([0, 0, 0, 1, 1, random.below(18)]));
    const digits = paddedText(magnitude(draft), 16, 2);
    const bigEndian = textToBytes(zeros() + digits + zeros(), 'hex');
    return random.oneIn(2) ? bigEndian : bigEndian.reverse();
  },
};

// Characters that a parser may wrongly accept: separators, the neighbours of the digits in ASCII,
// and digits and signs from outside ASCII.
// prettier-ignore
const NON_DIGITS = [' ', '+', '-', '.', ',', '_', '/', ':', '@', '`', 'g', 'G', 'x', 'e', 'n', '\u00a0', '\u0663', '\uff11', '\u2212'];
const PREFIXES = ['-', '+', ' ', '0', '-0', '0x', '0X', '-0x', '0x-', '--', '0b', '0o', '#'];

/** Sometimes with leading zeros, and in lower, upper or mixed case. */
function randomDigits(draft: Draft, radix: number): string {
  const { random } = draft;
  const zeros = '0'.repeat(random.oneIn(4) ? random.below(40) : 0);
  const digits = zeros + magnitude(draft).toString(radix);
  const upperFrom = random.pick([0, digits.length, random.below(digits.length)]);
  return digits.slice(0, upperFrom) + digits.slice(upperFrom).toUpperCase();
}

/** A number as text in one of `radixes`, sometimes with an unusual prefix or a non-digit in it. */
export function text(...radixes: number[]): ArgGenerator<string> {
  return {
    type: 'text',
    edges: [
      ...['0', '1', '', '-0', '9', 'a', 'F', '10', '010', 'ff', 'Ff0', '123', '1e3', '1.5'],
      ...PREFIXES.flatMap((prefix) => [prefix, `${prefix}1`, `${prefix}12`, `${prefix}aB`]),
      ...NON_DIGITS.flatMap((other) => [other, `${other}1`, `1${other}`, `1${other}2`]),
      ...EDGE_INTEGERS.flatMap((a) => radixes.map((radix) => a.toString(radix))),
    ],
    generate(draft) {
      const { random } = draft;
      const radix = random.pick(radixes);
      const digits = randomDigits(draft, radix);
      const marker = radixes.length > 1 && radix === 16 ? random.pick(['0x', '0X']) : '';
      const prefix = random.oneIn(10) ? random.pick(PREFIXES) : random.pick(['', '', '-']) + marker;
      if (!random.oneIn(6)) return prefix + digits;
      const at = random.pick([digits.length, random.below(digits.length)]);
      return prefix + digits.slice(0, at) + random.pick(NON_DIGITS) + digits.slice(at);
    },
  };
}
