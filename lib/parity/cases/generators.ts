// What each kind of argument may be.
import { copyBytes, textToBytes } from '../../core/buffers';
import { magnitude, shapedNumber } from './numbers';
import { bit, type Random } from './random';

export interface ArgGenerator<T> {
  /** Values to try in every combination with those of the other arguments, the most telling first. */
  readonly edges: readonly T[];
  /** Whether it stands for a choice, and so puts a case in no region. */
  readonly isFlag?: true;
  /** Whether it takes a scene's well-known modulus. */
  readonly isModulus?: true;
  generate(random: Random): T;
}

export const range = (count: number, first = 0): number[] =>
  Array.from({ length: count }, (_, i) => first + i);
const signed = (magnitudes: bigint[]): bigint[] => magnitudes.flatMap((a) => [a, -a]);
const beside = (sizes: number[]): bigint[] =>
  sizes.flatMap((size) => [bit(size) - 1n, bit(size), bit(size) + 1n]);

const INTEGERS = [
  ...new Set([
    0n,
    ...signed([1n, 2n, 3n]),
    ...[4n, 5n, 7n, 9n],
    ...signed([...beside([32, 64]), bit(31), bit(63), bit(53) + 1n, bit(128) - 1n, 7n, 4n]),
    ...signed([...beside([7, 8, 15, 16, 24, 26, 30, 31, 52, 53, 63, 96, 127, 128, 192, 256])]),
    ...signed(range(40).flatMap((k) => [10n ** BigInt(k), 10n ** BigInt(k) - 1n])),
    ...signed(range(260).map(BigInt)),
  ]),
];

export function oneOf<T>(...values: T[]): ArgGenerator<T> {
  return { edges: values, generate: (random) => random.pick(values) };
}

export const flags = <T>(...values: T[]): ArgGenerator<T> => ({
  ...oneOf(...values),
  isFlag: true,
});
export const flag = flags(false, true);

const sometimesNegative = (random: Random, a: bigint, oneIn: number): bigint =>
  random.profile.exactly !== 'a power of two' && random.oneIn(oneIn) ? -a : a;

export const integer: ArgGenerator<bigint> = {
  edges: INTEGERS,
  generate: (random) => sometimesNegative(random, magnitude(random), 3),
};

export const natural: ArgGenerator<bigint> = {
  edges: INTEGERS.filter((a) => a >= 0n),
  generate: magnitude,
};

/** The scene's well-known modulus if it has one, and otherwise a value of `domain`. */
export function orKnownModulus(domain: ArgGenerator<bigint>): ArgGenerator<bigint> {
  return {
    edges: domain.edges,
    isModulus: true,
    generate(random) {
      const known = random.profile.modulus;
      if (known) random.drawn.push(known);
      return known ?? domain.generate(random);
    },
  };
}

export const modulus = orKnownModulus({
  edges: INTEGERS,
  generate: (random) => sometimesNegative(random, magnitude(random), 10),
});

export const naturalModulus = orKnownModulus(natural);

/** Nearly always odd, for the functions that fail on the rest. */
export const oddModulus = orKnownModulus({
  edges: INTEGERS,
  generate(random) {
    const drawn = magnitude(random) | (random.oneIn(20) ? 0n : 1n);
    random.drawn[random.drawn.length - 1] = drawn;
    return sometimesNegative(random, drawn, 20);
  },
});

/** Short beside a large modulus, or a plain port would take minutes. The table adds full-size ones. */
export const exponent: ArgGenerator<bigint> = {
  edges: INTEGERS,
  generate(random) {
    const full = random.size <= 260 || (random.size <= 521 && random.oneIn(4));
    const short = (): bigint =>
      shapedNumber(random, random.oneIn(6) ? random.pick([32, 33, 64, 65]) : 1 + random.below(17));
    return sometimesNegative(random, full && !random.oneIn(4) ? magnitude(random) : short(), 20);
  },
};

