// Temporary buffers are zeroed, and new buffers own their memory.
import { textToBytes, withJoined, withScratch, newBufferFilledBy } from '../../lib/core/buffers';

// V8 keeps a buffer of up to 64 bytes in its heap, and the scratch buffer has 1024 bytes.
describe.each([0, 1, 64, 65, 1024, 1025])('%i bytes', (size) => {
  test('of temporary memory start as zeros, and are zeroed again even after a throw', () => {
    const lent = [];
    const use = (bytes) => {
      expect(bytes).toEqual(Buffer.alloc(size));
      lent.push(bytes.fill(7));
      throw new Error('broken');
    };
    expect(() => withScratch(size, use)).toThrow('broken');
    expect(() => withScratch(size, use)).toThrow('broken');
    expect(lent).toEqual([Buffer.alloc(size), Buffer.alloc(size)]);
    expect(lent[0] === lent[1]).toBe(size <= 1024);
  });

  test('are returned complete, in memory that no later call changes', () => {
    const made = [1, 2].flatMap((byte) => [
      newBufferFilledBy(size, (bytes) => bytes.fill(byte)),
      textToBytes(`0${byte}`.repeat(size), 'hex'),
    ]);
    expect(made).toEqual([1, 1, 2, 2].map((byte) => Buffer.alloc(size, byte)));
    expect(made.map(({ buffer }) => buffer.byteLength)).toEqual(Array(4).fill(size));
  });
});

test('a nested call gets different temporary memory', () => {
  const outer = withJoined([Buffer.of(1), Buffer.of(2, 3)], (bytes) => [
    withJoined([Buffer.of(9, 9)], (inner) => [...inner]),
    [...bytes],
  ]);
  expect(outer).toEqual([
    [9, 9],
    [1, 2, 3],
  ]);
});

test.each([
  ['Zoë😀\ud800', undefined],
  ['AQ\r\n  AB\nAQ==', 'base64'],
])('%j has the bytes that Buffer.from gives it', (text, encoding) => {
  expect(textToBytes(text, encoding)).toEqual(Buffer.from(text, encoding));
});
