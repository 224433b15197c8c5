// Reading numbers from decimal, hex and base64url text.
import { getDiffieHellman } from 'node:crypto';
import { BigNumber } from 'openssl-bignumber';
import { failure } from '../support/errors';

const n = (value) => new BigNumber(value);

test.each([
  ['10', 10],
  ['010', 10],
  ['-0x1F', -31],
  ['0O17', 15],
  ['+0b101', 5],
  ['\ufeff\u00a012\r\n', 12],
  [12n, 12],
  [n(12), 12],
])('from reads %p as %i', (given, value) => {
  expect(BigNumber.from(given)).toEqual(n(value));
});

test.each([
  ['zZ', 36, 1295],
  ['-0x10', 16, -16],
  ['0b1', 2, 1],
  ['0b1', 12, 133],
  ['0x', 36, 33],
])('parse reads %j in radix %i as %i', (text, radix, value) => {
  expect(BigNumber.parse(text, radix)).toEqual(n(value));
});

test.each([1, 37, 2.5])('parse refuses radix %p', (radix) => {
  expect(() => BigNumber.parse('1', radix)).toThrow(failure('OUT_OF_RANGE', 'parse: radix'));
});

describe('hex as people paste it', () => {
  const prime = getDiffieHellman('modp14').getPrime('hex');
  const lines = (text, width) => text.match(new RegExp(`.{1,${width}}`, 'g'));
  const rfc = lines(lines(prime.toUpperCase(), 8).join(' '), 54)
    .map((line) => `      ${line}\n`)
    .join('');
  const openssl = lines(lines(`00${prime}`, 2).join(':'), 45)
    .map((line) => `    ${line}\n`)
    .join('');

  test.each([
    ['from an RFC', rfc],
    ['from openssl rsa -text', openssl],
    ['wrapped in the middle of bytes', lines(lines(prime, 2).join(':'), 80).join('\r\n')],
    ['wrapped at an odd width', lines(prime, 73).join('\n')],
    ['with CRLF', openssl.replaceAll('\n', '\r\n')],
    ['with a byte-order mark', `\ufeff${rfc}`],
    ['with no-break spaces', rfc.replaceAll(' ', '\u00a0')],
    ['with tabs', rfc.replaceAll(' ', '\t')],
    ['in lower case', rfc.toLowerCase()],
    ['with a prefix', `0x${rfc.trim()}`],
  ])('%s', (_, text) => {
    expect(BigNumber.fromHex(text)).toEqual(n(BigInt(`0x${prime}`)));
  });
});

test.each([
  ['from', '1,000', '"," (U+002C) at position 1'],
  ['from', '1e3', '"e" (U+0065) at position 1'],
  ['from', '1.0', '"." (U+002E) at position 1'],
  ['from', '  1 000', '" " (U+0020) at position 3'],
  ['from', '12n', '"n" (U+006E) at position 2'],
  ['from', '0b12', '"2" (U+0032) at position 3'],
  ['from', '\u22125', '(U+2212) at position 0'],
  ['from', '1😀', '"😀" (U+1F600) at position 1'],
  ['from', '0x', 'a digit is missing at position 2'],
  ['from', '', 'a digit is missing at position 0'],
  ['fromHex', 'ab:cd:\n', '":" (U+003A) at position 5'],
  ['fromHex', ':ab', '":" (U+003A) at position 0'],
  ['fromHex', 'ab::cd', '":" (U+003A) at position 2'],
  ['fromHex', 'ab:  :cd', '":" (U+003A) at position 2'],
  ['fromHex', '- ab', '" " (U+0020) at position 1'],
  ['fromHex', 'ab`d', '"`" (U+0060) at position 2'],
  ['fromHex', 'abgd', '"g" (U+0067) at position 2'],
  ['fromHex', '0x12 0x34', '"x" (U+0078) at position 6'],
  ['fromHex', 'ab\u200bcd', '(U+200B) at position 2'],
  ['fromHex', 'modulus:\n 00:ab', '"m" (U+006D) at position 0'],
  ['fromHex', '1:0:1', 'at position 2, so it can mean two numbers'],
  ['fromHex', 'c0 ff e', 'at position 6, so it can mean'],
  ['fromHex', 'c0 a b', 'at position 3, so it can mean'],
  ['fromHex', 'C0 F', 'at position 3, so it can mean'],
  ['fromHex', 'c0 a\nb\nc', 'at position 7, so it can mean'],
  ['fromHex', 'c0 1\n00', 'at position 3, so it can mean'],
  ['fromHex', 'c0 1\n0a', 'at position 3, so it can mean'],
  ['fromHex', 'c0 1\n0f', 'at position 3, so it can mean'],
  ['fromHex', '2001:a:85a3', 'at position 5, so it can mean'],
  ['fromHex', '2001:FFF:85A3', 'at position 5, so it can mean'],
  ['fromHex', '00:ab:\n  c:de', 'at position 9, so it can mean'],
  ['fromHex', '2001:db8:85a3', 'at position 5, so it can mean'],
  ['fromHex', '2001:0db8:85a', 'at position 10, so it can mean'],
  ['fromBase64Url', 'AQ===', '"=" (U+003D) at position 4'],
  ['fromBase64Url', 'AQ=*', '"*" (U+002A) at position 3'],
  ['fromBase64Url', 'AAA==', '"=" (U+003D) at position 4'],
  ['fromBase64Url', 'A===', '"=" (U+003D) at position 1'],
  ['fromBase64Url', 'AQ\tAB', '(U+0009) at position 2'],
  ['fromBase64Url', 'AQ\n A B', '" " (U+0020) at position 5'],
  ['fromBase64Url', 'AQ==\nAQ==', '"A" (U+0041) at position 5'],
  ['fromBase64Url', 'AQ=', '"=" (U+003D) at position 2'],
  ['fromBase64Url', 'AQ*AB', '"*" (U+002A) at position 2'],
  ['fromBase64Url', 'AQAB!', '"!" (U+0021) at position 4'],
  ['fromBase64Url', ' AQ AB', '" " (U+0020) at position 3'],
  ['fromBase64Url', 'AQ==AB', '"A" (U+0041) at position 4'],
  ['fromBase64Url', 'AQAB=', '"=" (U+003D) at position 4'],
  ['fromBase64Url', 'AQABA', 'a digit is missing at position 5'],
  ['fromBase64Url', 'AQB', '"B" (U+0042) at position 2'],
  ['fromBase64Url', '', 'a digit is missing at position 0'],
])('%s refuses %j', (method, text, cause) => {
  expect(() => BigNumber[method](text)).toThrow(failure('INVALID_TEXT', cause));
});

