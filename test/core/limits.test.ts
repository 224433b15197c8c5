// Each size limit holds exactly, and a larger input is refused before it uses much memory.
import { BigNumber, LIMITS } from 'openssl-bignumber';
import * as raw from 'openssl-bignumber/openssl';
import { addon } from '../../lib/core/addon';
import * as limits from '../../lib/core/limits';
import { printed, runScript } from '../support/child';
import { failure } from '../support/errors';
import { sized, sweep, thinned } from '../support/sweeps';

const n = (value) => new BigNumber(value);
const ones = (bits) => (1n << BigInt(bits)) - 1n;
const MAX = ones(LIMITS.valueBits);

afterEach(() => jest.restoreAllMocks());

test('the limits are the documented ones', () => {
  expect(LIMITS).toEqual({
    valueBits: 2 ** 24,
    modulusBits: 32768,
    exponentBits: 65536,
    primeBits: 16384,
    quadraticBits: 2 ** 20,
  });
  expect(Object.isFrozen(LIMITS)).toBe(true);
});

const OVERSIZED = [
  'n(3).exp(1e9)',
  'n(3).exp(16_000_000)',
  'n(3).exp(1n << 2000n)',
  'n(1).shiftLeft(2 ** 31)',
  'n(1).withBit(2 ** 31, true)',
  'n(1).setRand(2 ** 31 - 1)',
  'n(1).toByteVector(2 ** 31, true)',
  'n(1).toSignedBytesBE(2 ** 31)',
  'n(-1).asUintN(2 ** 31)',
  'n(1n << 600_000_000n)',
  'n(2).modExp(3, (1n << 100_000n) - 1n)',
  'BigNumber.from("9".repeat(30e6))',
  'BigNumber.from("9".repeat(6e6))',
  'BigNumber.fromHex("ab:".repeat(5e6) + "ab")',
  'BigNumber.fromBase64Url("AQAB".repeat(8e6))',
  'BigNumber.fromBase64Url("A\\n".repeat(4e6))',
  'BigNumber.fromBytesBE(new Array(2 ** 32 - 1))',
  'BigNumber.fromBytesBE({ type: "Buffer", data: new Array(2 ** 21 + 1) })',
  'BigNumber.fromBytesBE(new ArrayBuffer(2 ** 21 + 1))',
  'BigNumber.from({ value: 1n << 600_000_000n })',
  'BigNumber.random(2 ** 31)',
  'BigNumber.generatePrime(2 ** 31)',
  'n(1).setDecStr("9".repeat(30e6))',
  'raw.BN_dec2bn("9".repeat(30e6))',
  'raw.BN_dec2bn("9".repeat(1e6))',
  'raw.BN_asc2bn("--" + "9".repeat(4e6))',
  'raw.BN_exp(3n, -1_000_000_000n)',
  'raw.BN_lshift(1n, 2 ** 31 - 1)',
  'raw.BN_rand(2 ** 31 - 1, 0, 0)',
  'raw.BN_bn2binpad(1n, 2 ** 31)',
];

function expectRefusedInSmallHeap(expressions) {
  const script = `
    const raw = require('openssl-bignumber/openssl');
    const n = (value) => new BigNumber(value);
    for (const expression of ${JSON.stringify(expressions)}) {
      try { eval(expression); } catch (error) { console.log(expression, error.name, error.code); }
    }`;
  expect(runScript(script, ['--max-old-space-size=256'])).toEqual(
    printed(expressions.map((each) => `${each} RangeError ERR_BN_LIMIT`).join('\n')),
  );
}

test('what is far too large is refused in a 256 MB heap', () => {
  expectRefusedInSmallHeap(thinned(OVERSIZED, 3));
});

