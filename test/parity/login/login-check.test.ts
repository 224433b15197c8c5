// checkLogin: the forms of a port's results, the options, and the report's text.
import { BigNumber } from 'openssl-bignumber';
import { checkClass, checkLogin, SKIP } from 'openssl-bignumber/parity';
import * as srp6 from 'openssl-bignumber/srp6';
import { failure } from '../../support/errors';
import { sized, sweep } from '../../support/sweeps';
import { causesIn, plainPort, withoutHighZeros as trimmed } from './plain-port';

const { classic, battleNetV1 } = srp6;
const ROLES = ['register', 'answerChallenge', 'startLogin'];

test('our own classic passes', async () => {
  const report = await checkLogin(classic, { cases: sized(5, undefined) });
  expect(report).toMatchObject({ ok: true, checked: ROLES, variant: 'classic', failureRate: 0 });
  expect(String(report)).toMatch(
    /\nOK: 0 differences \(classic, (5|4,000) sign-ups, \1 logins as the client, /,
  );
});

sweep.each([
  ['battleNetV1', 200],
  ['battleNetV2', 20],
])('our own %s passes', async (variant, cases) => {
  expect(await checkLogin(srp6[variant], { variant, cases })).toMatchObject({
    ok: true,
    checked: ROLES,
    variant,
  });
});

/** A port with one role of `right`, whose result has the fields that `change` returns. */
const changing = (role, change, right = plainPort()) => ({
  async [role](...args) {
    const result = await right[role](...args);
    return { ...result, ...change(result, ...args) };
  },
});
const changingSession = (change, right = undefined) =>
  changing(
    'startLogin',
    ({ verify }) => ({
      verify(...args) {
        const session = verify(...args);
        return session && { ...session, ...change(session) };
      },
    }),
    right,
  );

// prettier-ignore
test.each([
  ['an array', changing('register', ({ verifier }) => ({ verifier: [...verifier] }))],
  ['an array of signed bytes', changing('register', ({ verifier }) => ({ verifier: [...new Int8Array(verifier)] }))],
  ['a hole for a zero', changing('register', ({ verifier }) => ({ verifier: Object.assign([...verifier], { length: 33 }) }))],
  ['a verifier with a sign byte', changing('register', ({ verifier }) => ({ verifier: [...verifier, 0] }))],
  ['its own salt', { register: (name, password) => classic.register(name, password) }],
  ['changed arguments', changing('register', (_result, _name, _password, { salt }) => void salt.fill(0))],
  ['no verify', changing('answerChallenge', () => ({ verify: undefined }))],
  ['a verify of null', changing('answerChallenge', () => ({ verify: null }))],
  ['a verify that skips', changing('answerChallenge', () => ({ verify: () => SKIP }))],
  ['an empty proof for a refusal', changing('startLogin', ({ verify }) => ({ verify: (...args) => verify(...args) ?? { serverProof: [] } }))],
  ['no session key', changingSession(() => ({ sessionKey: undefined }))],
  ['a class instance', new (class { port = plainPort(); register(...args) { return this.port.register(...args); } })()],
])('a port with %s passes', async (_, port) => {
  expect(await checkLogin(port, { cases: sized(3, 60) })).toMatchObject({ ok: true, checked: { length: 1 } });
});

test('a port whose verifier lacks its high zeros passes', async () => {
  const lengths = new Set();
  const port = changing('register', ({ verifier }) => {
    lengths.add(trimmed(verifier).length);
    return { verifier: trimmed(verifier) };
  });
  expect([(await checkLogin(port, { cases: 60 })).ok, lengths.has(31)]).toEqual([true, true]);
});

sweep("a port that ignores a view's offset fails", async () => {
  const { register, answerChallenge, startLogin } = plainPort();
  const whole = (bytes) => Buffer.from(bytes.buffer, 0, bytes.length);
  const report = await checkLogin(
    {
      register: (name, password, { salt }) => register(name, password, { salt: whole(salt) }),
      answerChallenge: (name, password, { salt, publicKey }) =>
        answerChallenge(name, password, { salt, publicKey: whole(publicKey) }),
      ...changing('startLogin', ({ verify }) => ({ verify: (A, M1) => verify(A, whole(M1)) }), {
        startLogin,
      }),
    },
    { cases: 60 },
  );
  expect(causesIn(report)).toEqual(Array(3).fill('bytes.view'));
});

test.each([
  ['a bigint', (hex) => BigInt(`0x${hex}`)],
  ['padded text', (hex) => `000${hex}`],
  ['a BigNumber', BigNumber.fromHex],
  ['a number of its own class', (hex) => ({ asHexStr: () => hex })],
])('a Battle.net key may be %s', async (_, convert) => {
  const change = ({ publicKey }) => ({
    publicKey: convert(publicKey.asHexStr()),
    verify: undefined,
  });
  const port = changing('answerChallenge', change, battleNetV1);
  expect((await checkLogin(port, { variant: 'battleNetV1', cases: 2 })).ok).toBe(true);
});

// prettier-ignore
test.each([
  ['register failed', { register() { throw new Error('boom'); } }, new Error('boom')],
  ['register failed', { register: () => globalThis.btoa('я') }, new Error('Invalid character')],
  ['register failed', { register() {} }, new Error('register returned undefined')],
  ['v is not bytes', changing('register', ({ verifier }) => ({ verifier: verifier.toString('hex') })), expect.any(String)],
  ['v has its bytes in reverse order', changing('register', ({ verifier }) => ({ verifier: verifier.reverse() })), expect.any(Buffer)],
  ['v is empty', changing('register', () => ({ verifier: [] })), Buffer.alloc(0)],
  ['v is wrong', changing('register', () => ({ verifier: [1] })), Buffer.of(1)],
  ['A is not bytes', changing('answerChallenge', () => ({ publicKey: 5n })), 5n],
  ['A has 33 bytes, and not 32', changing('answerChallenge', ({ publicKey }) => ({ publicKey: [...publicKey, 0] })), expect.any(Buffer)],
  ['M1 is not bytes', changing('answerChallenge', () => ({ proof: undefined })), undefined],
  ['it refused the right M2', changing('answerChallenge', () => ({ verify: () => null })), new Error('verify returned null')],
  ['B is 0 modulo N', changing('startLogin', () => ({ publicKey: classic.N.toBytesLE() })), undefined],
  // The kit tries every set of mistakes on these.
  ...sized([], [
    ['salt has 1 byte, and not 32', changing('register', () => ({ salt: [1] })), Buffer.of(1)],
    // A constant A that fails is no sign of a repeated private key.
    ['M1 is wrong', changing('answerChallenge', () => ({ publicKey: Buffer.alloc(32, 1) })), expect.any(Buffer)],
    ['it refused the right M1', changing('startLogin', () => ({ verify: 1 })), expect.any(Error)],
  ]),
  ['K is wrong', changingSession(() => ({ sessionKey: Buffer.alloc(40, 1) })), Buffer.alloc(40, 1)],
  ['M2 is wrong', changingSession(() => ({ serverProof: Buffer.alloc(20, 1) })), Buffer.alloc(20, 1)],
])('the report says: %s (%#)', async (note, port, actual) => {
  const report = await checkLogin(port, { cases: 3 });
  expect(report.differences.map((each) => [each.cause, each.note, each.actual])).toEqual([['always', note, actual]]);
  expect(String(report)).toContain(`note  ${note}\n`);
  expect(String(report)).toContain('FAILED: every login would fail');
});

sweep.each([
  ['is not hex text or a number that is 0 or more', -1n],
  ['is not hex text or a number that is 0 or more', Buffer.of(1)],
  ['does not fit into 128 bytes', 1n << 1024n],
])('a Battle.net key that %s is reported (%#)', async (problem, publicKey) => {
  const { differences } = await checkLogin(
    { startLogin: () => ({ publicKey }) },
    { variant: 'battleNetV1', cases: 1 },
  );
  expect(differences).toMatchObject([{ note: `B ${problem}` }]);
});

const SHORT_M2 = () =>
  changingSession(({ serverProof }) => ({ serverProof: trimmed(serverProof) }));

test('a short value fails its login, and its cause is found', async () => {
  const report = await checkLogin(SHORT_M2(), { cases: 150 });
  expect(
    String(report)
      .replace(/\b(0x)?[\da-f]{30,}/g, 'hex')
      .replace(/(?<=(name|password) {2})\w+/g, 'text')
      .split('\n'),
  ).toEqual([
    expect.stringMatching(
      /^error\[value]: the server fails when M2 has a zero high byte: (\d+) of \1 such logins, about 1 in 256$/,
    ),
    expect.stringMatching(/^ {5}hint {2}M2 probably loses its padding.* must always be 20/),
    expect.stringMatching(/^ {11}\w/),
    '     note  M2 has 19 bytes, and not 20',
    ...['expected', 'port'].map((label) => `${label.padStart(9)}  hex`),
    '     name  text',
    ' password  text',
    ...'salt verifier x a A B u S K M1 M2'.split(' ').map((label) => `${label.padStart(9)}  hex`),
    "    allow  'startLogin:value:M2.highByteZero',",
    '',
    expect.stringContaining('docs/formulas.md'),
    'Checked: startLogin',
    'Not offered: register, answerChallenge',
    expect.stringMatching(/^warning: startLogin met these causes too seldom .*: B\./),
    'FAILED: about 1 login in 256 would fail (classic, 150 logins as the server, seed 1)',
  ]);
  expect(JSON.parse(JSON.stringify(report)).differences[0].login.M2).toMatch(/^[\da-f]{38}00$/);
});

sweep.each([
  ['startLogin:value:M2.highByteZero', true],
  ['startLogin:value', true],
  ['M2.highByteZero', true],
  ['M2.lowByteZero', false],
  ['startLogin:value:M2.lowByteZero', false],
  ['register:value:M2.highByteZero', false],
])('allowing %s leaves ok %s', async (entry, ok) => {
  const report = await checkLogin(SHORT_M2(), { cases: 150, allow: [entry] });
  expect([
    report.ok,
    report.warnings.includes(`allowing ${entry} matched nothing`),
    report.failureRate,
  ]).toEqual([ok, !ok, 1 / 256]);
});

sweep(
  'the last line says if the port is unsafe, and gives no rate for allowed faults',
  async () => {
    const port = plainPort({ isZeroKey: () => false, failsIf: ({ salt }) => salt >> 255n });
    const lastLine = async (allow) =>
      String(await checkLogin(port, { only: ['startLogin'], cases: 40, allow, seed: 2 }))
        .split('\n')
        .at(-1);
    expect(await lastLine([])).toMatch(
      /^FAILED: about 50 logins in 100 would fail, and the port is unsafe /,
    );
    expect(await lastLine(['startLogin:value'])).toMatch(
      /^FAILED: 1 difference and 1 allowed, and the port is unsafe /,
    );
  },
);

test('the report warns of forgeries that the port skips', async () => {
  const port = changing('startLogin', ({ verify }) => ({
    verify: (...args) => verify(...args) ?? SKIP,
  }));
  expect((await checkLogin(port, { cases: 1 })).warnings).toEqual([
    expect.stringMatching(/acceptsZeroKey, acceptsWrongProof$/),
  ]);
});

test('an entry of allow that names no cause gets a warning with the causes that it hides', async () => {
  const options = { only: ['startLogin'], cases: 3, allow: ['startLogin:value'] };
  expect((await checkLogin(plainPort({ key: () => 5n }), options)).warnings).toContain(
    'allowing startLogin:value hides repeatsKey; name a cause',
  );
});

sweep('a cause in several roles has one hint, and one entry of allow covers it', async () => {
  const port = plainPort({ upper: (text) => text });
  const text = String(await checkLogin(port, { cases: 70 }));
  expect(
    text.match(/^ *(error\S+ (sign-up|the \w+)|hint|allow .*)/gm).map((line) => line.trim()),
  ).toEqual([
    ...['sign-up', 'the client', 'the server'].map((role) => `error[value]: ${role}`),
    'hint',
    "allow  'text.lowerCase',",
  ]);
  expect(await checkLogin(port, { cases: 70, allow: ['text.lowerCase'] })).toMatchObject({
    ok: true,
    differences: Array(3).fill({ allowed: true }),
  });
});

test('a client that throws for its own key is told that the kit cannot see that key', async () => {
  const port = changing('answerChallenge', ({ publicKey }) =>
    publicKey[9] % 2 ? undefined : publicKey.readInt8(99),
  );
  expect((await checkLogin(port, { cases: 30 })).differences).toMatchObject([
    { cause: 'unexplained', hint: expect.stringContaining('no public key') },
  ]);
});

sweep('failureRate is that of the worst role', async () => {
  const { failureRate, differences } = await checkLogin(
    plainPort({ failsIf: ({ salt }) => salt >> 255n }),
    { cases: 60 },
  );
  expect([differences.length, failureRate]).toEqual([3, 1 / 2]);
});

sweep('skipped logins are counted, and a role that skips all of them is not offered', async () => {
  const register = (name, password, options) =>
    /^[^a-z\P{ASCII}]+$/u.test(name + password) ? classic.register(name, password, options) : SKIP;
  const report = await checkLogin({ register, startLogin: () => SKIP }, { cases: 200 });
  expect(report).toMatchObject({
    ok: true,
    checked: ['register'],
    warnings: [expect.stringMatching(/too seldom to judge .*: text.lowerCase, text.nonAscii$/)],
  });
  expect(report.skipped).toBeGreaterThan(200);
  expect((await checkLogin({ register }, { cases: 1, only: ROLES })).ok).toBe(false);
});

test('a port that skips every login is not said to lack its roles', async () => {
  const text = String(await checkLogin({ register: () => SKIP }, { cases: 2 }));
  expect(text).toMatch(/^Cases skipped: 2 of register\nNot offered: answerChallenge, startLogin\n/);
  expect(text).toContain('FAILED: nothing was checked, as the port skipped every case');
});

test('a port may have other functions, also with names like those of its roles', async () => {
  const port = {
    register: classic.register,
    Register() {},
    restartLogin() {},
    _startLogin() {},
    startlogin: 5,
    answerChalenge() {},
    answerChallenge: undefined,
  };
  expect((await checkLogin(port, { cases: 1 })).ok).toBe(true);
});

test("the seed selects the kit's accounts", async () => {
  async function accountsFor(seed) {
    const accounts = [];
    await checkLogin({ register: (...args) => accounts.push(args) && SKIP }, { seed, cases: 20 });
    return accounts;
  }
  const accounts = await accountsFor(1);
  expect(await accountsFor(1)).toEqual(accounts);
  expect(await accountsFor(2)).not.toEqual(accounts);
});

test('onProgress counts the logins of the roles that the port has', async () => {
  const reports = [];
  const { register, startLogin } = classic;
  await checkLogin(
    { register, startLogin },
    { cases: 30, onProgress: (each) => reports.push(Object.values(each).join()) },
  );
  expect(reports).toEqual([
    '0,60,register',
    '20,60,register',
    '30,60,startLogin',
    '50,60,startLogin',
    '60,60,startLogin',
  ]);
});

test.each([
  ['classic', 12_000],
  ['battleNetV1', 12_000],
  ['battleNetV2', 3700],
])('%s gets %i logins by default', async (variant, total) => {
  function onProgress(progress) {
    throw new Error(`total ${progress.total}`);
  }
  await expect(checkLogin(srp6[variant], { variant, onProgress })).rejects.toThrow(
    `total ${total}`,
  );
});

test.each([
  [null, {}, 'INVALID_TYPE', 'port must be an object'],
  [{ register: 1 }, {}, 'INVALID_TYPE', 'port.register must be a function'],
  [
    classic,
    { variant: 'v2' },
    'OUT_OF_RANGE',
    'variant must be one of classic, battleNetV1, battleNetV2',
  ],
  [classic, { only: ['startlogin'] }, 'OUT_OF_RANGE', 'did you mean startLogin?'],
  [classic, { only: ['add'] }, 'OUT_OF_RANGE', 'use checkClass'],
  [classic, { allow: ['register:value:zero'] }, 'OUT_OF_RANGE', 'needs a cause or none'],
  [
    classic,
    { allow: ['text.nonascii'] },
    'OUT_OF_RANGE',
    'not a cause; did you mean text.nonAscii?',
  ],
  [classic, { allow: ['register'] }, 'OUT_OF_RANGE', 'needs a kind'],
  [
    { register() {}, startlogin() {} },
    {},
    'OUT_OF_RANGE',
    '"startlogin", which is not a role of a login; did you mean startLogin?',
  ],
  [
    new (class {
      answer_chalelnge() {}
    })(),
    {},
    'OUT_OF_RANGE',
    'did you mean answerChallenge?',
  ],
  [{ startLoginFromhash() {} }, {}, 'OUT_OF_RANGE', 'did you mean startLoginFromHash?'],
  [classic, { maxBits: 64 }, 'OUT_OF_RANGE', 'maxBits is not for logins'],
])('a mistake in the call rejects (%#)', async (port, options, code, message) => {
  await expect(checkLogin(port, options)).rejects.toEqual(failure(code, message));
});

test('a class that passes is told of the login check', async () => {
  const report = await checkClass(BigNumber, { only: ['add'], cases: 1 });
  expect(String(report)).toMatch(/Check those with checkLogin\.\nOK/);
});
