// When no login works, the check names the mistakes that the port makes, and no others.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkLogin } from 'openssl-bignumber/parity';
import * as srp6 from 'openssl-bignumber/srp6';
import { MISTAKE_ROWS } from '../../../../lib/parity/login/mistakes/rows';
import { ROOT } from '../../../support/child';
import { hashPasswordsInOneRound } from '../../../support/password-hash';
import { sized, sweep, thinned } from '../../../support/sweeps';
import { plainPort, sha256 } from '../plain-port';
import { mistakenPort } from './mistaken-port';

hashPasswordsInOneRound();

// The search gives up after a time. This clock moves only when it is read, so that a busy machine
// gets as far as an idle one.
beforeEach(() => {
  let now = 0;
  jest.spyOn(performance, 'now').mockImplementation(() => (now += 0.25));
});

const [SIGN_UP, CLIENT, SERVER] = ['register', 'answerChallenge', 'startLogin'];
const check = (port, role, options = {}) =>
  checkLogin(port, { only: role && [role], cases: 2, ...options });
const mistakesOf = async (...args) =>
  (await check(...args)).differences.map(({ cause, mistakes }) => mistakes ?? cause);

const EACH_ROW = MISTAKE_ROWS.flatMap(({ name, variants, changes, onlyIn }) =>
  variants.flatMap((variant) => changes.map((_, form) => [name, variant, form, onlyIn])),
);

/** The roles in which the port disagrees with our own login. */
async function failingRoles(port, variant) {
  const [right, name] = [srp6[variant], 'a@b.c'];
  const row = await right.register(name, 'secret', { salt: sha256('salt') });
  const plain = (value) => value.asHexStr?.() ?? value;
  async function logsIn(client, server) {
    const challenge = await server.startLogin(name, row);
    const answer = await client.answerChallenge(name, 'secret', {
      salt: row.salt,
      publicKey: plain(challenge.publicKey),
    });
    const session = await challenge.verify(plain(answer.publicKey), plain(answer.proof));
    return session && (answer.verify?.(session.serverProof) ?? !answer.verify);
  }
  const passes = [
    row.verifier.equals(port.register(name, 'secret', row).verifier),
    await logsIn(port, right),
    await logsIn(right, port),
  ];
  return [SIGN_UP, CLIENT, SERVER].filter((_, i) => !passes[i]);
}

test.each(
  thinned(
    EACH_ROW.filter(([, variant]) => sized(variant === 'classic', true)),
    12,
  ),
)('%s of %s, in form %i, is named in each role that fails', async (name, variant, form, onlyIn) => {
  const port = mistakenPort([name], { variant, isOtherForm: form > 0 });
  const only = onlyIn ? [onlyIn] : await failingRoles(port, variant);
  // The server of version 2 is slow, and has the steps of version 1's.
  if (variant === 'battleNetV2' && only.length > 1 && only.at(-1) === SERVER) only.pop();
  const { differences } = await checkLogin(port, { variant, only, cases: 1 });
  expect(only).not.toEqual([]);
  expect(differences.map(({ operation, mistakes }) => [operation, mistakes])).toEqual(
    only.map((role) => [role, [name]]),
  );
});

sweep('a sign-up that refuses plain passwords gets its mistake', async () => {
  const right = mistakenPort(['salt.last']);
  const register = (name, password, options) =>
    /[a-z]/.test(password) && right.register(name, password, options);
  expect(await mistakesOf({ register }, SIGN_UP, { cases: 60 })).toEqual([['salt.last']]);
});

test('x read big-endian gives the known verifier', () => {
  const salt = Buffer.from(Array.from({ length: 32 }, (_, i) => i + 1));
  const startOf = (port) =>
    port.register('hero', 'swordfish', { salt }).verifier.toString('hex', 0, 4);
  expect([mistakenPort(['x.bigEndian']), mistakenPort([])].map(startOf)).toEqual([
    'ca9c74cf',
    '4d1c129d',
  ]);
});

