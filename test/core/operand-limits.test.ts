// Each argument that has a size limit is checked against that limit. limits.test.ts shows that the
// limits are exact, and covers text, bytes and results.
import { BigNumber, LIMITS } from 'openssl-bignumber';
import * as raw from 'openssl-bignumber/openssl';
import { failure } from '../support/errors';

// A kind of argument has a limit, a value that is valid, and the least value that is over the limit.
const integer = (limit) => ({ limit, valid: 1n, tooLarge: 1n << BigInt(limit) });
const bitCount = (limit) => ({ limit, valid: 8, tooLarge: limit + 1 });
const unlimited = (valid) => ({ valid });

const value = integer(LIMITS.valueBits);
const quadratic = integer(LIMITS.quadraticBits);
const exponent = integer(LIMITS.exponentBits);
const modulus = integer(LIMITS.modulusBits);
const prime = integer(LIMITS.primeBits);
const bits = bitCount(LIMITS.valueBits);
const quadraticBits = bitCount(LIMITS.quadraticBits);
const primeBits = bitCount(LIMITS.primeBits);
const size = { limit: LIMITS.valueBits, valid: 8, tooLarge: LIMITS.valueBits / 8 + 1 };
const bytes = { ...size, valid: Buffer.alloc(8), tooLarge: Buffer.alloc(size.tooLarge) };
const flag = unlimited(false);
const int = unlimited(0);

/** One row for each argument that has a limit: its label, the limit, and a call that goes over it. */
function rowsOf(signatures, call) {
  return signatures.flatMap(([names, parameters]) =>
    names.split(' ').flatMap((name) =>
      Object.keys(parameters)
        .filter((key) => parameters[key].limit)
        .map((key) => {
          const args = Object.keys(parameters).map((each) =>
            each === key ? parameters[each].tooLarge : parameters[each].valid,
          );
          return [`${name}: ${key}`, parameters[key].limit, () => call(name, args)];
        }),
    ),
  );
}

const FUNCTIONS = [
  ['BN_uadd BN_usub BN_cmp BN_ucmp', { a: value, b: value }],
  ['BN_mul BN_div', { a: quadratic, b: quadratic }],
  ['BN_sqr BN_bn2dec', { a: quadratic }],
  ['BN_mod BN_nnmod', { a: quadratic, m: quadratic }],
  ['BN_reciprocal', { m: quadratic, len: quadraticBits }],
  ['BN_exp', { a: quadratic, e: quadratic }],
  ['BN_gcd BN_kronecker', { a: modulus, b: modulus }],
  ['BN_set_negative', { a: value, negative: flag }],
  ['BN_is_zero BN_is_one BN_is_negative BN_is_odd', { a: value }],
  ['BN_num_bits BN_num_bytes BN_lshift1 BN_rshift1', { a: value }],
  ['BN_lshift BN_set_bit', { a: value, n: bits }],
  ['BN_rshift BN_is_bit_set BN_clear_bit BN_mask_bits', { a: value, n: int }],
  ['BN_set_word BN_num_bits_word', { w: value }],
  ['BN_add_word BN_sub_word BN_mul_word BN_div_word', { a: value, w: value }],
  ['BN_mod_word BN_is_word BN_abs_is_word', { a: value, w: value }],
  ['BN_mod_add BN_mod_sub', { a: value, b: value, m: modulus }],
  ['BN_mod_mul', { a: quadratic, b: quadratic, m: modulus }],
  ['BN_mod_sqr', { a: quadratic, m: modulus }],
  ['BN_mod_lshift BN_mod_lshift_quick', { a: value, n: quadraticBits, m: modulus }],
  ['BN_mod_lshift1 BN_mod_lshift1_quick BN_mod_inverse', { a: value, m: modulus }],
  ['BN_mod_sqrt', { a: value, p: prime }],
  ['BN_mod_add_quick BN_mod_sub_quick BN_mod_mul_montgomery', { a: value, b: value, m: modulus }],
  ['BN_to_montgomery BN_from_montgomery', { a: value, m: modulus }],
  ['BN_mod_exp BN_mod_exp_recp BN_mod_exp_simple', { a: value, e: exponent, m: modulus }],
  ['BN_mod_exp_mont BN_mod_exp_mont_word', { a: value, e: exponent, m: modulus }],
  ['BN_mod_exp_mont_consttime', { a: value, e: exponent, m: modulus }],
  [
    'BN_mod_exp_mont_consttime_x2',
    { a1: value, e1: exponent, m1: modulus, a2: value, e2: exponent, m2: modulus },
  ],
  ['BN_mod_exp2_mont', { a1: value, e1: exponent, a2: value, e2: exponent, m: modulus }],
  ['BN_bin2bn BN_lebin2bn BN_native2bn', { bytes }],
  ['BN_get_word BN_bn2bin BN_bn2mpi BN_bn2hex', { a: value }],
  ['BN_bn2binpad BN_bn2lebinpad BN_bn2nativepad', { a: value, size }],
  ['BN_rand BN_priv_rand', { bits, top: int, bottom: int }],
  ['BN_rand_range BN_priv_rand_range', { range: value }],
  ['BN_check_prime', { p: prime }],
  // The add of 0 is refused later. So if a limit is lost, no search for a huge prime starts.
  [
    'BN_generate_prime_ex',
    { bits: primeBits, safe: flag, add: { ...prime, valid: 0n }, rem: prime },
  ],
];