test.each([
  ['a value', LIMITS.valueBits, (bits) => n(-ones(bits))],
  ['a cloned BigNumber', LIMITS.valueBits, (bits) => n({ value: ones(bits) })],
  ['hex', LIMITS.valueBits, (bits) => n(`0000${ones(bits).toString(16)}`)],
  [
    'bytes',
    LIMITS.valueBits,
    (bits) => BigNumber.fromBytesLE(Buffer.alloc(Math.ceil(bits / 8), 1)),
  ],
  ['a byte size', LIMITS.valueBits, (bits) => n(1).toBytesBE(Math.ceil(bits / 8))],
  ['toSignedBytesBE', LIMITS.valueBits, (bits) => n(ones(bits - 1)).toSignedBytesBE()],
  ['toSignedBytesLE', LIMITS.valueBits, (bits) => n(ones(bits - 1)).toSignedBytesLE()],
  ['a shift', LIMITS.valueBits, (bits) => n(3).shiftLeft(bits - 2)],
  ['a power', LIMITS.valueBits, (bits) => n(2).exp(bits - 1)],
  ['withBit', LIMITS.valueBits, (bits) => n(0).withBit(bits - 1, true)],
  ['a product', LIMITS.valueBits, (bits) => n(3n << BigInt(bits - 4)).mul(3)],
  ['a random number', LIMITS.valueBits, (bits) => n(0).setRand(bits)],
  ['a modulus', LIMITS.modulusBits, (bits) => n(3).modExp(2n ** 65n, ones(bits))],
  ['an exponent', LIMITS.exponentBits, (bits) => n(3).modExp(ones(bits), 7)],
  ['modMul', LIMITS.modulusBits, (bits) => n(3).modMul(3, ones(bits))],
  ['modInverse', LIMITS.modulusBits, (bits) => n(2).modInverse(ones(bits))],
  ['gcd', LIMITS.modulusBits, (bits) => n(ones(bits)).gcd(3)],
  ['lcm', LIMITS.modulusBits, (bits) => n(3).lcm(ones(bits))],
  ['jacobi', LIMITS.modulusBits, (bits) => n(3).jacobi(ones(bits))],
  ['a prime to test', LIMITS.primeBits, (bits) => n(ones(bits)).isProbablePrime()],
  ['modSqrt', LIMITS.primeBits, (bits) => n(1).modSqrt(ones(bits))],
  ['BN_add', LIMITS.valueBits, (bits) => raw.BN_add(ones(bits), 0n)],
  ['BN_hex2bn', LIMITS.valueBits, (bits) => raw.BN_hex2bn(ones(bits).toString(16))],
  ['BN_set_bit', LIMITS.valueBits, (bits) => raw.BN_set_bit(0n, bits - 1)],
  ['BN_uadd', LIMITS.valueBits, (bits) => raw.BN_uadd(ones(bits - 1), 1n)],
  ['BN_lshift1', LIMITS.valueBits, (bits) => raw.BN_lshift1(ones(bits - 1))],
  ['BN_mul_word', LIMITS.valueBits, (bits) => raw.BN_mul_word(ones(bits - 1), 2n)],
  ['BN_add_word', LIMITS.valueBits, (bits) => raw.BN_add_word(ones(bits - 1), 1n)],
  ['BN_sub_word', LIMITS.valueBits, (bits) => raw.BN_sub_word(-ones(bits - 1), 1n)],
  ['BN_lshift', LIMITS.valueBits, (bits) => raw.BN_lshift(3n, bits - 2)],
  ['BN_mpi2bn', LIMITS.valueBits, (bits) => raw.BN_mpi2bn(raw.BN_bn2mpi(-ones(bits)))],
  ['BN_asc2bn', LIMITS.valueBits, (bits) => raw.BN_asc2bn(`-0x${ones(bits).toString(16)}`)],
  ['BN_reciprocal', LIMITS.quadraticBits, (bits) => raw.BN_reciprocal(3n, bits)],
  ['BN_mod_lshift', LIMITS.quadraticBits, (bits) => raw.BN_mod_lshift(1n, bits, 7n)],
  ['BN_div', LIMITS.quadraticBits, (bits) => raw.BN_div(ones(bits), 3n)],
  ['BN_mod_exp', LIMITS.modulusBits, (bits) => raw.BN_mod_exp(3n, 3n, ones(bits))],
])('%s works at %i bits, and not at one more', (_, limit, run) => {
  expect(() => run(limit)).not.toThrow();
  expect(() => run(limit + 1)).toThrow(failure('LIMIT', `${limit} bits`));
});

