// When a value from a database or another library is refused, the error has a hint that works.
import { BigNumber } from 'openssl-bignumber';
import { failure } from '../support/errors';

const n = (value) => new BigNumber(value);
function messageOf(call) {
  try {
    return call();
  } catch (error) {
    return error.message;
  }
}

test.each([
  ['123.00', 123],
  ['-120.0\r\n', -120],
  ['100.', 100],
])('%j is refused, and the code in the hint fixes it', (text, value) => {
  expect(() => BigNumber.from(text)).toThrow(failure('INVALID_TEXT'));
  const [fix] = /text\.replace.*/.exec(messageOf(() => BigNumber.from(text)));
  expect(BigNumber.from(new Function('text', `return ${fix}`)(text))).toEqual(n(value));
});

test.each([
  ['123.50', /it has a fraction/],
  ['+1.1', /it has a fraction/],
  ['1.9', /it has a fraction/],
  ['1e3', /new Decimal\(text\)\.toFixed\(\)/],
  ['1.267650600228229401496703205376e+30', /new Decimal\(text\)\.toFixed\(\)/],
  ['1E21', /new Decimal\(text\)\.toFixed\(\)/],
  [{ s: 1, e: 2, d: [123], toFixed: () => '123' }, /BigNumber\.from\(decimal\.toFixed\(\)\)/],
  ['1.2.0', /position 1$/],
  ['1.000,00', /position 1$/],
  ['--1.0', /position 1$/],
  ['.0', /position 0$/],
  ['1e', /position 1$/],
  ['1e++3', /position 1$/],
  ['1e3e3', /position 1$/],
  [{}, /type Object$/],
])('%j gets the hint that fits', (given, message) => {
  expect(() => BigNumber.from(given)).toThrow(message);
});

test('hex gets no hint about decimals', () => {
  expect(() => n('1.0')).toThrow(/position 1$/);
});

test('the error for a negative exponent suggests modInverse', async () => {
  const refusal = failure('OUT_OF_RANGE', 'x.modInverse(m).modExp(e, m)');
  expect(() => n(2).modExp(-3, 11)).toThrow(refusal);
  await expect(n(2).modExpAsync(-1, 11)).rejects.toEqual(refusal);
  expect(n(2).modInverse(11).modExp(3, 11)).toEqual(n(7));
});

test.each([
  [['ff', true], /not a string; for bytes as text, pass Buffer\.from\(text, 'hex'\)$/],
  [[255, 16], /not a number; for a radix, use BigNumber\.parse$/],
  [[255, true], /not a number$/],
])('new BigNumber(...%j) gets the hint that fits', (args, message) => {
  expect(() => new BigNumber(...args)).toThrow(message);
});

const job = { base: 1, exponent: 1, modulus: 3 };
const TOO_LARGE = n(1n << 20_000n);

test.each([
  ['toBytesLE: size', () => n(256).toBytesLE(1)],
  ['toSignedBytesBE: size', () => n(128).toSignedBytesBE(1)],
  ['toSignedBytesLE: size', () => n(128).toSignedBytesLE(1)],
  ['toBase64Url: the value', () => n(-1).toBase64Url()],
  ['fromBase64Url: text is not base64url', () => BigNumber.fromBase64Url('*')],
  ['isProbablePrime: the value', () => TOO_LARGE.isProbablePrime()],
  ['nextPrime: the value', () => TOO_LARGE.nextPrime()],
  ['nextPrimeAsync: the value', () => TOO_LARGE.nextPrimeAsync()],
  ['modExpAsync: options.signal', () => n(1).modExpAsync(1, 3, { signal: 1 })],
  ['modExpBatch: options.signal', () => BigNumber.modExpBatch([], { signal: 1 })],
  ['modExpBatch: jobs[0].base', () => BigNumber.modExpBatch([{ ...job, base: '1' }])],
  ['modExpBatch: jobs[0].exponent', () => BigNumber.modExpBatch([{ ...job, exponent: -1 }])],
])('an error names its method and argument: %s', async (label, call) => {
  await expect(async () => call()).rejects.toThrow(label);
});
