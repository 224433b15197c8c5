// Which fields a driver's response may have, and how they are read. drivers.test.ts runs real drivers.
import { TEXT_PROTOCOL } from '../../../lib/parity/ports/protocol';
import { fromDecimal } from '../../../lib/parity/vocabulary/values';
import { ROWS } from '../rows';

const parse = (name, fields) =>
  TEXT_PROTOCOL.parseResponse({ resultType: ROWS[name].resultType }, `ok\t${fields}`);

test.each([
  ['BN_add', '+1', 1n],
  ['BN_add', '-10', -10n],
  ['BN_add', '-01', -1n],
  // A negative zero is a bug in the port, so it stays text and becomes a difference.
  ['BN_add', '-0', '-0'],
  ['BN_add', '-00', '-00'],
  ['BN_is_odd', '1', true],
  ['BN_is_odd', 'True', true],
  ['BN_is_odd', '0', false],
  ['BN_is_odd', 'FALSE', false],
  ['BN_bn2bin', '', Buffer.of()],
  ['BN_bn2bin', '0aF9', Buffer.of(0x0a, 0xf9)],
  ['BN_bn2hex', '', ''],
  ['setHexStr', '0', false],
  ['setHexStr', 'False', false],
  ['setHexStr', '1\t5', 5n],
])('the result of %s may be written as %j', (name, fields, result) => {
  expect(parse(name, fields)).toEqual({ result });
});

test.each([
  ...['', '+-1', 'x1', '1x'].map((field) => ['BN_add', field, 'a decimal integer']),
  ...['', '2', '01', 'untrue', 'falsely'].map((field) => ['BN_is_odd', field, '1 or 0']),
  ...['a', 'abc', '`0', 'g0'].map((field) => ['BN_bn2bin', field, 'hex in whole bytes']),
  ...['10', '01'].map((field) => ['setHexStr', field, '1 or 0']),
])('the result of %s may not be written as %j', (name, fields, format) => {
  expect(parse(name, fields)).toEqual({ expectedFormat: expect.stringContaining(format) });
});

test.each(['', ' 1', '1 ', '0x1'])("a class's asDecStr of %j is not read as a number", (text) => {
  expect(fromDecimal(text)).toBe(text);
});
