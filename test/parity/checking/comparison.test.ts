// How a port's result is compared with OpenSSL's, above all where several results are right.
import {
  callsNeeded,
  comparatorFor,
  RepeatDetector,
} from '../../../lib/parity/checking/comparison';
import { ROWS } from '../rows';

const caseOf = (args, result = 0n) => ({ args, expected: { result } });

test.each([
  ['BN_rand', [4, -1, 0], [0n, 15n], [-1n, 16n, 3]],
  ['BN_rand', [4, 0, 0], [8n, 15n], [7n]],
  ['BN_rand', [4, -1, 1], [1n, 15n], [14n]],
  ['BN_priv_rand', [4, 1, 1], [13n, 15n], [11n, 14n, 5n]],
  ['setRand', [9n, 4], [9n, 15n], [7n, 8n, 17n]],
  ['BN_rand_range', [5n], [0n, 4n], [-1n, 5n, 1]],
  ['BN_priv_rand_range', [1n], [0n], [1n]],
  ['BN_mod_sqrt', [2n, 7n], [3n, 4n], [2n, -3n, 10n]],
  ['BN_mod_sqrt', [0n, 7n], [0n], [7n]],
  ['BN_mod_sqrt', [-5n, 7n], [3n, 4n], [2n]],
  ['BN_mod_sqrt', [9n, 7n], [3n, 4n], [2n]],
  // Each wrong result breaks one condition. In order: it is too short, too long, not prime, has the
  // wrong remainder if there is an `add`, and is not safe if it must be.
  ['BN_generate_prime_ex', [5, false], [17n, 31n], [13n, 37n, 21n, -17n]],
  ['BN_generate_prime_ex', [6, true], [47n, 59n], [23n, 83n, 35n, 53n]],
  ['BN_generate_prime_ex', [6, false, 4n], [37n], [29n, 73n, 33n, 43n]],
  ['BN_generate_prime_ex', [6, true, 8n], [59n], [11n, 83n, 35n, 47n, 43n]],
  ['BN_generate_prime_ex', [6, false, 10n, 3n], [43n], [23n, 73n, 33n, 41n]],
  ['BN_generate_prime_ex', [8, true, 8n, 7n], [167n], [47n, 263n, 135n, 179n, 151n]],
  ['OpenSSL_version', [], ['mine', ''], [3]],
])('%s%p accepts %p, and rejects %p', (name, args, right, wrong) => {
  const mismatchOf = (result) => comparatorFor(ROWS[name], caseOf(args))({ result });
  expect([!ROWS[name].validator, right.map(mismatchOf), wrong.map(mismatchOf)]).toEqual([
    false,
    right.map(() => undefined),
    wrong.map(() => ({ kind: 'value', note: expect.any(String) })),
  ]);
});

test.each([
  ['compareTo', -1, { result: -7 }, undefined],
  ['compareTo', -1, { result: 0 }, { kind: 'value' }],
  ['compareTo', 1, { result: 0.5 }, { kind: 'value' }],
  ['BN_cmp', -1, { result: -7 }, { kind: 'value' }],
  ['add', 1n, { result: 2n }, { kind: 'value' }],
  ['add', 1n, { error: 'no' }, { kind: 'refused' }],
])('%s has the one right result %p (%#)', (name, expected, actual, mismatch) => {
  const testCase = caseOf([], expected);
  expect([
    !ROWS[name].validator,
    callsNeeded(ROWS[name], testCase),
    comparatorFor(ROWS[name], testCase)(actual),
  ]).toEqual([true, 1, mismatch]);
});

test('where OpenSSL fails, the port must fail too, and is called only once', () => {
  const testCase = { args: [-1, 0, 0], expected: { error: 'no' } };
  const mismatches = [{ error: 'other' }, { result: 0n }].map(
    comparatorFor(ROWS.BN_rand, testCase),
  );
  expect([callsNeeded(ROWS.BN_rand, testCase), mismatches]).toEqual([
    1,
    [undefined, { kind: 'accepted' }],
  ]);
});

test.each([
  ['BN_rand', [4, -1, 0], 64, [0n, 15n], undefined],
  ['BN_rand', [4, -1, 0], 64, [0n, 7n], 'bit 3 was 0'],
  ['BN_rand', [4, -1, 0], 64, [0n, 14n], 'bit 0 was 0'],
  ['BN_rand', [4, -1, 0], 64, [1n, 15n], 'bit 0 was 1'],
  ['BN_mod_sqrt', [2n, 7n], 1, [3n], undefined],
  ['BN_generate_prime_ex', [5, false], 1, [17n], undefined],
  ['OpenSSL_version', [], 1, ['mine'], undefined],
  ['BN_rand', [4, 0, 1], 64, [9n, 15n], undefined],
  ['BN_rand', [4, 0, 1], 64, [13n, 15n], 'bit 2 was 1'],
  ['setRand', [0n, 4], 64, [9n], 'bit 1 was 0'],
  ['BN_priv_rand', [4, -1, 0], 64, [0n, 7n], 'bit 3 was 0'],
  ['BN_priv_rand_range', [32n], 160, [0n, 15n], 'bit 4 was 0'],
  // The top bit must vary if it is 1 in at least a quarter of the range.
  ['BN_rand_range', [32n], 160, [0n, 15n], 'bit 4 was 0'],
  ['BN_rand_range', [22n], 160, [0n, 15n], 'bit 4 was 0'],
  ['BN_rand_range', [21n], 160, [0n, 15n], undefined],
  ['BN_rand_range', [21n], 160, [0n, 7n], 'bit 3 was 0'],
  ['BN_rand_range', [3n], 160, [0n, 1n], 'bit 1 was 0'],
  ['BN_rand_range', [1n], 160, [0n], undefined],
])(
  '%s%p is called %i times, and the results %p give the note: %s',
  (name, args, calls, results, note) => {
    const compare = comparatorFor(ROWS[name], caseOf(args));
    const notes = Array.from(
      { length: calls },
      (_, i) => compare({ result: results[i % results.length] })?.note,
    );
    expect([callsNeeded(ROWS[name], caseOf(args)), notes]).toEqual([
      calls,
      Array(calls)
        .fill(undefined)
        .with(-1, note && `${note} in all ${calls} draws`),
    ]);
  },
);

test.each([
  [79, 0, undefined],
  [80, 0, 'it has drawn this number before'],
  [80, 16_383, 'it has drawn this number before'],
  [80, 16_384, undefined],
])(
  'a number of %i random bits that repeats in another case, after %i others, gives the note: %s',
  (size, others, note) => {
    const repeats = new RepeatDetector();
    const noteOn = (result) =>
      comparatorFor(ROWS.BN_rand, caseOf([size, -1, 0]), repeats)({ result })?.note;
    const first = Array.from({ length: others + 1 }, (_, i) => noteOn(BigInt(i)));
    expect([first.filter(Boolean), noteOn(0n)]).toEqual([[], note]);
  },
);
