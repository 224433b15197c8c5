// Says how to generate the test cases of each function of the raw binding.
import { copyBytes, withJoined } from '../../core/buffers';
import type { BytesLike } from '../../core/byte-input';
import { LIMITS } from '../../core/limits';
import { abs, bitLength, byteLength } from '../../core/magnitude';
import * as raw from '../../openssl';
import { PAIRED_SIZES } from '../../openssl/operands';
import type { FunctionName } from '../vocabulary/values';
import { division, remainder } from './division';
import {
  type ArgGenerator,
  bitIndex,
  bytes,
  exponent,
  flag,
  flags,
  integer,
  largeBitIndex,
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
import { loginFieldValues } from './login-fields';
import { LARGEST_KEY_BITS, operandBits, shapedNumber } from './numbers';
import { hardCandidates, largeSquares, prime, primeCandidate } from './primes';
import { bit, type Random } from './random';
import type { CaseSpec } from './spec';

type Pair = [bigint, bigint];
type Triple = [bigint, bigint, bigint];

const KEY_SIZES = [256, 512, 1024, 1536, 2048, 3072, 4096];
// Above this size, an algorithm that takes one step for each bit is too slow to test.
const BIT_BY_BIT_LIMIT = 16_384;

const constant: CaseSpec<[]> = { generators: [] };
const unary: CaseSpec<[bigint]> = { generators: [integer] };
const binary: CaseSpec<Pair> = {
  generators: [integer, integer],
  fixed: () => longCarries(KEY_SIZES),
};
const withWord: CaseSpec<Pair> = { generators: [integer, word] };
const atBit: CaseSpec<[bigint, number]> = { generators: [integer, bitIndex] };
const atLargeBit: CaseSpec<[bigint, number]> = { generators: [integer, largeBitIndex] };
const reduction: CaseSpec<Pair> = { generators: [integer, modulus] };
const modular: CaseSpec<Triple> = { generators: [integer, integer, modulus] };
const fromBytes: CaseSpec<[BytesLike]> = { generators: [bytes] };

/**
 * Returns `a` if it fits in `bits` bits, and otherwise a new number of that size with the same
 * sign.
 */
function limitedTo(a: bigint, bits: number, random: Random): bigint {
  return bitLength(a) <= bits ? a : shapedNumber(random, Math.max(1, bits)) * (a < 0n ? -1n : 1n);
}

/**
 * If the product would exceed `maxBits`, both operands shrink in proportion so that it just fits.
 */
const product: CaseSpec<Pair> = {
  ...binary,
  fixed: () => fourExtremeLimbs().map((a) => [a, a]),
  adjust([a, b], random) {
    const { maxBits } = random;
    const bitsOfA = Math.floor((maxBits * bitLength(a)) / (bitLength(a) + bitLength(b) || 1));
    return [limitedTo(a, bitsOfA, random), limitedTo(b, maxBits - bitsOfA, random)];
  },
};
const square: CaseSpec<[bigint]> = {
  ...unary,
  fixed: () => fourExtremeLimbs().map((a) => [a]),
  adjust: ([a], random) => [limitedTo(a, random.maxBits >>> 1, random)],
};

/**
 * For the functions that run a GCD algorithm. Some operands get a common factor. The fixed cases
 * are consecutive Fibonacci numbers, on which Euclid's algorithm takes the most steps, and pairs
 * whose sum is a power of two, which are hard for the binary algorithm.
 */
const euclid: CaseSpec<Pair> = {
  ...reduction,
  casesDivisor: 2,
  bitsLimit: BIT_BY_BIT_LIMIT,
  adjust([a, b], random) {
    if (!random.oneIn(4) || random.profile.modulus) return [a, b];
    const factor = shapedNumber(random, Math.min(130, operandBits(random)));
    return [a * factor, b * factor];
  },
  fixed: (random) => [
    ...[20, 46, 47, 92, 93, 370, 1475].map((steps) =>
      range(steps).reduce<Pair>(([a, b]) => [b, a + b], [0n, 1n]),
    ),
    ...range(200, 60).map((bits): Pair => {
      const b = random.uniform(bits - 1 - random.below(8)) | 1n;
      return [bit(bits) - b, b];
    }),
  ],
};

/** A spec whose last argument is a modulus m, and whose other big numbers are reduced to [0, m). */
function reduced<Args extends (bigint | number)[]>(
  generators: CaseSpec<Args>['generators'],
): CaseSpec<Args> {
  return {
    generators,
    bitsLimit: BIT_BY_BIT_LIMIT,
    adjust(args) {
      const m = abs(args.at(-1) as bigint) || 1n;
      const operands = args
        .slice(0, -1)
        .map((x) => (typeof x === 'bigint' ? ((x % m) + m) % m : x));
      return [...operands, m] as Args;
    },
  };
}

/** A base, an exponent and an odd modulus, each of about `bits` bits. */
function keySized(random: Random, bits: number): Triple {
  return [random.uniform(bits - 1), random.uniform(bits), random.uniform(bits) | 1n];
}

const power: CaseSpec<Triple> = {
  generators: [integer, exponent, modulus],
  casesDivisor: 2,
  bitsLimit: LIMITS.modulusBits,
  fixed: (random) => KEY_SIZES.map((bits) => keySized(random, bits)),
};
const oddPower: CaseSpec<Triple> = { ...power, generators: [integer, exponent, oddModulus] };

/**
 * At each key size: an odd modulus, an even one, a base of 2, a result of 0 and a short modulus.
 */
function powersAtKeySizes(random: Random): Triple[] {
  return KEY_SIZES.flatMap((bits): Triple[] => {
    const [a, e, m] = keySized(random, bits);
    // The largest power of 3 that has about `bits` bits: log(2) / log(3) is 0.6309.
    const powerOfThree = 3n ** BigInt(Math.floor((bits * 6309) / 10_000));
    const short = random.uniform(bits > 2048 ? 256 : bits);
    return [
      [a, e, m],
      [a, short, m - 1n],
      [2n, short, m],
      [3n * a, random.uniform(32), powerOfThree],
      [a, e, random.uniform(64)],
    ];
  });
}

/**
 * A width in bytes to write `a` in: about its own length, the next multiple of 8 or 32, or more.
 */
export function paddedWidth(a: bigint, random: Random): number {
  const length = byteLength(a);
  const paddingTo = (multiple: number): number => (multiple - (length % multiple)) % multiple;
  const padding = random.pick([-1, 0, 0, 1, paddingTo(8), paddingTo(32), random.below(70)]);
  return Math.max(0, length + padding);
}

const padded: CaseSpec<[bigint, number]> = {
  generators: [integer, oneOf(...range(18), 32, 33)],
  fixed: loginFieldValues,
  adjust: ([a], random) => [a, paddedWidth(a, random)],
};

/** For a reduction modulo the NIST prime `p`. OpenSSL's fast path handles operands below p². */
function nistMod(p: bigint): CaseSpec<[bigint]> {
  const bits = bitLength(p);
  return {
    ...unary,
    adjust([a], random) {
      const multiple = random.pick([p, 2n * p, p * p, p * shapedNumber(random, bits)]);
      const nearMultiple = multiple + BigInt(random.below(3) - 1);
      if (random.size < bits) return [a];
      return [random.pick([a, nearMultiple, abs(a) % bit(2 * bits)])];
    },
  };
}

/** The exponent is chosen so that the result has at most `maxResultBits` bits, or not much more. */
const plainPower: CaseSpec<Pair> = {
  generators: [integer, oneOf(0n, 1n, 2n, 3n, -1n, -2n, 4n, 5n, 31n, 32n, 63n, 64n)],
  adjust([a], random) {
    const wantedBits = Math.max(2 * random.size, random.oneIn(16) ? 8192 : 1024);
    const maxResultBits = Math.min(random.maxBits, wantedBits);
    return [a, BigInt(random.below(2 + Math.floor(maxResultBits / (bitLength(a) + 1))))];
  },
  // Only these bases can have a large exponent.
  fixed: () =>
    [0n, 1n, -1n].flatMap((a): Pair[] => [
      [a, 65_536n],
      [a, bit(31) - 1n],
    ]),
};

/** The MPI format is a 4-byte length and then the bytes. Some test cases have a wrong length. */
const fromMpi: CaseSpec<[BytesLike]> = {
  ...fromBytes,
  adjust([generated], random) {
    const body = generated as Buffer;
    const length = BigInt(body.length + (random.oneIn(10) ? random.pick([-1, 1, 256]) : 0));
    return [withJoined([raw.BN_bn2binpad(length, 4), body], copyBytes)];
  },
  fixed: () => range(520, -260).map((a) => [raw.BN_bn2mpi(BigInt(a))]),
};

const randomBits: ArgGenerator<number> = {
  edges: [0, 1, 2, 3, 8, 9, -1, 7, 32, 33, 64, 65],
  generate: (random) => random.size,
};
const rand: CaseSpec<[number, number, number]> = {
  generators: [randomBits, flags(-1, 0, 1), flags(0, 1)],
  casesDivisor: 20,
  bitsLimit: LARGEST_KEY_BITS,
  resultBits: ([bits]) => bits,
};
const randRange: CaseSpec<[bigint]> = {
  generators: [natural],
  casesDivisor: 50,
  bitsLimit: LARGEST_KEY_BITS,
  fixed: () => [[-1n]],
};

const primeBits: ArgGenerator<number> = {
  edges: [2, 3, 1, 4, 5, 6, 7, 8, 9, 0],
  generate: (random) => (random.size <= 65 ? random.size : 10 + random.below(56)),
};

/** The sizes at which `BN_security_bits` changes its result, and one below each. */
const securitySizes = (thresholds: number[]): ArgGenerator<number> =>
  oneOf(-1, 0, ...thresholds.flatMap((size) => [size - 1, size]));

// prettier-ignore
export const FUNCTION_SPECS: { readonly [Name in FunctionName]: CaseSpec<Parameters<(typeof raw)[Name]>> } = {
  BN_add: binary, BN_sub: binary, BN_uadd: binary, BN_usub: binary,
  BN_mul: product, BN_sqr: square, BN_div: division, BN_mod: remainder, BN_nnmod: remainder,
  BN_reciprocal: { ...atBit, adjust: ([m, len]) => [m, len + bitLength(m)] },
  BN_exp: plainPower,
  BN_gcd: { ...euclid, generators: binary.generators },
  BN_set_negative: { generators: [integer, flag] },

  BN_cmp: binary, BN_ucmp: binary,
  BN_is_zero: unary, BN_is_one: unary, BN_is_negative: unary, BN_is_odd: unary,

  BN_num_bits: unary, BN_num_bytes: unary, BN_lshift1: unary, BN_rshift1: unary,
  BN_lshift: atBit, BN_set_bit: atBit,
  BN_rshift: atLargeBit, BN_is_bit_set: atLargeBit, BN_clear_bit: atLargeBit, BN_mask_bits: atLargeBit,

  BN_set_word: { generators: [word] }, BN_num_bits_word: { generators: [word] }, BN_get_word: unary,
  BN_add_word: withWord, BN_sub_word: withWord, BN_mul_word: withWord, BN_div_word: withWord,
  BN_mod_word: withWord, BN_is_word: withWord, BN_abs_is_word: withWord,

  BN_mod_add: modular, BN_mod_sub: modular, BN_mod_mul: modular,
  BN_mod_sqr: reduction, BN_mod_lshift1: reduction,
  BN_mod_lshift: { generators: [integer, bitIndex, modulus], bitsLimit: BIT_BY_BIT_LIMIT },
  BN_mod_inverse: euclid, BN_kronecker: euclid,
  BN_mod_sqrt: {
    generators: [integer, prime], casesDivisor: 4, bitsLimit: LARGEST_KEY_BITS, fixed: largeSquares,
    adjust: ([a, p], random) => [random.oneIn(2) ? a : (a * a) % p, p],
  },

  BN_mod_add_quick: reduced([natural, natural, naturalModulus]),
  BN_mod_sub_quick: reduced([natural, natural, naturalModulus]),
  BN_mod_lshift_quick: reduced([natural, bitIndex, naturalModulus]),
  BN_mod_lshift1_quick: reduced([natural, naturalModulus]),
  BN_to_montgomery: reduced([natural, oddModulus]),
  BN_from_montgomery: reduced([natural, oddModulus]),
  BN_mod_mul_montgomery: reduced([natural, natural, oddModulus]),

  BN_mod_exp: { ...power, casesDivisor: 1, fixed: powersAtKeySizes },
  BN_mod_exp_recp: power, BN_mod_exp_simple: power,
  BN_mod_exp_mont: oddPower, BN_mod_exp_mont_consttime: oddPower,
  BN_mod_exp_mont_word: {
    generators: [word, exponent, oddModulus], casesDivisor: 2,
    fixed: (random) => KEY_SIZES.map((bits) => keySized(random, bits).with(0, 7n) as Triple),
  },
  BN_mod_exp2_mont: { generators: [integer, exponent, integer, exponent, oddModulus], casesDivisor: 4 },
  BN_mod_exp_mont_consttime_x2: {
    generators: [integer, exponent, oddModulus, integer, exponent, oddModulus], casesDivisor: 4,
    fixed: (random) => PAIRED_SIZES.map((bits) => [...keySized(random, bits), ...keySized(random, bits)]),
  },

  BN_bin2bn: fromBytes, BN_lebin2bn: fromBytes, BN_native2bn: fromBytes,
  BN_mpi2bn: fromMpi,
  BN_bn2bin: unary, BN_bn2mpi: unary,
  BN_bn2binpad: padded, BN_bn2lebinpad: padded, BN_bn2nativepad: padded,

  BN_hex2bn: { generators: [text(16)] }, BN_dec2bn: { generators: [text(10)] },
  BN_asc2bn: { generators: [text(10, 16)] },
  BN_bn2hex: unary, BN_bn2dec: unary,

  BN_rand: rand, BN_priv_rand: rand, BN_rand_range: randRange, BN_priv_rand_range: randRange,
  BN_check_prime: { generators: [primeCandidate], casesDivisor: 3, bitsLimit: LARGEST_KEY_BITS, fixed: hardCandidates },
  BN_generate_prime_ex: {
    generators: [primeBits, flag], casesDivisor: 50, bitsLimit: 65, resultBits: ([bits]) => bits,
    // With `add`, OpenSSL can return a prime that is too long. At these sizes, the chance is below
    // 2^-50.
    fixed: () => [
      [127, false], [128, false], [256, false], [72, false, 10n], [72, false, 12n, 11n],
      [72, true, 4n], [72, true, 24n, 23n], [128, false, bit(64) + 2n, 5n],
      // A port that ignores `safe` or `add` is often right by chance, so one case is not enough.
      [64, true, 28n], [64, true, 44n], [64, true, 52n], [64, true, 68n],
      [64, true, 28n, 11n], [64, true, 44n, 7n], [64, true, 52n, 7n], [64, true, 68n, 7n],
    ],
  },
  BN_security_bits: {
    generators: [securitySizes([1024, 2048, 3072, 7680, 15_360]), securitySizes([160, 224, 256, 384, 512])],
    casesDivisor: 8, bitsLimit: LARGEST_KEY_BITS,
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
