// The size and the sign of a bigint.
import { bitLength, byteLength, checkPowerSize, log2, signedAs } from '../../lib/core/magnitude';
import { bits, byteCount } from '../support/model';

test('the size is right near every power of two, within the range of a double and beyond it', () => {
  const values = Array.from({ length: 1100 }, (_, i) => 1n << BigInt(i))
    .flatMap((power) => [power - 1n, power, power + power / 3n])
    .flatMap((value) => [value, -value]);
  expect(values.filter((a) => bitLength(a) !== bits(a) || byteLength(a) !== byteCount(a))).toEqual(
    [],
  );
});

test('zero counts as positive', () => {
  expect([-1n, 0n, 1n].map((original) => signedAs(original, 5n))).toEqual([-5n, 5n, 5n]);
});

test.each([1, 40, 700, 5000])('log2 of -3^%i has the precision of a double', (exponent) => {
  expect(log2(-(3n ** BigInt(exponent)))).toBeCloseTo(exponent * Math.log2(3), 10);
});

test.each([
  [2n, 101n, false],
  [-2n, 102n, true],
  [3n, 64n, true],
  [-1n, 10n ** 400n, false],
  [0n, 10n ** 400n, false],
])('%p^%p is clearly over 100 bits: %p', (base, exponent, isOver) => {
  const check = expect(() => checkPowerSize(base, exponent, 'power', 100));
  (isOver ? check : check.not).toThrow('limit');
});