sweep.each([
  [CLIENT, ['x.bigEndian', 'u.bigEndian', 'S.reversed']],
  [
    CLIENT,
    [
      'N.reversedInProof',
      'x.bigEndian',
      'keys.reversed',
      'keys.reversedInHashes',
      'u.bigEndian',
      'S.reversed',
    ],
  ],
  [CLIENT, ['salt.reversed', 'salt.reversedInProof']],
  [CLIENT, ['K.swapped', 'K.reversed', 'M1.reversed']],
  [SERVER, ['N.reversed', 'N.reversedInProof', 'K.hashOfS']],
  [SERVER, ['keys.reversedInU', 'u.bigEndian', 'M2.reversed']],
  [SERVER, ['keys.reversed', 'keys.reversedInHashes']],
  [SIGN_UP, ['salt.reversed', 'salt.asHex', 'passwordHash.asHex']],
  [CLIENT, ['k.unpadded', 'nameHash.lowerCase', 'u.swapped'], 'battleNetV1'],
])('%s with the mistakes %j gets all of them', async (role, names, variant = undefined) => {
  expect(await mistakesOf(mistakenPort(names, { variant }), role, { variant })).toEqual([names]);
});

sweep.each([
  [SIGN_UP, ['salt.reversed', 'v.reversed'], "byte order of MaNGOS's columns"],
  [SERVER, ['salt.reversedInProof', 'v.reversed'], "byte order of MaNGOS's columns"],
  [SERVER, ['N.reversed'], 'can still work with clients'],
])('%s with the mistakes %j gets a sentence of their own', async (role, names, sentence) => {
  const report = await check(mistakenPort(names), role);
  expect(report.differences).toMatchObject([
    { cause: 'always', mistakes: names, hint: expect.stringContaining(sentence) },
  ]);
  expect(String(report).match(/(?<=^ {2}mistake {2})[\w.]+|(?<=^ +)hint/gm)).toEqual([
    ...names,
    'hint',
  ]);
});

test.each(
  thinned(
    [
      [SIGN_UP, 'battleNetV2', 'battleNetV1'],
      [SIGN_UP, 'battleNetV1', 'classic'],
      [CLIENT, 'classic', 'battleNetV1'],
      [SERVER, 'classic', 'battleNetV2'],
      [SERVER, 'battleNetV1', 'battleNetV2'],
    ],
    5,
  ),
)('%s of %s that is checked as %s is told its variant', async (role, actual, variant) => {
  expect(await mistakesOf(plainPort({}, actual), role, { variant })).toEqual([
    [`variant.${actual}`],
  ]);
});

sweep('a server that starts from the hash gets the mistakes of x too', async () => {
  const server = mistakenPort(['u.bigEndian']);
  let count = 0;
  function startLoginFromHash(name, hash) {
    const credentials = srp6.classic.registerFromHash(hash.reverse().toString('hex'), {
      salt: sha256(String(count++)),
    });
    return { ...server.startLogin(name, credentials), salt: credentials.salt };
  }
  expect(await mistakesOf({ startLoginFromHash })).toEqual([
    ['passwordHash.reversed', 'u.bigEndian'],
  ]);
});

sweep.each([
  [
    'one that drops zero bytes',
    ['k.one', 'u.bigEndian', 'M1.reversed'],
    ({ A, B, S }) => [A, B, S].some((n) => n >> 248n === 0n),
  ],
  ['one that fails half of all logins', ['u.bigEndian'], ({ S }) => S % 2n === 1n],
])('another fault, such as %s, hides no mistake', async (_, names, failsIf) => {
  for (let seed = 1; seed <= 5; seed++)
    expect(await mistakesOf(mistakenPort(names, { failsIf }), SERVER, { seed })).toEqual([names]);
});

sweep('a set of three whose login meets a zero byte gets another login', async () => {
  const names = ['N.reversed', 'salt.reversed', 'v.reversed'];
  const { register } = mistakenPort(names);
  let count = 0;
  // In three of four sign-ups, it draws a salt with a zero low byte, and then fails.
  function signUp(name, password) {
    const salt = sha256(String(count++)).fill(count % 4 === 0 ? 1 : 0, 0, 1);
    return { salt, ...register(name, salt[0] ? password : 'wrong', { salt }) };
  }
  for (count of [0, 1, 2]) expect(await mistakesOf({ register: signUp })).toEqual([names]);
});

sweep(
  'a port that leaves half of K zero gets no mistake, but the constants and every formula',
  async () => {
    const report = await check(mistakenPort(['K.halfZero']), SERVER);
    expect([report.differences[0].mistakes, report.warnings]).toEqual([[], []]);
    expect(String(report)).toMatch(/\n +N {2}0x894b645e\w{56}\n +g {2}7\n +k {2}3\n/);
    expect(String(report)).toMatch(
      /\n +B {2}\(k \* v \+ g\^b\) mod N.*\n +\w{64}\n[^]*\n +S {2}\(A \* v\^u\)\^b[^]*\n +K {2}Write S/,
    );
  },
);

