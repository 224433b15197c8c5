// What the generated test cases cover, and that the seed alone decides them.
import { createHash } from 'node:crypto';
import { classic } from 'openssl-bignumber/srp6';
import { testCaseOf } from '../../../lib/parity/cases/test-case';
import { formatRequest } from '../../../lib/parity/ports/protocol';
import { DEFAULT_MAX_BITS } from '../../../lib/parity/vocabulary/settings';
import { resultFields } from '../../../lib/parity/vocabulary/values';
import { bits } from '../../support/model';
import { sized, thinned } from '../../support/sweeps';
import { casesOf, METHODS, ROWS } from '../rows';

const NAMES = Object.keys(ROWS);
const SEEDS = sized([1], [1, 2, 3, 4, 5]);
const linesOf = (name, options) =>
  casesOf(name, options).map(({ args }) => formatRequest({ name, args }));
const sizeOf = (value) =>
  typeof value === 'bigint' ? bits(value) : Buffer.isBuffer(value) ? 8 * value.length : 0;
const largestIn = (all) =>
  Math.max(
    0,
    ...all.flatMap(({ args, expected }) => [...args, ...resultFields(expected.result)].map(sizeOf)),
  );

test.each([1, 2, 7, 100, 5000])('asking for %i cases gives that many', (count) => {
  expect(casesOf('BN_usub', { cases: count })).toHaveLength(count);
});

test.each(SEEDS)(
  'with seed %i, the cases have every power of two up to 528 bits, and other numbers of nearly every length',
  (seed) => {
    const values = casesOf('asHexStr', { seed }).map(({ args }) => args[0]);
    const others = new Set(values.filter((x) => x & (x - 1n)).map(bits));
    const lengths = Array.from({ length: 528 }, (_, i) => i + 1);
    expect(lengths.filter((length) => !values.includes(1n << BigInt(length - 1)))).toEqual([]);
    expect(lengths.filter((length) => !others.has(length)).length).toBeLessThan(20);
  },
);

test.each(
  thinned(
    NAMES.filter((name) => /mod|montgomery/i.test(name) && !/nist|BN_mod_word/.test(name)),
    6,
  ),
)("%s is tested with the game's modulus N", (name) => {
  expect(casesOf(name, { cases: 400 }).map(({ args }) => args.at(-1))).toContain(
    classic.N.toBigInt(),
  );
});

test.each(
  SEEDS.flatMap((seed) => ['getBytes', 'toByteVector', 'setBinary'].map((name) => [seed, name])),
)(
  "with seed %i, %s gets each of a login's widths, full and one and two bytes short",
  (seed, name) => {
    const generated = casesOf(name, { seed }).map(({ args: [x, size, little], expected }) =>
      name === 'setBinary'
        ? [size.length, bits(expected.result), little].join()
        : [size, bits(x), little].join(),
    );
    const wanted = [16, 20, 32, 40, 64, 128, 256].flatMap((width) =>
      [0, 1, 8, 9, 16, 17].flatMap((missing) =>
        [false, true].map((little) => [width, 8 * width - missing, little].join()),
      ),
    );
    expect(wanted.filter((each) => !generated.includes(each))).toEqual([]);
  },
);

test.each(sized([64], [1, 8, 64, 2240]))(
  'with a maxBits of %i, no operand or result is larger',
  (maxBits) => {
    const tooLarge = NAMES.filter(
      (name) => largestIn(casesOf(name, { maxBits, cases: sized(20, 400) })) > Math.max(8, maxBits),
    );
    expect(tooLarge).toEqual([]);
  },
);

test.each([100, 2240, DEFAULT_MAX_BITS])('sums and products reach a maxBits of %i', (maxBits) => {
  for (const name of ['add', 'mul'])
    expect(largestIn(casesOf(name, { maxBits, cases: 1000 })) / maxBits).toBeCloseTo(1, 1);
});

test('a maxBits above the default adds a few cases, and changes none', () => {
  const [usual, raised] = [{}, { maxBits: 100_000 }].map((options) =>
    casesOf('mul', { cases: 100, ...options }),
  );
  expect([raised.length, raised.slice(0, 100)]).toEqual([132, usual]);
  expect(largestIn(raised) / 100_000).toBeCloseTo(1, 1);
});

test('a class gets only inputs on which OpenSSL and our class agree', () => {
  const argsOf = (name) => casesOf(name, { cases: 400 }).map(({ args }) => args);
  const texts = argsOf('setHexStr').map(([, text]) => text);
  expect([
    argsOf('div').some(([, y]) => y === 0n),
    argsOf('modExp').some(([, e, m]) => e < 0n || m === 0n),
    argsOf('getBytes').some(([x, size]) => bits(x) > 8 * size),
    ['+1', '0x1', '1.5', ' 1'].filter((text) => texts.includes(text)),
    ['', '-', '-0'].filter((text) => !texts.includes(text)),
  ]).toEqual([false, false, false, [], []]);
});

// OpenSSL refuses any text that starts with a space. It is a test case only if our class refuses it too.
test.each([
  ['setHexStr', ['1', '+a', '-F', '0x10'], ['', '+-1', '0x', '0x0x1', '`', 'g', '1g']],
  ['setDecStr', ['1', '+1', '-10'], ['', '+-1', 'a1', '1a']],
])('after a space, %s is not tested with %j, and must refuse %j', (name, accepted, refused) => {
  const expectedFor = (text) => testCaseOf(ROWS[name], [0n, ` ${text}`], 64)?.expected;
  expect([accepted.map(expectedFor), refused.map(expectedFor)]).toEqual([
    accepted.map(() => undefined),
    refused.map(() => ({ result: false })),
  ]);
});

test('cases fit on a line, and stay under 4,000 digits', () => {
  const lines = thinned(NAMES, 4).flatMap((name) => linesOf(name, { cases: 100 }));
  expect(lines.filter((line) => /[\n\r\v\f\0\x85\u2028]|\t-?\d{4001}/.test(line))).toEqual([]);
});

test('cases depend only on the seed', () => {
  expect(linesOf('add', { seed: 2, cases: 40 })).not.toEqual(linesOf('add', { cases: 40 }));
  // Between them, these use every generator of arguments.
  const names = `BN_mul BN_mod BN_exp BN_rshift BN_add_word BN_mod_inverse BN_mod_sqrt BN_mod_lshift_quick
    BN_mod_exp_mont BN_mpi2bn BN_asc2bn BN_rand BN_check_prime BN_generate_prime_ex setDword getBytes`;
  const lines = names.split(/\s+/).flatMap((name) => linesOf(name, { cases: 100 }));
  // A change to a generator changes this digest. A new row, platform or Node version must not.
  expect(createHash('sha1').update(lines.join()).digest('hex')).toBe(
    'b7fcd1fa01fb7d5ca9956b2ba0febecaf1592fb0',
  );
});

// tsc holds the result types of the functions to the raw binding's signatures.
test.each(METHODS)('the results of %s have the type that its row declares', (name) => {
  const typeOf = (value) =>
    Buffer.isBuffer(value) ? 'bytes' : value === false ? 'false' : typeof value;
  const ALSO = {
    sign: ['number'],
    boolean: ['boolean', 'false'],
    'bigint or false': ['bigint', 'false'],
  };
  const { resultType } = ROWS[name];
  const types = casesOf(name, { cases: 40 }).map(({ expected }) => typeOf(expected.result));
  expect(new Set(types)).toEqual(new Set(ALSO[resultType] ?? [resultType]));
});