test.each([
  ['add', MAX, 1],
  ['sub', -MAX, 1],
  ['addAssign', MAX, 1],
  ['subAssign', -MAX, 1],
  ['mulAssign', MAX, 2],
  ['and', -MAX, -2],
  ['xor', -MAX, 1],
  ['not', MAX, undefined],
])('%s refuses a result that is over the limit', (method, a, b) => {
  expect(() => n(a)[method](b)).toThrow(failure('LIMIT', `${method}: the result`));
});

test('raw BN_add and BN_sub can return one bit too many, which no function takes', () => {
  for (const result of [raw.BN_add(MAX, 1n), -raw.BN_sub(-MAX, 1n)]) {
    expect(result === MAX + 1n).toBe(true);
    expect(() => raw.BN_add(result, 0n)).toThrow(failure('LIMIT'));
    expect(() => n(result)).toThrow(failure('LIMIT'));
  }
});

test.each([192, 224, 256, 384, 521])('BN_nist_mod_%i takes a value of any size', (size) => {
  const reduce = raw[`BN_nist_mod_${size}`];
  expect(reduce(MAX)).toBe(MAX % raw[`BN_get0_nist_prime_${size}`]());
  expect(() => reduce(MAX + 1n)).toThrow(failure('LIMIT'));
});

const TOO_MANY_DIGITS = '9'.repeat(400_000);

// A second check, of the finished number, would throw the same error, but only after all the work.
test.each([
  ['a product', () => n(MAX).mul(4)],
  ['a power', () => n(2).exp(LIMITS.valueBits + 2)],
  ['hex', () => n('f'.repeat(LIMITS.valueBits / 4 + 2))],
  ['BN_exp', () => raw.BN_exp(2n, BigInt(LIMITS.quadraticBits + 2))],
  ['BN_dec2bn', () => raw.BN_dec2bn(TOO_MANY_DIGITS)],
  ['BN_dec2bn with a sign', () => raw.BN_dec2bn(`-${TOO_MANY_DIGITS}`)],
  ['BN_asc2bn with two signs', () => raw.BN_asc2bn(`--${TOO_MANY_DIGITS}`)],
])('%s is refused before a number that is too large is computed', (_, call) => {
  const { results } = jest.spyOn(limits, 'withinLimit').mock;
  expect(call).toThrow(failure('LIMIT'));
  expect(results.map(({ type }) => type)).not.toContain('throw');
});

// Without its limit on the length, each of these would give a small number or a different error.
test.each([
  ['text', () => BigNumber.from('1'.padEnd(LIMITS.valueBits + 1025))],
  [
    'base64url with line breaks',
    () => BigNumber.fromBase64Url(`A${'\n'.repeat(LIMITS.valueBits)}Q`),
  ],
  ['base64url with an error at its end', () => BigNumber.fromBase64Url(`${'A'.repeat(3e6)}*`)],
  ['an array', () => BigNumber.fromBytesBE(new Array(LIMITS.valueBits / 8 + 1))],
  ['BN_mpi2bn', () => raw.BN_mpi2bn(Buffer.alloc(LIMITS.valueBits / 8 + 6))],
  ['BN_hex2bn', () => raw.BN_hex2bn('0'.repeat(LIMITS.valueBits / 4 + 2))],
  ['BN_asc2bn', () => raw.BN_asc2bn('0x0x'.padEnd(LIMITS.valueBits / 4 + 4))],
])('%s is refused for its length alone', (_, call) => {
  expect(call).toThrow(failure('LIMIT'));
});

