import { createHash } from 'node:crypto';
import * as raw from 'openssl-bignumber/openssl';
import { checkParity } from 'openssl-bignumber/parity';
import { cases, OPERATIONS } from '../../lib/parity/cases';
import { JUDGES } from '../../lib/parity/judging/judges';
import { sizeOf } from '../../lib/parity/values';
import { requestLine } from '../../lib/parity/drivers/wire';
import { failure } from '../support/errors';
import { sized } from '../support/sweeps';

const SHIFTS = { BN_add: (a, b) => a + b, BN_rshift: (a, n) => a >> BigInt(n) };

test('a difference has its kind, its smallest input and its count', async () => {
  const report = await checkParity(SHIFTS);
  expect(report).toMatchObject({
    ok: false,
    checked: ['BN_add', 'BN_rshift'],
    seed: 1,
    openssl: raw.OpenSSL_version(),
  });
  expect(report.notOffered).toHaveLength(OPERATIONS.length - 2);
  const count = expect.any(Number);
  expect(report.differences).toEqual([
    { operation: 'BN_rshift', kind: 'value', args: [-1n, 1], expected: 0n, actual: -1n, count },
    {
      operation: 'BN_rshift',
      kind: 'accepted',
      args: [0n, -1],
      expected: expect.any(raw.OpenSSLError),
      actual: 0n,
      count,
    },
  ]);
  expect(JSON.parse(JSON.stringify(report)).differences).toMatchObject([
    { args: ['-1', 1], expected: '0', actual: '-1' },
    { expected: { error: 'BN_rshift: invalid shift' } },
  ]);
});

test('an allowed difference is reported, and leaves ok true', async () => {
  const check = (allow) => checkParity(SHIFTS, { allow, cases: 200 });
  expect((await check(['BN_rshift:value'])).ok).toBe(false);
  expect(await check(['BN_rshift:value', 'BN_rshift:accepted'])).toMatchObject({
    ok: true,
    differences: [{ allowed: true }, { allowed: true }],
  });
});

test.each([
  [{}, {}],
  [SHIFTS, { only: ['BN_mul'] }],
  [SHIFTS, { only: [] }],
])('a check of nothing is not ok (%#)', async (port, options) => {
  const report = await checkParity(port, options);
  expect([report.ok, String(report)]).toEqual([
    false,
    expect.stringContaining('nothing was checked'),
  ]);
});

test.each([
  [{ BN_modexp() {} }, {}, 'OUT_OF_RANGE', 'did you mean BN_mod_exp?'],
  [{ add() {} }, {}, 'OUT_OF_RANGE', 'did you mean BN_add?'],
  [
    new (class {
      BN_rshfit() {}
    })(),
    {},
    'OUT_OF_RANGE',
    'did you mean BN_rshift?',
  ],
  [SHIFTS, { only: ['bn_mull'] }, 'OUT_OF_RANGE', 'did you mean BN_mul?'],
  [SHIFTS, { allow: ['BN_add'] }, 'OUT_OF_RANGE', 'BN_add:value, BN_add:refused'],
  [SHIFTS, { only: 'BN_add' }, 'INVALID_TYPE', 'options.only must be an array'],
  [SHIFTS, { cases: 0 }, 'OUT_OF_RANGE', 'options.cases'],
  [{ BN_add: 1 }, {}, 'INVALID_TYPE', 'port.BN_add must be a function'],
  [null, {}, 'INVALID_TYPE', 'port must be an object'],
])('a mistake in the call rejects (%#)', async (port, options, code, message) => {
  await expect(checkParity(port, options)).rejects.toEqual(failure(code, message));
});

test('a port may be async, be an instance, change its input, and give either root', async () => {
  class Port {
    raw = raw;
    async BN_lebin2bn(bytes) {
      return this.raw.BN_bin2bn(bytes.reverse());
    }
    BN_bn2bin = (a) => new Uint8Array(raw.BN_bn2bin(a));
    BN_mod_sqrt = (a, p) => (p - raw.BN_mod_sqrt(a, p)) % p;
  }
  expect(await checkParity(new Port(), { cases: 400 })).toMatchObject({
    ok: true,
    checked: { length: 3 },
  });
});

test('the raw binding, all of it, has no difference from itself', async () => {
  const report = await checkParity(raw, { cases: sized(40, 400) });
  const functions = Object.keys(raw).filter(
    (name) => typeof raw[name] === 'function' && name !== 'OpenSSLError',
  );
  expect([report.differences, report.checked.toSorted()]).toEqual([[], functions.sort()]);
});

test('nor have the functions that answer at random, under other seeds', async () => {
  for (let seed = 0; seed < sized(2, 50); seed++) {
    expect(await checkParity(raw, { seed, only: Object.keys(JUDGES), cases: 30 })).toMatchObject({
      ok: true,
    });
  }
});

describe('the cases', () => {
  test.each([1, 2, 7, 100, 5000])('number %i when that many are asked for', (count) => {
    expect([...cases('BN_usub', 1, count)]).toHaveLength(count);
  });

  test('grow to 4096 bits', () => {
    const sizes = [...cases('BN_sqr', 1, 4000)].map(({ args }) => Math.floor(sizeOf(args)));
    expect([sizes[0], Math.max(...sizes.slice(0, 400)) <= 16, Math.max(...sizes)]).toEqual([
      0,
      true,
      4096,
    ]);
  });

  test('fit on a line, stay under 4,000 digits, and follow from the seed alone', () => {
    const lines = (seed, names = OPERATIONS) =>
      names.flatMap((name) =>
        [...cases(name, seed, 40)].map(({ args }) => requestLine(name, args)),
      );
    const first = lines(1);
    expect(first.filter((line) => /[\n\r\v\f\0\x85\u2028]|\d{4001}/.test(line))).toEqual([]);
    expect(lines(2, ['BN_add'])).not.toEqual(lines(1, ['BN_add']));
    // A change to the cases changes this digest. Another platform or Node version must not.
    expect(createHash('sha1').update(first.join()).digest('hex')).toBe(
      'ebe6161f43793b3bb4237e1c61ec98b4fe21f810',
    );
  });
});

describe('the text', () => {
  test('shows where long numbers differ', async () => {
    const text = String(
      await checkParity({ BN_sqr: (a) => a * a + (a > 10n ** 100n ? 10n ** 90n : 0n) }),
    );
    expect(text).toMatch(/port {2}\d{12}…\d{12} \(\d+ digits\)\n +note {2}from character \d+/);
    expect(text).toContain('report.differences has');
  });

  test.each([
    [(a, b) => Number(a + b), 'that is a number, not a bigint'],
    [() => undefined, 'port  undefined'],
    [() => Promise.reject(new Error('\x1b[2J\nboom')), 'fails: \\u001b[2J\\u000aboom'],
  ])('explains an odd answer (%#)', async (BN_add, part) => {
    expect(String(await checkParity({ BN_add }, { cases: 1 }))).toContain(part);
  });

  test('fits a screen when everything differs', async () => {
    const port = Object.fromEntries(OPERATIONS.map((name) => [name, () => null]));
    const lines = String(await checkParity(port, { cases: 1 })).split('\n');
    expect([lines.length <= 50, lines.filter(({ length }) => length > 100)]).toEqual([true, []]);
  });
});
