// The plan of every function of the raw binding.
import { copyBytes, withJoined } from '../../core/buffers';
import type { BytesLike } from '../../core/byte-input';
import { LIMITS } from '../../core/limits';
import { abs, bitLength, byteLength } from '../../core/magnitude';
import * as raw from '../../openssl';
import { PAIRED_SIZES } from '../../openssl/operands';
import type { Operation } from '../values';
import { division, remainder } from './division';
import {
  bitIndex,
  bytes,
  type Domain,
  exponent,
  farBitIndex,
  flag,
  flags,
  integer,
  modulus,
  natural,
  naturalModulus,
  oddModulus,
  oneOf,
  range,
  text,
  word,
} from './generators';
import { fourExtremeLimbs, longCarries } from './limbs';
import { LARGEST_KEY, operandBits, shaped } from './numbers';
import type { Plan } from './spec';
import { candidate, hardCandidates, largeSquares, prime } from './primes';
import { bit, type Source } from './random';
import { loginFields } from './login-fields';

type Two = [bigint, bigint];
type Three = [bigint, bigint, bigint];

const KEY_SIZES = [256, 512, 1024, 1536, 2048, 3072, 4096];
// Where a call that takes a step for each bit grows too slow.
const SLOW_BITS = 16_384;

const constant: Plan<[]> = { domains: [] };
const unary: Plan<[bigint]> = { domains: [integer] };
const binary: Plan<Two> = { domains: [integer, integer], fixed: () => longCarries(KEY_SIZES) };
const withWord: Plan<Two> = { domains: [integer, word] };
const atBit: Plan<[bigint, number]> = { domains: [integer, bitIndex] };
const atFarBit: Plan<[bigint, number]> = { domains: [integer, farBitIndex] };
const reduction: Plan<Two> = { domains: [integer, modulus] };
const modular: Plan<Three> = { domains: [integer, integer, modulus] };
const fromBytes: Plan<[BytesLike]> = { domains: [bytes] };

/** A number of the same sign, and of `bits` bits if it had more. */
function cutTo(a: bigint, bits: number, source: Source): bigint {
  return bitLength(a) <= bits ? a : shaped(source, Math.max(1, bits)) * (a < 0n ? -1n : 1n);
}

/** Where the product would pass the limit, the operands shrink so that it just fits. */
const product: Plan<Two> = {
  ...binary,
  fixed: () => fourExtremeLimbs().map((a) => [a, a]),
  adjust([a, b], source) {
    const { maxBits } = source;
    const ofA = Math.floor((maxBits * bitLength(a)) / (bitLength(a) + bitLength(b) || 1));
    return [cutTo(a, ofA, source), cutTo(b, maxBits - ofA, source)];
  },
};
const square: Plan<[bigint]> = {
  ...unary,
  fixed: () => fourExtremeLimbs().map((a) => [a]),
  adjust: ([a], source) => [cutTo(a, source.maxBits >>> 1, source)],
};

/**
 * For Euclid's algorithm: common factors, and neighbouring Fibonacci numbers, its longest runs. For
 * the binary one, pairs whose sum is a power of two.
 */
const euclid: Plan<Two> = {
  ...reduction,
  thinning: 2,
  largest: SLOW_BITS,
  adjust([a, b], source) {
    const factor =
      source.oneIn(4) && !source.scene.modulus
        ? shaped(source, Math.min(130, operandBits(source)))
        : 1n;
    return [a * factor, b * factor];
  },
  fixed: (source) => [
    ...[20, 46, 47, 92, 93, 370, 1475].map((steps) =>
      range(steps).reduce<Two>(([a, b]) => [b, a + b], [0n, 1n]),
    ),
    ...range(200, 60).map((bits): Two => {
      const b = source.uniform(bits - 1 - source.below(8)) | 1n;
      return [bit(bits) - b, b];
    }),
  ],
};

/** The same plan, with every operand but the modulus, which is last, brought into [0, m). */
function reduced<Args extends (bigint | number)[]>(domains: Plan<Args>['domains']): Plan<Args> {
  return {
    domains,
    largest: SLOW_BITS,
    adjust(args) {
      const m = abs(args.at(-1) as bigint) || 1n;
      const operands = args
        .slice(0, -1)
        .map((x) => (typeof x === 'bigint' ? ((x % m) + m) % m : x));
      return [...operands, m] as Args;
    },
  };
}

function keySized(source: Source, bits: number): Three {
  return [source.uniform(bits - 1), source.uniform(bits), source.uniform(bits) | 1n];
}

const power: Plan<Three> = {
  domains: [integer, exponent, modulus],
  thinning: 2,
  largest: LIMITS.modulusBits,
  fixed: (source) => KEY_SIZES.map((bits) => keySized(source, bits)),
};
const oddPower: Plan<Three> = { ...power, domains: [integer, exponent, oddModulus] };