const METHODS = [
  ['assign addAssign subAssign mulAssign divAssign remAssign', { other: value }],
  ['add sub mul div rem divRem and or xor', { other: value }],
  ['compareTo equals lt lte gt gte', { other: value }],
  ['mod modAssign', { modulus: value }],
  ['setDword setDwordUnsigned setQword', { value }],
  ['exp', { exponent: value }],
  ['root', { degree: value }],
  ['toString', { radix: value }],
  ['shiftLeft shiftLeftAssign shiftRight', { bits: value }],
  ['isBitSet withBit', { index: value, on: flag }],
  ['setRand asIntN asUintN', { bits }],
  ['gcd lcm', { other: modulus }],
  ['jacobi', { n: modulus }],
  ['modAdd modSub modMul', { other: value, modulus }],
  ['modExp modExpAsync', { exponent, modulus }],
  ['modInverse', { modulus }],
  ['modSqrt', { prime }],
  ['setBinary', { bytes, littleEndian: flag }],
  ['getBytes', { buf: unlimited(Buffer.alloc(8)), bufsize: size, littleEndian: flag }],
  ['toByteVector', { minSize: size, littleEndian: flag }],
  ['toBytesBE toBytesLE toSignedBytesBE toSignedBytesLE', { size }],
];

const METHODS_THAT_LIMIT_THEIR_OBJECT = [
  ['gcd lcm jacobi', { 'the value': modulus, other: unlimited(1) }],
  ['isProbablePrime isProbablePrimeAsync nextPrime nextPrimeAsync', { 'the value': prime }],
];

const STATIC_METHODS = [
  ['from', { value }],
  ['parse', { text: unlimited('1'), radix: value }],
  ['fromBytesBE fromBytesLE fromSignedBytesBE fromSignedBytesLE', { bytes }],
  ['random', { bits }],
  ['randomBelow', { bound: value }],
];

const JOB_FIELDS = [
  [
    'modExpBatch',
    { 'jobs[0].base': value, 'jobs[0].exponent': exponent, 'jobs[0].modulus': modulus },
  ],
];

const PRIME_REQUESTS = [
  [
    'generatePrime generatePrimeAsync',
    { bits: primeBits, 'options.add': { ...value, valid: 0n }, 'options.rem': value },
  ],
];

test.each([
  ...rowsOf(FUNCTIONS, (name, args) => raw[name](...args)),
  ...rowsOf(METHODS, (name, args) => new BigNumber(1)[name](...args)),
  ...rowsOf(METHODS_THAT_LIMIT_THEIR_OBJECT, (name, [x, y]) => new BigNumber(x)[name](y)),
  ...rowsOf(STATIC_METHODS, (name, args) => BigNumber[name](...args)),
  ['new BigNumber: value', bytes.limit, () => new BigNumber(bytes.tooLarge, false)],
  ...rowsOf(JOB_FIELDS, (name, [base, exponent, modulus]) =>
    BigNumber[name]([{ base, exponent, modulus }]),
  ),
  ...rowsOf(PRIME_REQUESTS, (name, [bits, add, rem]) => BigNumber[name](bits, { add, rem })),
])('%s is refused above %i bits', async (label, limit, call) => {
  // The result is dropped, because jest would take seconds to print a huge number.
  await expect(async () => void (await call())).rejects.toEqual(
    failure('LIMIT', `${label} is over the limit of ${limit} bits`),
  );
});