export const word: ArgGenerator<bigint> = {
  edges: natural.edges.filter((a) => a < bit(64)),
  generate(random) {
    const size = Math.min(random.size, random.pick([64, 64, 63, 33, 32, 1 + random.below(64)]));
    const drawn = BigInt.asUintN(64, shapedNumber(random, size));
    // As the first number, it would keep the other from having the scene's size.
    if (!random.profile.exactly) random.drawn.push(drawn);
    return drawn;
  },
};

/** A bit's place or a shift: beside a word border, beside the top of the number, or anywhere. */
export const bitIndex: ArgGenerator<number> = {
  edges: [
    ...new Set([
      0,
      1,
      2,
      -1,
      31,
      32,
      33,
      63,
      64,
      65,
      7,
      8,
      26,
      52,
      53,
      127,
      128,
      256,
      ...range(130),
    ]),
  ],
  generate(random) {
    const { size } = random;
    const border = random.pick([size, 32 * random.below((size >>> 5) + 3)]);
    return random.oneIn(2)
      ? random.below(size + 70)
      : Math.max(0, border + random.pick([-1, 0, 0, 1]));
  },
};

/** As `bitIndex`, and at times so far out that a byte or a short would wrap. */
export const farBitIndex: ArgGenerator<number> = {
  edges: bitIndex.edges,
  generate: (random) =>
    bitIndex.generate(random) + (random.oneIn(30) ? random.pick([256, 8192, 65_536]) : 0),
};

export const bytes: ArgGenerator<Buffer> = {
  edges: [
    [],
    ...range(256).map((byte) => [byte]),
    ...[0, 1, 0x7f, 0x80, 0xff].flatMap((high, _, all) => all.map((low) => [high, low])),
  ].map(copyBytes),
  generate(random) {
    const zeros = (): string => '00'.repeat(random.pick([0, 0, 0, 1, 1, random.below(18)]));
    const hex = magnitude(random).toString(16);
    const drawn = textToBytes(`${zeros()}${hex.length % 2 ? '0' : ''}${hex}${zeros()}`, 'hex');
    return random.oneIn(2) ? drawn : drawn.reverse();
  },
};

// The characters beside the digits in ASCII, and digits and signs that are not ASCII.
// prettier-ignore
const STRAYS = [' ', '+', '-', '.', ',', '_', '/', ':', '@', '`', 'g', 'G', 'x', 'e', 'n', '\u00a0', '\u0663', '\uff11', '\u2212'];
const PREFIXES = ['-', '+', ' ', '0', '-0', '0x', '0X', '-0x', '0x-', '--', '0b', '0o', '#'];

export function text(...radixes: number[]): ArgGenerator<string> {
  return {
    edges: [
      ...['0', '1', '', '-0', '9', 'a', 'F', '10', '010', 'ff', 'Ff0', '123', '1e3', '1.5'],
      ...PREFIXES.flatMap((prefix) => [prefix, `${prefix}1`, `${prefix}12`, `${prefix}aB`]),
      ...STRAYS.flatMap((stray) => [stray, `${stray}1`, `1${stray}`, `1${stray}2`]),
      ...INTEGERS.flatMap((a) => radixes.map((radix) => a.toString(radix))),
    ],
    generate(random) {
      const radix = random.pick(radixes);
      const zeros = '0'.repeat(random.oneIn(4) ? random.below(40) : 0);
      const digits = zeros + magnitude(random).toString(radix);
      const lower = random.pick([0, digits.length, random.below(digits.length)]);
      const cased = digits.slice(0, lower) + digits.slice(lower).toUpperCase();
      const marker = radixes.length > 1 && radix === 16 ? random.pick(['0x', '0X']) : '';
      const prefix = random.oneIn(10) ? random.pick(PREFIXES) : random.pick(['', '', '-']) + marker;
      if (!random.oneIn(6)) return prefix + cased;
      const at = random.pick([cased.length, random.below(cased.length)]);
      return prefix + cased.slice(0, at) + random.pick(STRAYS) + cased.slice(at);
    },
  };
}