/** At each key size: an odd modulus, an even one, a generator, and a power that comes out as 0. */
function mainPowers(source: Source): Three[] {
  return KEY_SIZES.flatMap((bits): Three[] => {
    const [a, e, m] = keySized(source, bits);
    const vanishing = 3n ** BigInt(Math.floor((bits * 6309) / 10_000));
    const short = source.uniform(bits > 2048 ? 256 : bits);
    return [
      [a, e, m],
      [a, short, m - 1n],
      [2n, short, m],
      [3n * a, source.uniform(32), vanishing],
      [a, e, source.uniform(64)],
    ];
  });
}

const padded: Plan<[bigint, number]> = {
  domains: [integer, oneOf(...range(18), 32, 33)],
  fixed: loginFields,
  adjust([a], source) {
    // A tight fit, or the next usual width of a field.
    const size = byteLength(a);
    return [
      a,
      Math.max(0, size + source.pick([-1, 0, 0, 1, -size & 7, -size & 31, source.below(70)])),
    ];
  },
};

function nistMod(p: bigint): Plan<[bigint]> {
  return {
    ...unary,
    // The fast path ends at p².
    adjust([a], source) {
      const near =
        source.pick([p, 2n * p, p * p, p * shaped(source, bitLength(p))]) +
        BigInt(source.below(3) - 1);
      return [
        source.size < bitLength(p) ? a : source.pick([a, near, abs(a) % bit(2 * bitLength(p))]),
      ];
    },
  };
}

const randomBits: Domain<number> = {
  edges: [0, 1, 2, 3, 8, 9, -1, 7, 32, 33, 64, 65],
  draw: (source) => source.size,
};
const rand: Plan<[number, number, number]> = {
  domains: [randomBits, flags(-1, 0, 1), flags(0, 1)],
  thinning: 20,
  largest: LARGEST_KEY,
  resultBits: ([bits]) => bits,
};
const randRange: Plan<[bigint]> = {
  domains: [natural],
  thinning: 50,
  largest: LARGEST_KEY,
  fixed: () => [[-1n]],
};

const primeBits: Domain<number> = {
  edges: [2, 3, 1, 4, 5, 6, 7, 8, 9, 0],
  draw: (source) => (source.size <= 65 ? source.size : 10 + source.below(56)),
};

const securitySizes = (edges: number[]): Domain<number> =>
  oneOf(-1, 0, ...edges.flatMap((size) => [size - 1, size]));

