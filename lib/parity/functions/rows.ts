// The table of the functions that the kit checks, and the specs of their test cases.
import { copyBytes, withJoined } from '../../core/buffers';
import type { BytesLike } from '../../core/byte-input';
import { LIMITS } from '../../core/limits';
import { abs, bitLength, byteLength } from '../../core/magnitude';
import * as raw from '../../openssl';
import { PAIRED_SIZES } from '../../openssl/operands';
import { division, remainder } from '../cases/division';
// prettier-ignore
import {
  type ArgGenerator, bitIndex, bytes, exponent, flag, integer, largeBitIndex, modulus, natural,
  naturalModulus, oddModulus, oneOf, range, text, word,
} from '../cases/generators';
import { fourExtremeLimbs, longCarries } from '../cases/limbs';
import * as login from '../cases/login-calls';
import { loginFieldValues, loginPowers } from '../cases/login-fields';
import { type Draft, LARGEST_KEY_BITS, operandBits, shapedNumber } from '../cases/numbers';
import { hardCandidates, largeSquares, prime, primeCandidate } from '../cases/primes';
import { bit, type Random } from '../cases/random';
import type { CaseSpec } from '../cases/test-case';
import type { Row } from '../checking/subject';
import * as valid from '../checking/validators';

/** The name of a function that `checkParity` can check, such as `'BN_add'`. */
export type FunctionName = Exclude<keyof typeof raw, 'OpenSSLError' | `BN_RAND_${string}`>;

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

/** Returns `a` if it fits in `bits` bits, and otherwise a new number of that size and a's sign. */
function limitedTo(a: bigint, bits: number, draft: Draft): bigint {
  return bitLength(a) <= bits ? a : shapedNumber(draft, Math.max(1, bits)) * (a < 0n ? -1n : 1n);
}

