// The regions of input, and what an entry of the option `allow` covers.
import * as raw from 'openssl-bignumber/openssl';
import { checkParity } from 'openssl-bignumber/parity';
import { regionsOf } from '../../../lib/parity/cases/test-case';
import { ROWS } from '../rows';

const wrongIf = (isHit) => ({ BN_add: (a, b) => a + b + (isHit(a, b) ? 1n : 0n) });
const check = (isHit, ...regions) =>
  checkParity(wrongIf(isHit), {
    cases: 200,
    allow: regions.map((region) => `BN_add:value${region && ':'}${region}`),
  });

test.each([
  ['BN_add', [1n, 2n], 'ordinary'],
  ['BN_add', [-1n, 0n], 'negative,zero'],
  ['BN_rshift', [1n, -1], 'negative'],
  ['BN_rand', [8, -1, 0], 'ordinary'],
  ['toByteVector', [1n, 1, false], 'ordinary'],
  ['toByteVector', [1n, 0, true], 'zero'],
  ['BN_bin2bn', [Buffer.of()], 'zero'],
  ['BN_bin2bn', [Buffer.of(0)], 'ordinary'],
  ['BN_hex2bn', [''], 'zero'],
])('%s%p is %s', (name, args, regions) => {
  expect(regionsOf(ROWS[name], args).join()).toBe(regions);
});

test('a difference has the count and the smallest input of each region', async () => {
  const hits = ['-1,0', '-3,1', '0,2', '0,3', '2,3'];
  const seen = [];
  const { differences } = await check((a, b) => hits.includes(`${a},${b}`) && seen.push([a, b]));
  const countOf = (isIn) => seen.filter((args) => args.some(isIn)).length;
  expect(differences).toMatchObject([{ count: seen.length, args: [-1n, 0n] }]);
  expect(differences[0].regions).toEqual([
    {
      region: 'negative',
      count: countOf((x) => x < 0n),
      args: [-1n, 0n],
      expected: -1n,
      actual: 0n,
    },
    { region: 'zero', count: countOf((x) => x === 0n), args: [-1n, 0n], expected: -1n, actual: 0n },
    { region: 'ordinary', count: 1, args: [2n, 3n], expected: 5n, actual: 6n },
  ]);
});

test.each([
  ['zero', (a) => a === 0n],
  ['negative', (a) => a < 0n],
  ['zero', (a, b) => a < 0n && b === 0n],
  ['negative zero', (a) => a <= 0n],
  ['zero ordinary', (a, b) => a >= 0n && b >= 0n],
])('the text suggests allowing %j, which is both enough and necessary', async (wanted, isHit) => {
  const regions = [...String(await check(isHit)).matchAll(/'BN_add:value:(\w+)',/g)].map(
    ([, region]) => region,
  );
  expect(regions.join(' ')).toBe(wanted);
  expect(await check(isHit, ...regions)).toMatchObject({
    ok: true,
    warnings: [],
    differences: [{ allowed: true }],
  });
  expect((await check(isHit, ...regions.slice(1))).ok).toBe(false);
});

test('allowing one region hides nothing else, and the text shows what it does not cover', async () => {
  const report = await checkParity(
    { BN_bn2hex: (a) => (a === 0n || a === 3n ? '00' : raw.BN_bn2hex(a)) },
    { cases: 40, allow: ['BN_bn2hex:value:zero'] },
  );
  expect(report).toMatchObject({ ok: false, differences: [{ args: [0n] }] });
  expect(String(report)).toMatch(
    /, 1 allowed\n +call {2}BN_bn2hex\(3\)[^]*allow {2}'BN_bn2hex:value:ordinary',\n/,
  );
});

test.each([
  [() => true, [''], [/^allowing BN_add:value hides \d+ ordinary cases/]],
  [(a) => a < 0n, [''], []],
  [() => true, ['negative', 'zero', 'ordinary'], []],
  [(a) => a < 0n, ['negative', 'ordinary'], [/BN_add:value:ordinary matched nothing/]],
  [() => false, [''], [/BN_add:value matched nothing/]],
])('warnings leave ok true (%#)', async (isHit, regions, patterns) => {
  const report = await check(isHit, ...regions);
  expect(report).toMatchObject({
    ok: true,
    warnings: patterns.map((pattern) => expect.stringMatching(pattern)),
  });
  expect(String(report).match(/(?<=^warning: ).*/gm) ?? []).toEqual(report.warnings);
});
