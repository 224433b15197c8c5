// The raw binding keeps OpenSSL's odd answers, and reports its failures.
import { Certificate, createPrivateKey } from 'node:crypto';
import { BigNumber } from 'openssl-bignumber';
import * as raw from 'openssl-bignumber/openssl';
import { failure } from '../support/errors';

test.each([
  ['BN_mod_exp', [3n, -1n, 7n], 3n],
  ['BN_mod_exp', [2n, 0n, 0n], 1n],
  ['BN_hex2bn', ['+12'], { value: 0n, consumed: 0 }],
  ['BN_hex2bn', ['12 '], { value: 0x12n, consumed: 2 }],
  ['BN_asc2bn', ['-0X1fz'], -31n],
  ['BN_asc2bn', ['--5'], -5n],
  ['BN_mpi2bn', [Buffer.of(0, 0, 0, 1, 0x80)], 0n],
  ['BN_exp', [2n, -3n], 8n],
  ['BN_hex2bn', ['0x12'], { value: 0n, consumed: 1 }],
  ['BN_hex2bn', ['-12zz'], { value: -0x12n, consumed: 3 }],
  ['BN_hex2bn', [' 12'], { value: 0n, consumed: 0 }],
  ['BN_hex2bn', [''], { value: 0n, consumed: 0 }],
  ['BN_dec2bn', ['1.5'], { value: 1n, consumed: 1 }],
  ['BN_dec2bn', ['-'], { value: 0n, consumed: 0 }],
  ['BN_get_word', [2n ** 64n], 2n ** 64n - 1n],
  ['BN_get_word', [-(2n ** 63n) - 5n], 2n ** 63n + 5n],
  ['BN_bn2lebinpad', [-1n, 2], Buffer.of(1, 0)],
  ['BN_bn2binpad', [0n, 0], Buffer.of()],
  ['BN_is_bit_set', [-1n, -1], false],
  ['BN_kronecker', [3n, 8n], -1],
  ['BN_check_prime', [-7n], false],
  ['BN_rand', [0, raw.BN_RAND_TOP_ANY, raw.BN_RAND_BOTTOM_ANY], 0n],
  ['BN_rand', [3, raw.BN_RAND_TOP_TWO, raw.BN_RAND_BOTTOM_ODD], 7n],
])("%s(%p) keeps OpenSSL's answer, %p", (name, args, result) => {
  expect(raw[name](...args)).toEqual(result);
});

test.each([
  ['BN_div', [1n, 0n], 'div by zero'],
  ['BN_nnmod', [2n, 0n], 'div by zero'],
  ['BN_mod_inverse', [2n, 4n], 'no inverse'],
  ['BN_mod_sqrt', [3n, 7n], 'not a square'],
  ['BN_mod_exp_mont_consttime', [2n, 2n, 4n], 'called with even modulus'],
  ['BN_lshift', [1n, -1], 'invalid shift'],
  ['BN_rand', [0, raw.BN_RAND_TOP_ONE, raw.BN_RAND_BOTTOM_ODD], 'bits too small'],
  ['BN_rand_range', [0n], 'invalid range'],
  ['BN_generate_prime_ex', [1, false], 'bits too small'],
  ['BN_bn2binpad', [256n, 1], 'buffer too small'],
  ['BN_div_word', [1n, 0n], 'div by zero'],
  ['BN_mod_word', [0n, 0n], 'div by zero'],
  ['BN_reciprocal', [0n, 8], 'div by zero'],
  ['BN_asc2bn', ['0x'], 'no digits'],
  ['BN_mpi2bn', [Buffer.of(0, 0, 0)], 'invalid length'],
  ['BN_mpi2bn', [Buffer.of(0, 0, 0, 2, 1)], 'encoding error'],
  ['BN_to_montgomery', [1n, 4n], 'no inverse'],
  ['BN_clear_bit', [1n, 64], 'bit out of range'],
])('%s(%p) throws an OpenSSLError: %s', (name, args, reason) => {
  expect(() => raw[name](...args)).toThrow(raw.OpenSSLError);
  expect(() => raw[name](...args)).toThrow(
    expect.objectContaining({ code: 'ERR_BN_OPENSSL', reason, message: `${name}: ${reason}` }),
  );
});