// prettier-ignore
export const PLANS: { readonly [Name in Operation]: Plan<Parameters<(typeof raw)[Name]>> } = {
  BN_add: binary, BN_sub: binary, BN_uadd: binary, BN_usub: binary,
  BN_mul: product, BN_sqr: square, BN_div: division, BN_mod: remainder, BN_nnmod: remainder,
  BN_reciprocal: { ...atBit, adjust: ([m, len]) => [m, len + bitLength(m)] },
  BN_exp: {
    domains: [integer, oneOf(0n, 1n, 2n, 3n, -1n, -2n, 4n, 5n, 31n, 32n, 63n, 64n)],
    adjust([a], source) {
      const room = Math.min(source.maxBits, Math.max(2 * source.size, source.oneIn(16) ? 8192 : 1024));
      return [a, BigInt(source.below(2 + Math.floor(room / (bitLength(a) + 1))))];
    },
    fixed: () => [0n, 1n, -1n].flatMap((a): Two[] => [[a, 65_536n], [a, bit(31) - 1n]]),
  },
  BN_gcd: { ...euclid, domains: binary.domains },
  BN_set_negative: { domains: [integer, flag] },

  BN_cmp: binary, BN_ucmp: binary,
  BN_is_zero: unary, BN_is_one: unary, BN_is_negative: unary, BN_is_odd: unary,

  BN_num_bits: unary, BN_num_bytes: unary, BN_lshift1: unary, BN_rshift1: unary,
  BN_lshift: atBit, BN_set_bit: atBit,
  BN_rshift: atFarBit, BN_is_bit_set: atFarBit, BN_clear_bit: atFarBit, BN_mask_bits: atFarBit,

  BN_set_word: { domains: [word] }, BN_num_bits_word: { domains: [word] }, BN_get_word: unary,
  BN_add_word: withWord, BN_sub_word: withWord, BN_mul_word: withWord, BN_div_word: withWord,
  BN_mod_word: withWord, BN_is_word: withWord, BN_abs_is_word: withWord,

  BN_mod_add: modular, BN_mod_sub: modular, BN_mod_mul: modular,
  BN_mod_sqr: reduction, BN_mod_lshift1: reduction,
  BN_mod_lshift: { domains: [integer, bitIndex, modulus], largest: SLOW_BITS },
  BN_mod_inverse: euclid, BN_kronecker: euclid,
  BN_mod_sqrt: {
    domains: [integer, prime], thinning: 4, largest: LARGEST_KEY, fixed: largeSquares,
    adjust: ([a, p], source) => [source.oneIn(2) ? a : (a * a) % p, p],
  },

  BN_mod_add_quick: reduced([natural, natural, naturalModulus]),
  BN_mod_sub_quick: reduced([natural, natural, naturalModulus]),
  BN_mod_lshift_quick: reduced([natural, bitIndex, naturalModulus]),
  BN_mod_lshift1_quick: reduced([natural, naturalModulus]),
  BN_to_montgomery: reduced([natural, oddModulus]),
  BN_from_montgomery: reduced([natural, oddModulus]),
  BN_mod_mul_montgomery: reduced([natural, natural, oddModulus]),

  BN_mod_exp: { ...power, thinning: 1, fixed: mainPowers },
  BN_mod_exp_recp: power, BN_mod_exp_simple: power,
  BN_mod_exp_mont: oddPower, BN_mod_exp_mont_consttime: oddPower,
  BN_mod_exp_mont_word: {
    domains: [word, exponent, oddModulus], thinning: 2,
    fixed: (source) => KEY_SIZES.map((bits) => keySized(source, bits).with(0, 7n) as Three),
  },
  BN_mod_exp2_mont: { domains: [integer, exponent, integer, exponent, oddModulus], thinning: 4 },
  BN_mod_exp_mont_consttime_x2: {
    domains: [integer, exponent, oddModulus, integer, exponent, oddModulus], thinning: 4,
    fixed: (source) => PAIRED_SIZES.map((bits) => [...keySized(source, bits), ...keySized(source, bits)]),
  },

  BN_bin2bn: fromBytes, BN_lebin2bn: fromBytes, BN_native2bn: fromBytes,
  BN_mpi2bn: {
    ...fromBytes,
    adjust([drawn], source) {
      const body = drawn as Buffer;
      const length = BigInt(body.length + (source.oneIn(10) ? source.pick([-1, 1, 256]) : 0));
      return [withJoined([raw.BN_bn2binpad(length, 4), body], copyBytes)];
    },
    fixed: () => range(520, -260).map((a) => [raw.BN_bn2mpi(BigInt(a))]),
  },
  BN_bn2bin: unary, BN_bn2mpi: unary,
  BN_bn2binpad: padded, BN_bn2lebinpad: padded, BN_bn2nativepad: padded,

  BN_hex2bn: { domains: [text(16)] }, BN_dec2bn: { domains: [text(10)] },
  BN_asc2bn: { domains: [text(10, 16)] },
  BN_bn2hex: unary, BN_bn2dec: unary,

  BN_rand: rand, BN_priv_rand: rand, BN_rand_range: randRange, BN_priv_rand_range: randRange,
  BN_check_prime: { domains: [candidate], thinning: 3, largest: LARGEST_KEY, fixed: hardCandidates },
  BN_generate_prime_ex: {
    domains: [primeBits, flag], thinning: 50, largest: 65, resultBits: ([bits]) => bits,
    // With `add` OpenSSL may overshoot the size, but at these sizes less than once in 2^50.
    fixed: () => [
      [127, false], [128, false], [256, false], [72, false, 10n], [72, false, 12n, 11n],
      [72, true, 4n], [72, true, 24n, 23n], [128, false, bit(64) + 2n, 5n],
    ],
  },
  BN_security_bits: {
    domains: [securitySizes([1024, 2048, 3072, 7680, 15_360]), securitySizes([160, 224, 256, 384, 512])],
    thinning: 8, largest: LARGEST_KEY,
  },

  BN_nist_mod_192: nistMod(raw.BN_get0_nist_prime_192()),
  BN_nist_mod_224: nistMod(raw.BN_get0_nist_prime_224()),
  BN_nist_mod_256: nistMod(raw.BN_get0_nist_prime_256()),
  BN_nist_mod_384: nistMod(raw.BN_get0_nist_prime_384()),
  BN_nist_mod_521: nistMod(raw.BN_get0_nist_prime_521()),
  BN_get0_nist_prime_192: constant, BN_get0_nist_prime_224: constant,
  BN_get0_nist_prime_256: constant, BN_get0_nist_prime_384: constant,
  BN_get0_nist_prime_521: constant,
  BN_get_rfc2409_prime_768: constant, BN_get_rfc2409_prime_1024: constant,
  BN_get_rfc3526_prime_1536: constant, BN_get_rfc3526_prime_2048: constant,
  BN_get_rfc3526_prime_3072: constant, BN_get_rfc3526_prime_4096: constant,
  BN_get_rfc3526_prime_6144: constant, BN_get_rfc3526_prime_8192: constant,
  OpenSSL_version: constant,
};
