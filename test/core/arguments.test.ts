// The argument checks, at the edges of their ranges.
import { BigNumber } from 'openssl-bignumber';
import { bitCount, byteCount, count, operand, radixOf } from '../../lib/core/arguments';
import { hasCode } from '../../lib/core/errors';
import { failure } from '../support/errors';

test("a subclass with fields, and another copy of the package's number, are accepted as operands", () => {
  const own = Object.assign(new BigNumber(5), { unit: 'gold' });
  const foreign = { [Symbol.for('openssl-bignumber.BigNumber')]: true, value: 6n, unit: 'gold' };
  expect([operand(own, ''), operand(foreign, '')]).toEqual([5n, 6n]);
});

test.each([
  [
    () => operand({ value: 6n, unit: 'gold' }, 'x'),
    'INVALID_TYPE',
    /not an object of type Object$/,
  ],
  [() => count(-1, 'x'), 'OUT_OF_RANGE', /not be negative/],
  [() => count(0, 'x', 1), 'OUT_OF_RANGE', /at least 1/],
  [() => byteCount(2 ** 21 + 1, 'x'), 'LIMIT', /16777216/],
  [() => radixOf(1, 'x'), 'OUT_OF_RANGE', /from 2 to 36/],
])('a check refuses a value just outside its range (%#)', (call, code, message) => {
  expect(call).toThrow(failure(code));
  expect(call).toThrow(message);
});

test('a count of bits may be 0', () => {
  expect(bitCount(0, 'x')).toBe(0);
});

test('hasCode accepts any thrown value, and matches only the given code', () => {
  const thrown = [
    { code: 'ERR_BN_LIMIT' },
    { code: 'ERR_BN_LOAD' },
    new Error(),
    'text',
    null,
    undefined,
  ];
  expect(thrown.filter((error) => hasCode(error, 'ERR_BN_LIMIT'))).toEqual([thrown[0]]);
});