/** If the product would exceed `maxBits`, both operands shrink in proportion until it fits. */
const product: CaseSpec<Pair> = {
  ...binary,
  fixed: () => fourExtremeLimbs().map((a) => [a, a]),
  adjust([a, b], draft) {
    const { maxBits } = draft;
    const bitsOfA = Math.floor((maxBits * bitLength(a)) / (bitLength(a) + bitLength(b) || 1));
    return [limitedTo(a, bitsOfA, draft), limitedTo(b, maxBits - bitsOfA, draft)];
  },
};
const square: CaseSpec<[bigint]> = {
  ...unary,
  fixed: () => fourExtremeLimbs().map((a) => [a]),
  adjust: ([a], draft) => [limitedTo(a, draft.maxBits >>> 1, draft)],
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
  adjust([a, b], draft) {
    if (!draft.random.oneIn(4) || draft.modulus) return [a, b];
    const factor = shapedNumber(draft, Math.min(130, operandBits(draft)));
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

/** At each key size: an odd modulus, an even one, a base of 2, a result of 0, a short modulus. */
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

/** A width in bytes for `a`: about its own length, the next multiple of 8 or 32, or more. */
export function paddedWidth(a: bigint, random: Random): number {
  const length = byteLength(a);
  const paddingTo = (multiple: number): number => (multiple - (length % multiple)) % multiple;
  const padding = random.pick([-1, 0, 0, 1, paddingTo(8), paddingTo(32), random.below(70)]);
  return Math.max(0, length + padding);
}

export const width = oneOf('number', [...range(18), 32, 33]);
const padded: CaseSpec<[bigint, number]> = {
  generators: [integer, width],
  fixed: loginFieldValues,
  adjust: ([a], { random }) => [a, paddedWidth(a, random)],
};

/** For a reduction modulo the NIST prime `p`. OpenSSL's fast path handles operands below p². */
function nistMod(p: bigint): CaseSpec<[bigint]> {
  const bits = bitLength(p);
  return {
    ...unary,
    adjust([a], draft) {
      const { random, size } = draft;
      const multiple = random.pick([p, 2n * p, p * p, p * shapedNumber(draft, bits)]);
      const nearMultiple = multiple + BigInt(random.below(3) - 1);
      if (size < bits) return [a];
      return [random.pick([a, nearMultiple, abs(a) % bit(2 * bits)])];
    },
  };
}

const EDGE_EXPONENTS = [0n, 1n, 2n, 3n, -1n, -2n, 4n, 5n, 31n, 32n, 63n, 64n];

/** The exponent is chosen so that the result has at most `maxResultBits` bits, or not much more. */
const plainPower: CaseSpec<Pair> = {
  generators: [integer, oneOf('big number', EDGE_EXPONENTS)],
  adjust([a], { random, size, maxBits }) {
    const wantedBits = Math.max(2 * size, random.oneIn(16) ? 8192 : 1024);
    const maxResultBits = Math.min(maxBits, wantedBits);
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
  adjust([generated], { random }) {
    const body = generated as Buffer;
    const length = BigInt(body.length + (random.oneIn(10) ? random.pick([-1, 1, 256]) : 0));
    return [withJoined([raw.BN_bn2binpad(length, 4), body], copyBytes)];
  },
  fixed: () => range(520, -260).map((a) => [raw.BN_bn2mpi(BigInt(a))]),
};

export const randomBits: ArgGenerator<number> = {
  type: 'number',
  edges: [0, 1, 2, 3, 8, 9, -1, 7, 32, 33, 64, 65],
  generate: ({ size }) => size,
};
const rand: CaseSpec<[number, number, number]> = {
  generators: [randomBits, oneOf('flag', [-1, 0, 1]), oneOf('flag', [0, 1])],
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
  type: 'number',
  edges: [2, 3, 1, 4, 5, 6, 7, 8, 9, 0],
  generate: ({ random, size }) => (size <= 65 ? size : 10 + random.below(56)),
};

/** The sizes at which `BN_security_bits` changes its result, and one below each. */
const securitySizes = (thresholds: number[]): ArgGenerator<number> =>
  oneOf('number', [-1, 0, ...thresholds.flatMap((size) => [size - 1, size])]);

/** The result type that the raw binding's signature calls for. */
// prettier-ignore
type TypeOf<T> = T extends bigint ? 'bigint' : T extends number ? 'number' : T extends boolean ? 'boolean'
  : T extends string ? 'string' : T extends Uint8Array ? 'bytes' : { [Key in keyof T]: TypeOf<T[Key]> };

/** A function's row: the type of its result, the spec of its test cases, and what else applies. */
type Entry<Real extends (...args: never) => unknown> = [
  TypeOf<ReturnType<Real>>,
  CaseSpec<Parameters<Real>>,
  Pick<Row, 'validator' | 'isLoginCall'>?,
];

const QUOTIENT = { quotient: 'bigint', remainder: 'bigint' } as const;
const PARSED = { value: 'bigint', consumed: 'number' } as const;

// prettier-ignore
const ENTRIES: { readonly [Name in FunctionName]: Entry<(typeof raw)[Name]> } = {
  BN_add: ['bigint', binary, { isLoginCall: login.isSum }],
  BN_sub: ['bigint', binary, { isLoginCall: login.isDifference }],
  BN_uadd: ['bigint', binary], BN_usub: ['bigint', binary],
  BN_mul: ['bigint', product, { isLoginCall: login.isProduct }],
  BN_sqr: ['bigint', square], BN_div: [QUOTIENT, division],
  BN_mod: ['bigint', remainder, { isLoginCall: login.isRemainder }],
  BN_nnmod: ['bigint', remainder, { isLoginCall: login.isRemainder }],
  BN_reciprocal: ['bigint', { ...atBit, adjust: ([m, len]) => [m, len + bitLength(m)] }],
  BN_exp: ['bigint', plainPower],
  BN_gcd: ['bigint', { ...euclid, generators: binary.generators }],
  BN_set_negative: ['bigint', { generators: [integer, flag] }],

  BN_cmp: ['number', binary], BN_ucmp: ['number', binary], BN_is_zero: ['boolean', unary],
  BN_is_one: ['boolean', unary], BN_is_negative: ['boolean', unary], BN_is_odd: ['boolean', unary],

  BN_num_bits: ['number', unary],
  BN_num_bytes: ['number', unary, { isLoginCall: login.isWrittenField }],
  BN_lshift1: ['bigint', unary],
  BN_rshift1: ['bigint', unary], BN_lshift: ['bigint', atBit], BN_set_bit: ['bigint', atBit],
  BN_rshift: ['bigint', atLargeBit], BN_is_bit_set: ['boolean', atLargeBit], BN_clear_bit: ['bigint', atLargeBit],
  BN_mask_bits: ['bigint', atLargeBit],

  BN_set_word: ['bigint', { generators: [word] }], BN_num_bits_word: ['number', { generators: [word] }], BN_get_word: ['bigint', unary],
  BN_add_word: ['bigint', withWord], BN_sub_word: ['bigint', withWord], BN_mul_word: ['bigint', withWord],
  BN_div_word: [QUOTIENT, withWord], BN_mod_word: ['bigint', withWord], BN_is_word: ['boolean', withWord],
  BN_abs_is_word: ['boolean', withWord],

  BN_mod_add: ['bigint', modular, { isLoginCall: login.isModularSum }],
  BN_mod_sub: ['bigint', modular, { isLoginCall: login.isModularSum }],
  BN_mod_mul: ['bigint', modular, { isLoginCall: login.isModularProduct }],
  BN_mod_sqr: ['bigint', reduction], BN_mod_lshift1: ['bigint', reduction],
  BN_mod_lshift: ['bigint', { generators: [integer, bitIndex, modulus], bitsLimit: BIT_BY_BIT_LIMIT }],
  BN_mod_inverse: ['bigint', euclid], BN_kronecker: ['number', euclid],
  BN_mod_sqrt: ['bigint', {
    generators: [integer, prime], casesDivisor: 4, bitsLimit: LARGEST_KEY_BITS, fixed: largeSquares,
    adjust: ([a, p], { random }) => [random.oneIn(2) ? a : (a * a) % p, p],
  }, { validator: valid.squareRoot }],

  BN_mod_add_quick: ['bigint', reduced([natural, natural, naturalModulus])],
  BN_mod_sub_quick: ['bigint', reduced([natural, natural, naturalModulus])],
  BN_mod_lshift_quick: ['bigint', reduced([natural, bitIndex, naturalModulus])],
  BN_mod_lshift1_quick: ['bigint', reduced([natural, naturalModulus])],
  BN_to_montgomery: ['bigint', reduced([natural, oddModulus])],
  BN_from_montgomery: ['bigint', reduced([natural, oddModulus])],
  BN_mod_mul_montgomery: ['bigint', reduced([natural, natural, oddModulus])],

  BN_mod_exp: ['bigint', {
    ...power, casesDivisor: 1, fixed: (random) => [...powersAtKeySizes(random), ...loginPowers(random)],
  }, { isLoginCall: login.isPower }],
  BN_mod_exp_recp: ['bigint', power], BN_mod_exp_simple: ['bigint', power],
  BN_mod_exp_mont: ['bigint', oddPower, { isLoginCall: login.isPower }],
  BN_mod_exp_mont_consttime: ['bigint', oddPower, { isLoginCall: login.isPower }],
  BN_mod_exp_mont_word: ['bigint', {
    generators: [word, exponent, oddModulus], casesDivisor: 2,
    fixed: (random) => KEY_SIZES.map((bits) => keySized(random, bits).with(0, 7n) as Triple),
  }],
  BN_mod_exp2_mont: ['bigint', { generators: [integer, exponent, integer, exponent, oddModulus], casesDivisor: 4 }],
  BN_mod_exp_mont_consttime_x2: [['bigint', 'bigint'], {
    generators: [integer, exponent, oddModulus, integer, exponent, oddModulus], casesDivisor: 4,
    fixed: (random) => PAIRED_SIZES.map((bits) => [...keySized(random, bits), ...keySized(random, bits)]),
  }],

  BN_bin2bn: ['bigint', fromBytes, { isLoginCall: login.isReadField }],
  BN_lebin2bn: ['bigint', fromBytes, { isLoginCall: login.isReadField }],
  BN_native2bn: ['bigint', fromBytes],
  BN_mpi2bn: ['bigint', fromMpi],
  BN_bn2bin: ['bytes', unary, { isLoginCall: login.isWrittenField }],
  BN_bn2mpi: ['bytes', unary],
  BN_bn2binpad: ['bytes', padded, { isLoginCall: login.isWrittenField }],
  BN_bn2lebinpad: ['bytes', padded, { isLoginCall: login.isWrittenField }],
  BN_bn2nativepad: ['bytes', padded],

  BN_hex2bn: [PARSED, { generators: [text(16)] }], BN_dec2bn: [PARSED, { generators: [text(10)] }],
  BN_asc2bn: ['bigint', { generators: [text(10, 16)] }],
  BN_bn2hex: ['string', unary], BN_bn2dec: ['string', unary],

  BN_rand: ['bigint', rand, { validator: valid.rand }],
  BN_priv_rand: ['bigint', rand, { validator: valid.rand }],
  BN_rand_range: ['bigint', randRange, { validator: valid.randRange }],
  BN_priv_rand_range: ['bigint', randRange, { validator: valid.randRange }],
  BN_check_prime: ['boolean', { generators: [primeCandidate], casesDivisor: 3, bitsLimit: LARGEST_KEY_BITS, fixed: hardCandidates }],
  BN_generate_prime_ex: ['bigint', {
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
  }, { validator: valid.prime }],
  BN_security_bits: ['number', {
    generators: [securitySizes([1024, 2048, 3072, 7680, 15_360]), securitySizes([160, 224, 256, 384, 512])],
    casesDivisor: 8, bitsLimit: LARGEST_KEY_BITS,
  }],

  BN_nist_mod_192: ['bigint', nistMod(raw.BN_get0_nist_prime_192())],
  BN_nist_mod_224: ['bigint', nistMod(raw.BN_get0_nist_prime_224())],
  BN_nist_mod_256: ['bigint', nistMod(raw.BN_get0_nist_prime_256())],
  BN_nist_mod_384: ['bigint', nistMod(raw.BN_get0_nist_prime_384())],
  BN_nist_mod_521: ['bigint', nistMod(raw.BN_get0_nist_prime_521())],
  BN_get0_nist_prime_192: ['bigint', constant], BN_get0_nist_prime_224: ['bigint', constant],
  BN_get0_nist_prime_256: ['bigint', constant], BN_get0_nist_prime_384: ['bigint', constant],
  BN_get0_nist_prime_521: ['bigint', constant], BN_get_rfc2409_prime_768: ['bigint', constant],
  BN_get_rfc2409_prime_1024: ['bigint', constant], BN_get_rfc3526_prime_1536: ['bigint', constant],
  BN_get_rfc3526_prime_2048: ['bigint', constant], BN_get_rfc3526_prime_3072: ['bigint', constant],
  BN_get_rfc3526_prime_4096: ['bigint', constant], BN_get_rfc3526_prime_6144: ['bigint', constant],
  BN_get_rfc3526_prime_8192: ['bigint', constant],
  OpenSSL_version: ['string', constant, { validator: valid.anyText }],
};

export const FUNCTION_ROWS = Object.fromEntries(
  Object.entries(ENTRIES).map(([name, [resultType, spec, rest]]) => [
    name,
    { resultType, spec, oracle: raw[name as FunctionName], ...rest },
  ]),
) as unknown as { [Name in FunctionName]: Row & { spec: (typeof ENTRIES)[Name][1] } };
