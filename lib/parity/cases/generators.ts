// What each kind of argument may be.
import { copyBytes, textToBytes } from '../../core/buffers';
import { magnitude, shaped } from './numbers';
import { bit, type Source } from './random';

export interface Domain<T> {
  /** Values to try in every combination with those of the other arguments, the most telling first. */
  readonly edges: readonly T[];
  /** Whether it stands for a choice, and so puts a case in no region. */
  readonly isFlag?: true;
  /** Whether it takes a scene's well-known modulus. */
  readonly isModulus?: true;
  draw(source: Source): T;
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

export function oneOf<T>(...values: T[]): Domain<T> {
  return { edges: values, draw: (source) => source.pick(values) };
}

export const flags = <T>(...values: T[]): Domain<T> => ({ ...oneOf(...values), isFlag: true });
export const flag = flags(false, true);

const sometimesNegative = (source: Source, a: bigint, oneIn: number): bigint =>
  source.scene.exactly !== 'a power of two' && source.oneIn(oneIn) ? -a : a;

export const integer: Domain<bigint> = {
  edges: INTEGERS,
  draw: (source) => sometimesNegative(source, magnitude(source), 3),
};

export const natural: Domain<bigint> = { edges: INTEGERS.filter((a) => a >= 0n), draw: magnitude };

/** The scene's well-known modulus if it has one, and otherwise a value of `domain`. */
export function orKnown(domain: Domain<bigint>): Domain<bigint> {
  return {
    edges: domain.edges,
    isModulus: true,
    draw(source) {
      const known = source.scene.modulus;
      if (known) source.drawn.push(known);
      return known ?? domain.draw(source);
    },
  };
}

export const modulus = orKnown({
  edges: INTEGERS,
  draw: (source) => sometimesNegative(source, magnitude(source), 10),
});

export const naturalModulus = orKnown(natural);

/** Nearly always odd, for the functions that fail on the rest. */
export const oddModulus = orKnown({
  edges: INTEGERS,
  draw(source) {
    const drawn = magnitude(source) | (source.oneIn(20) ? 0n : 1n);
    source.drawn[source.drawn.length - 1] = drawn;
    return sometimesNegative(source, drawn, 20);
  },
});

/** Short beside a large modulus, or a plain port would take minutes. The table adds full-size ones. */
export const exponent: Domain<bigint> = {
  edges: INTEGERS,
  draw(source) {
    const full = source.size <= 260 || (source.size <= 521 && source.oneIn(4));
    const short = (): bigint =>
      shaped(source, source.oneIn(6) ? source.pick([32, 33, 64, 65]) : 1 + source.below(17));
    return sometimesNegative(source, full && !source.oneIn(4) ? magnitude(source) : short(), 20);
  },
};

export const word: Domain<bigint> = {
  edges: natural.edges.filter((a) => a < bit(64)),
  draw(source) {
    const size = Math.min(source.size, source.pick([64, 64, 63, 33, 32, 1 + source.below(64)]));
    const drawn = BigInt.asUintN(64, shaped(source, size));
    // As the first number, it would keep the other from having the scene's size.
    if (!source.scene.exactly) source.drawn.push(drawn);
    return drawn;
  },
};

/** A bit's place or a shift: beside a word border, beside the top of the number, or anywhere. */
export const bitIndex: Domain<number> = {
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
  draw(source) {
    const { size } = source;
    const border = source.pick([size, 32 * source.below((size >>> 5) + 3)]);
    return source.oneIn(2)
      ? source.below(size + 70)
      : Math.max(0, border + source.pick([-1, 0, 0, 1]));
  },
};

/** As `bitIndex`, and at times so far out that a byte or a short would wrap. */
export const farBitIndex: Domain<number> = {
  edges: bitIndex.edges,
  draw: (source) =>
    bitIndex.draw(source) + (source.oneIn(30) ? source.pick([256, 8192, 65_536]) : 0),
};

export const bytes: Domain<Buffer> = {
  edges: [
    [],
    ...range(256).map((byte) => [byte]),
    ...[0, 1, 0x7f, 0x80, 0xff].flatMap((high, _, all) => all.map((low) => [high, low])),
  ].map(copyBytes),
  draw(source) {
    const zeros = (): string => '00'.repeat(source.pick([0, 0, 0, 1, 1, source.below(18)]));
    const hex = magnitude(source).toString(16);
    const drawn = textToBytes(`${zeros()}${hex.length % 2 ? '0' : ''}${hex}${zeros()}`, 'hex');
    return source.oneIn(2) ? drawn : drawn.reverse();
  },
};

// The characters beside the digits in ASCII, and digits and signs that are not ASCII.
// prettier-ignore
const STRAYS = [' ', '+', '-', '.', ',', '_', '/', ':', '@', '`', 'g', 'G', 'x', 'e', 'n', '\u00a0', '\u0663', '\uff11', '\u2212'];
const PREFIXES = ['-', '+', ' ', '0', '-0', '0x', '0X', '-0x', '0x-', '--', '0b', '0o', '#'];

export function text(...radixes: number[]): Domain<string> {
  return {
    edges: [
      ...['0', '1', '', '-0', '9', 'a', 'F', '10', '010', 'ff', 'Ff0', '123', '1e3', '1.5'],
      ...PREFIXES.flatMap((prefix) => [prefix, `${prefix}1`, `${prefix}12`, `${prefix}aB`]),
      ...STRAYS.flatMap((stray) => [stray, `${stray}1`, `1${stray}`, `1${stray}2`]),
      ...INTEGERS.flatMap((a) => radixes.map((radix) => a.toString(radix))),
    ],
    draw(source) {
      const radix = source.pick(radixes);
      const zeros = '0'.repeat(source.oneIn(4) ? source.below(40) : 0);
      const digits = zeros + magnitude(source).toString(radix);
      const lower = source.pick([0, digits.length, source.below(digits.length)]);
      const cased = digits.slice(0, lower) + digits.slice(lower).toUpperCase();
      const marker = radixes.length > 1 && radix === 16 ? source.pick(['0x', '0X']) : '';
      const prefix = source.oneIn(10) ? source.pick(PREFIXES) : source.pick(['', '', '-']) + marker;
      if (!source.oneIn(6)) return prefix + cased;
      const at = source.pick([cased.length, source.below(cased.length)]);
      return prefix + cased.slice(0, at) + source.pick(STRAYS) + cased.slice(at);
    },
  };
}