test('the limit on decimal text counts only the digits that OpenSSL reads as significant', () => {
  const zeros = '0'.repeat(TOO_MANY_DIGITS.length);
  expect([
    raw.BN_dec2bn(`-${zeros}1`).value,
    raw.BN_dec2bn(`--${TOO_MANY_DIGITS}`).value,
    raw.BN_asc2bn(`0X${TOO_MANY_DIGITS}`) === BigInt(`0x${TOO_MANY_DIGITS}`),
  ]).toEqual([-1n, 0n, true]);
});

// The checks before the call cannot tell that these results are too large, and OpenSSL would take
// long to compute them. So the addon is made to return one at once.
test.each([
  ['BN_exp', LIMITS.quadraticBits, [2n, 2n], (result) => result],
  ['BN_dec2bn', LIMITS.quadraticBits, ['1'], (result) => [result, 1]],
  ['BN_asc2bn', LIMITS.quadraticBits, ['1'], (result) => result],
  ['BN_generate_prime_ex', LIMITS.primeBits, [8, false], (result) => result],
])('%s refuses a result of more than %i bits', (name, limit, args, returned) => {
  jest.spyOn(addon, name).mockReturnValue(returned(ones(limit + 1)));
  expect(() => raw[name](...args)).toThrow(failure('LIMIT', `${limit} bits`));
});

test('nextPrime refuses a result that is over the limit', () => {
  expect(() => n(ones(LIMITS.primeBits)).nextPrime()).toThrow(
    failure('LIMIT', 'nextPrime: the result'),
  );
});

test('the MPI format has extra bytes for the length and the sign, but none for a larger number', () => {
  const mpi = raw.BN_bn2mpi(MAX);
  expect(raw.BN_mpi2bn(Array.from(mpi)) === MAX).toBe(true);
  const signByte = 4;
  expect(() => raw.BN_mpi2bn(mpi.with(signByte, 1))).toThrow(failure('LIMIT', 'the result'));
});

test('the largest number reads back from JSON, bytes and base64url', () => {
  const copies = [
    BigNumber.from(n(MAX).toJSON()),
    BigNumber.fromBytesBE(n(MAX).toBytesBE()),
    BigNumber.fromBase64Url(n(MAX).toBase64Url()),
  ];
  expect(copies.map((copy) => copy.equals(MAX))).toEqual([true, true, true]);
});

sweep.each([
  [
    'hex with millions of separators',
    'BigNumber.fromHex("ff : ".repeat(2e6) + "ff").getNumBits()',
    '16000008',
  ],
  [
    'a huge password',
    'classic.checkPassword("a", "aä".repeat(1e7), classic.register("a", "b"))',
    'false',
  ],
  [
    'a huge name at sign-up',
    'battleNetV1.register("aä".repeat(1e7), "b").catch((error) => error.name)',
    'RangeError',
  ],
])('%s does not exhaust a 256 MB heap', (_, expression, result) => {
  const script = `
    const { battleNetV1, classic } = require('openssl-bignumber/srp6');
    Promise.resolve(${expression}).then(console.log);`;
  expect(runScript(script, ['--max-old-space-size=256'])).toEqual(printed(result));
});

test('a huge power of 7 goes to text and back, and has exact roots', () => {
  const [exponent, digits] = sized([100_000, 84_510], [1_000_000, 845_099]);
  const power = n(7).exp(exponent);
  const decimal = power.asDecStr();
  expect(decimal).toHaveLength(digits);
  expect([
    BigNumber.from(decimal).equals(power),
    BigNumber.parse(power.toString(36), 36).equals(power),
    power.sqrt().equals(7n ** BigInt(exponent / 2)),
    power.root(1000).equals(7n ** BigInt(exponent / 1000)),
    power.sub(1).root(exponent).equals(6),
  ]).toEqual([true, true, true, true, true]);
});