test.each([
  ['AQAB', 65537, 'AQAB'],
  ['AA', 0, 'AA'],
  ['AMAB', 0xc001, 'wAE'],
  ['wAE=', 0xc001, 'wAE'],
  ['AQ==', 1, 'AQ'],
  ['wP/u\nAAEC', 0xc0ffee000102, 'wP_uAAEC'],
  ['\n  wP/ \r\n\t\u00a0uAQ=\n  =\n', 0xc0ffee01, 'wP_uAQ'],
  ['+/8', 0xfbff, '-_8'],
  ['AQ\rAB', 65537, 'AQAB'],
  ['\ufeff-_8\r\n', 0xfbff, '-_8'],
])('base64url %j reads as %i and writes as %j', (text, value, written) => {
  expect(BigNumber.fromBase64Url(text)).toEqual(n(value));
  expect(n(value).toBase64Url()).toBe(written);
});

test('a negative number has no base64url', () => {
  expect(() => n(-1).toBase64Url()).toThrow(failure('DOES_NOT_FIT', 'negative'));
});

test.each(['1:00:01', '01:00:01', '1 00 01', '1 0001', '1:0001', '100 01'])(
  'fromHex reads %j as 65537',
  (text) => {
    expect(BigNumber.fromHex(text)).toEqual(n(65537));
  },
);

test.each([
  ['c0 f\nf', 0xc0ff],
  ['c0 1\n \t 2', 0xc012],
  ['aBf 1', 0xabf1],
  ['2001:0d', 0x20010d],
  ['2001:0db8a', 0x20010db8a],
])('fromHex finds no group in %j that has lost its leading zero', (text, value) => {
  expect(BigNumber.fromHex(text)).toEqual(n(value));
});

test.each(['A', 'AA', 'AAA'])(
  'after %s, a last base64 digit is accepted only if an encoder could have written it',
  (start) => {
    for (const digit of 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/-_') {
      const bytes = Buffer.from(start + digit, 'base64');
      const read = () => BigNumber.fromBase64Url(start + digit);
      if (['base64', 'base64url'].some((form) => bytes.toString(form).startsWith(start + digit))) {
        expect(read()).toEqual(BigNumber.fromBytesBE(bytes));
      } else {
        expect(read).toThrow(failure('INVALID_TEXT', `position ${start.length}`));
      }
    }
  },
);

test.each([() => n(255).toString('hex'), () => BigNumber.parse('ff', 'hex')])(
  "the error for the radix 'hex', which bn.js allows, says to pass 16 (%#)",
  (call) => {
    expect(call).toThrow(failure('INVALID_TYPE', 'pass 16'));
  },
);
