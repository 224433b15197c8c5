// The class's conversions to and from bytes.
import { runInNewContext } from 'node:vm';
import { BigNumber } from 'openssl-bignumber';
import { BN_bin2bn } from 'openssl-bignumber/openssl';
import { failure } from '../support/errors';

const n = (value) => new BigNumber(value);
const hex = (text) => Buffer.from(text, 'hex');

describe('getBytes', () => {
  test.each([
    [true, '02010000eeee'],
    [false, '00000102eeee'],
  ])('pads the magnitude and leaves the rest of the buffer (littleEndian: %p)', (order, bytes) => {
    const buffer = Buffer.alloc(6, 0xee);
    n(-0x0102).getBytes(buffer, 4, order);
    expect(buffer).toEqual(hex(bytes));
  });

  test.each([
    [-1, 'OUT_OF_RANGE'],
    [5, 'OUT_OF_RANGE'],
    [1.5, 'OUT_OF_RANGE'],
    [1, 'DOES_NOT_FIT'],
    [0, 'DOES_NOT_FIT'],
  ])('writes nothing when bufsize is %p', (size, code) => {
    const buffer = Buffer.alloc(4, 0xee);
    expect(() => n(0x0102).getBytes(buffer, size, true)).toThrow(
      failure(code, 'getBytes: bufsize'),
    );
    expect(buffer).toEqual(hex('eeeeeeee'));
  });
});

test.each([
  [0, 0, ''],
  [0, 2, '0000'],
  [128, 0, '80'],
  [-0x0102, 1, '0102'],
  [0x0100, 3, '000100'],
])('toByteVector of %i with minSize %i is %j', (value, minSize, bytes) => {
  expect(n(value).toByteVector(minSize, false)).toEqual(hex(bytes));
  expect(n(value).toByteVector(minSize, true)).toEqual(hex(bytes).reverse());
});

describe.each([
  [
    'Bytes',
    [
      [0, undefined, ''],
      [128, undefined, '80'],
      [256, undefined, '0100'],
      [1, 3, '000001'],
    ],
    [
      [256, 1],
      [1, 0],
      [-1, 4],
      [-1, undefined],
    ],
  ],
  [
    'SignedBytes',
    [
      [0, undefined, '00'],
      [127, undefined, '7f'],
      [128, undefined, '0080'],
      [-128, undefined, '80'],
      [-129, undefined, 'ff7f'],
      [-1, undefined, 'ff'],
      [-2, 3, 'fffffe'],
      [2, 3, '000002'],
    ],
    [
      [128, 1],
      [-129, 1],
      [0, 0],
    ],
  ],
])('to%s and back', (kind, fitting, tooLarge) => {
  test.each(fitting)('%i with size %p is %j', (value, size, bytes) => {
    expect(n(value)[`to${kind}BE`](size)).toEqual(hex(bytes));
    expect(n(value)[`to${kind}LE`](size)).toEqual(hex(bytes).reverse());
    expect(BigNumber[`from${kind}BE`](hex(bytes))).toEqual(n(value));
    expect(BigNumber[`from${kind}LE`](hex(bytes).reverse())).toEqual(n(value));
  });

  test.each(tooLarge)('%i does not fit size %p', (value, size) => {
    expect(() => n(value)[`to${kind}BE`](size)).toThrow(failure('DOES_NOT_FIT'));
    expect(() => n(value)[`to${kind}LE`](size)).toThrow(failure('DOES_NOT_FIT'));
  });
});

describe.each([
  ['this realm', () => new Uint8Array(3)],
  ['another realm', () => runInNewContext('new Uint8Array(3)')],
  ['a Buffer', () => Buffer.alloc(3)],
  ['a view with an offset', () => new Uint8Array(32).fill(0xee).subarray(5, 8)],
  ['shared memory', () => new Uint8Array(new SharedArrayBuffer(16), 3, 3)],
])('bytes from %s', (_, make) => {
  test('are read', () => {
    const bytes = make();
    bytes.set([1, 2, 3]);
    expect([new BigNumber(bytes, true), BN_bin2bn(bytes)]).toEqual([n(0x030201), 0x010203n]);
  });

  test('are written, and the memory around them is unchanged', () => {
    const bytes = make();
    const expected = [...new Uint8Array(bytes.buffer)];
    expected.splice(bytes.byteOffset, 3, 0, 1, 2);
    n(0x0102).getBytes(bytes, 3, false);
    expect([...new Uint8Array(bytes.buffer)]).toEqual(expected);
  });
});

test('bytes come out as a Buffer', () => {
  expect(Buffer.isBuffer(n(1).toByteVector(4, true))).toBe(true);
});

test('a detached array is refused, not read as zero', () => {
  const bytes = Uint8Array.of(1, 2, 3);
  structuredClone(bytes.buffer, { transfer: [bytes.buffer] });
  expect(() => BigNumber.fromBytesLE(bytes)).toThrow(failure('INVALID_TYPE', 'detached'));
  expect(() => BN_bin2bn(bytes)).toThrow(failure('INVALID_TYPE', 'detached'));
});

test("a conversion leaves nothing behind for the next one, around the addon's 256-byte scratch number", () => {
  for (const size of [300, 257, 256, 255, 32, 9, 1, 0]) {
    const ones = Buffer.alloc(size, 0xff);
    expect(BigNumber.fromBytesBE(ones).toBigInt()).toBe((1n << BigInt(8 * size)) - 1n);
    expect(BigNumber.fromBytesLE(ones).toBytesBE()).toEqual(ones);
    expect([BigNumber.fromBytesLE(Buffer.alloc(size)), n(0).toBytesLE(size)]).toEqual([
      n(0),
      Buffer.alloc(size),
    ]);
  }
});