/** A server of which `verify` is changed. */
const changed = (port, change) => ({
  startLogin(...args) {
    const { publicKey, verify } = port.startLogin(...args);
    return { publicKey, verify: (...proof) => change(verify(...proof)) };
  },
});

test('the report says which values were right', async () => {
  const report = await check(
    changed(plainPort(), (session) => session && { ...session, serverProof: Buffer.alloc(20, 1) }),
  );
  expect([
    report.differences[0].mistakes,
    /note {2}these were right: (.*)/.exec(report)[1],
  ]).toEqual([[], 'M1, K']);
});

sweep('a server that takes a proof in which any one byte is right gets no mistake', async () => {
  const equals = (_a, _b, given, right) => given.some((byte, i) => byte === right[i]);
  for (let seed = 1; seed <= 3; seed++) {
    const port = plainPort({ equals, hash: () => Buffer.of() });
    expect((await check(port, SERVER, { seed })).differences[0].mistakes).toEqual([]);
  }
});

sweep('a server whose comparison is the wrong way round gets no mistake', async () => {
  const port = changed(plainPort(), (session) =>
    session ? null : { serverProof: Buffer.alloc(20, 1) },
  );
  expect(await mistakesOf(port)).toEqual([[], 'acceptsZeroKey', 'acceptsWrongProof']);
});

test.each([
  ['reads M2 in reverse', (verify, M2) => verify(M2.reverse()), [['M2.reversed']]],
  ['takes only a wrong M2', (verify, M2) => (verify(M2) ? null : Buffer.alloc(40, 1)), [[]]],
])('a client that %s gets its mistakes', async (_, change, mistakes) => {
  const right = plainPort();
  function answerChallenge(...args) {
    const client = right.answerChallenge(...args);
    return { ...client, verify: (M2) => change(client.verify, M2) };
  }
  expect((await mistakesOf({ answerChallenge })).slice(0, 1)).toEqual(mistakes);
});

test('a role that always fails stops early, and the search shows its progress', async () => {
  const done = [];
  const { register } = mistakenPort(['salt.last', 'x.bigEndian', 'v.reversed']);
  const { differences } = await checkLogin(
    { register },
    { onProgress: (progress) => done.push(progress.done) },
  );
  expect(differences).toMatchObject([{ count: 200, total: 200, mistakes: { length: 3 } }]);
  expect(done).toEqual(done.toSorted((a, b) => a - b));
  expect([done.filter((count) => count > 200).length > 50, done.at(-1)]).toEqual([true, 4000]);
});

test('a slow port gets fewer sets, and a warning', async () => {
  let now = 0;
  jest.spyOn(performance, 'now').mockImplementation(() => now);
  const { answerChallenge } = mistakenPort(['K.halfZero']);
  const report = await checkLogin({
    answerChallenge: (...args) => ((now += 500), answerChallenge(...args)),
  });
  expect(report.differences).toMatchObject([
    { total: 21, hint: expect.stringMatching(/^The kit could not try every/) },
  ]);
  expect([now < 24_000, report.warnings]).toEqual([
    true,
    [expect.stringMatching(/^answerChallenge was too slow .* sets of mistakes$/)],
  ]);
});

test('the manual names every mistake', () => {
  const manual = readFileSync(join(ROOT, 'docs', 'login-check.md'), 'utf8');
  expect(MISTAKE_ROWS.filter(({ name }) => !manual.includes(`\`${name}\``))).toEqual([]);
});

test('a port that gets no mistake has the formulas of its own role', async () => {
  const report = await check({ register: () => ({ verifier: [1] }) }, SIGN_UP, { cases: 1 });
  expect(String(report).match(/(?<=^ *)(N|g|k|passwordHash|x|verifier|B)(?= {2})/gm)).toEqual([
    'N',
    'g',
    'k',
    'passwordHash',
    'x',
    'verifier',
  ]);
});

test.each(['classic', 'battleNetV1'])(
  'without a mistake, the hint points to the formulas and to the vectors of %s',
  async (variant) => {
    const { differences } = await checkLogin(
      { register: () => ({ verifier: [1] }) },
      { variant, cases: 1 },
    );
    expect(differences[0].hint).toMatch(
      new RegExp(`docs/formulas.md.*"npx openssl-bignumber vectors --login --variant ${variant}"`),
    );
  },
);