test('a failure for which OpenSSL gives no reason is still an OpenSSLError', () => {
  expect(() => raw.BN_mod_exp(2n, 2n, 0n)).toThrow(failure('OPENSSL', 'BN_mod_exp: '));
});

test.each([
  ['BN_add', [1, 2n], 'INVALID_TYPE', 'BN_add: a must be a bigint'],
  ['BN_add', [1n], 'INVALID_TYPE', 'BN_add: b must be a bigint'],
  ['BN_rshift', [1n, 1.5], 'OUT_OF_RANGE', 'BN_rshift: n'],
  ['BN_rshift', [1n, 2 ** 32], 'OUT_OF_RANGE', 'BN_rshift: n'],
  ['BN_mod_add_quick', [1n, 7n, 7n], 'OUT_OF_RANGE', 'b must be from 0 to m - 1'],
  ['BN_mod_sub_quick', [-1n, 1n, 7n], 'OUT_OF_RANGE', 'a must be from 0 to m - 1'],
  ['BN_mod_lshift1_quick', [0n, 0n], 'OUT_OF_RANGE', 'a must be from 0 to m - 1'],
  ['BN_mod_lshift_quick', [7n, 1, 7n], 'OUT_OF_RANGE', 'a must be from 0 to m - 1'],
  ['BN_to_montgomery', [1n, -7n], 'OUT_OF_RANGE', 'a must be from 0 to m - 1'],
  ['BN_from_montgomery', [7n, 7n], 'OUT_OF_RANGE', 'a must be from 0 to m - 1'],
  ['BN_mod_mul_montgomery', [1n, 8n, 7n], 'OUT_OF_RANGE', 'b must be from 0 to m - 1'],
  ['BN_mod_lshift', [1n, -1, 7n], 'OUT_OF_RANGE', 'n must not be negative'],
  ['BN_set_word', [2n ** 64n], 'OUT_OF_RANGE', 'BN_set_word: w'],
  ['BN_bin2bn', ['00'], 'INVALID_TYPE', 'BN_bin2bn: bytes'],
])('%s refuses %p', (name, args, code, message) => {
  expect(() => raw[name](...args)).toThrow(failure(code, message));
});

test.each([
  ['toBigInt', (x) => raw.BN_add(1n, x), 3n],
  ['toBigInt', (x) => raw.BN_add_word(1n, x), 3n],
  ['toBigInt', (x) => raw.BN_generate_prime_ex(16, false, x) % 2n, 1n],
  ['toNumber', (x) => raw.BN_lshift(1n, x), 4n],
  ['toBytesBE', (x) => raw.BN_bin2bn(x), 2n],
])('a BigNumber is refused, with the hint to use %s, which works (%#)', (method, call, result) => {
  const two = new BigNumber(2);
  expect(() => call(two)).toThrow(failure('INVALID_TYPE', `not a BigNumber; use its ${method}(`));
  expect(call(two[method]())).toBe(result);
});

test('another object gets no hint about a BigNumber', () => {
  expect(() => raw.BN_add({}, 1n)).toThrow(/not an object of type Object$/);
});

test('a failure leaves nothing in the error queue for node:crypto to report as its own', () => {
  const cryptoFailure = () => {
    try {
      return createPrivateKey({ key: Buffer.of(0x30, 0), format: 'der', type: 'pkcs8' });
    } catch ({ message, opensslErrorStack }) {
      return { message, opensslErrorStack };
    }
  };
  const undisturbed = cryptoFailure();
  expect(() => raw.BN_div(1n, 0n)).toThrow('div by zero');
  expect(() => new BigNumber(2).modInverse(4)).toThrow('no inverse');
  expect(cryptoFailure()).toEqual(undisturbed);
});

test.each([
  ['BN_bn2binpad', [65536n, 1], 'buffer too small'],
  ['BN_mask_bits', [1n, 64], 'bit out of range'],
  ['BN_mod_word', [1n, 0n], 'div by zero'],
  ['BN_reciprocal', [1n, -1], 'failed without a reason'],
])('%s does not give an error that node:crypto left behind as its reason', (name, args, reason) => {
  Certificate.verifySpkac(Buffer.from('zzzz'));
  expect(() => raw[name](...args)).toThrow(expect.objectContaining({ reason }));
});
