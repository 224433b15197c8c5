// An extra argument that asks for another result is refused, and any other is ignored.
import { BigNumber } from 'openssl-bignumber';
import { failure } from '../support/errors';

const number = new BigNumber(258);
const bytes = Buffer.of(1, 2);

const ORDERS = {
  LE: [
    ['le'],
    ['LE'],
    ['little'],
    ['Little-Endian'],
    ['littleEndian'],
    ['le', null],
    [16, 'le'],
    [{ endian: 'little', size: 'auto' }],
    [{ endian: 'little', size: 4 }],
    [{ endian: 'little' }],
    [{ endian: -1, size: 'auto' }],
    [{ littleEndian: true }],
  ],
  BE: [
    ['be'],
    ['BE'],
    ['big'],
    ['big-endian'],
    ['bigEndian'],
    [10, 'be'],
    [{ endian: 'big', size: 'auto' }],
    [{ endian: 1 }],
    [{ littleEndian: false }],
  ],
};
// In long.js and C#, a boolean after the bytes means "unsigned".
const NO_ORDER = [undefined, null, 1, -1, {}, true, false, 'left', 'bigint', 'table', 'cube'].map(
  (extra) => [extra],
);

describe.each([
  ['BE', 'LE'],
  ['LE', 'BE'],
])('a method that ends in %s', (own, other) => {
  describe.each([
    ['fromBytes', BigNumber, bytes],
    ['fromSignedBytes', BigNumber, bytes],
    ['toBytes', number, 4],
    ['toSignedBytes', number, 4],
  ])('%s', (stem, owner, first) => {
    const call = (...extras) => owner[stem + own](first, ...extras);

    test('refuses the other order, and names the right method', () => {
      for (const extras of ORDERS[other]) {
        expect(() => call(...extras)).toThrow(failure('INVALID_TYPE', `${stem}${own}: `));
        expect(() => call(...extras)).toThrow(`; use ${stem}${other}`);
      }
    });

    test('takes its own order, and arguments that name none', () => {
      for (const extras of [...ORDERS[own], ...NO_ORDER]) expect(call(...extras)).toEqual(call());
    });
  });
});

test.each([
  [{ endian: 'little' }, true],
  [{ endian: 'little', size: 2 }, false],
  [{ endian: 'little', size: 'auto' }, false],
  ['le', false],
])("the error for %j names bignum's result only if that is big-endian", (extra, isExplained) => {
  const explanation = 'to keep it, remove the options';
  expect(() => BigNumber.fromBytesBE(bytes, extra)).toThrow(
    expect.objectContaining({
      message: (isExplained ? expect : expect.not).stringContaining(explanation),
    }),
  );
});

test.each([
  [BigNumber, 'fromBytesLE', Buffer.of(1, 2, 3, 4)],
  [BigNumber, 'fromBytesLE', [1, 2, 3, 4]],
  [BigNumber, 'fromBytesLE', new ArrayBuffer(4)],
  [number, 'toBytesLE', 4],
])("bignum's little-endian words are refused if there are several (%#)", (owner, method, first) => {
  const call = (size) => owner[method](first, { endian: 'little', size });
  expect(() => call(2)).toThrow(failure('INVALID_TYPE', 'little-endian words of 2 bytes'));
  expect([1, 4, 'auto'].map(call)).toEqual(Array(3).fill(owner[method](first)));
});

test('the methods work as callbacks, whatever the key', () => {
  const texts = Array(20).fill('258');
  const results = [
    ...[bytes, bytes].map(BigNumber.fromBytesBE),
    ...Array.from(texts, BigNumber.from),
    ...['0102', '0102'].map(BigNumber.fromHex),
    BigNumber.fromBytesBE(bytes, 'little', { little: bytes }),
    BigNumber.from('258', 'hex', { hex: '258' }),
  ];
  expect(results).toEqual(Array(26).fill(number));
});

test.each([
  ['fromHex', '0201', 'le'],
  ['parse', '0201', 16, 'le'],
  ['from', '0x0201', 'le'],
])('%s refuses little-endian text, with a hint that works', (method, ...args) => {
  const hint = "BigNumber.fromBytesLE(Buffer.from(text, 'hex'))";
  expect(() => BigNumber[method](...args)).toThrow(failure('INVALID_TYPE', hint));
  expect(BigNumber.fromBytesLE(Buffer.from('0201', 'hex'))).toEqual(number);
  expect(BigNumber[method](...args.slice(0, -1), 'be')).toEqual(new BigNumber(0x0201));
});

test("from refuses 'hex' if it would change the number", () => {
  expect(() => BigNumber.from('10', 'hex')).toThrow(failure('INVALID_TYPE', 'BigNumber.fromHex'));
  expect(['0x102', 258].map((value) => BigNumber.from(value, 'hex'))).toEqual([number, number]);
});

test('toString refuses padding if it would change the text', () => {
  for (const padding of [2, 64])
    expect(() => number.toString(16, padding)).toThrow(failure('INVALID_TYPE', 'padStart'));
  expect([0, 1, 3].map((padding) => number.neg().toString(16, padding))).toEqual(
    Array(3).fill('-102'),
  );
});
