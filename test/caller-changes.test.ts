// As soon as a call returns, the caller may overwrite or reuse its arguments and its result. An async
// call returns before its promise settles, so it must copy its arguments at once.
import { BigNumber } from 'openssl-bignumber';
import { checkParity } from 'openssl-bignumber/parity';
import * as srp6 from 'openssl-bignumber/srp6';
import { headerCipher } from 'openssl-bignumber/world';
import { usableThreads } from '../lib/pool/scheduler';
import logins from './data/logins.json';

const n = (value) => new BigNumber(value);
const hex = (text) => Buffer.from(text, 'hex');

/** Overwrites every buffer and number that `value` holds, and empties its arrays and objects. */
function overwrite(value) {
  if (value instanceof BigNumber) value.assign(1);
  else if (ArrayBuffer.isView(value)) value.fill(1);
  else if (typeof value === 'object' && value) {
    for (const [key, each] of Object.entries(value)) {
      overwrite(each);
      if (typeof each !== 'function') value[key] = undefined;
    }
  }
}

/** Calls a function, and overwrites its arguments as soon as it returns. */
function callThenOverwrite(call, ...args) {
  // Fill the scheduler first, so that an async call has to wait, and cannot pass its arguments to
  // OpenSSL at once.
  for (let i = 0; i < 2 * usableThreads(); i++) void n(2).modExpAsync(2, 5);
  const result = call(...args);
  overwrite(args);
  return result;
}

test.each([
  ['the constructor', (bytes) => new BigNumber(bytes, false), () => [hex('0102')]],
  ['setBinary', (bytes) => n(0).setBinary(bytes, false), () => [hex('0102')]],
  ['from', BigNumber.from, () => [n(258)]],
  ['assign', (other) => n(0).assign(other), () => [n(258)]],
  ['a result that equals its object', (x) => x.abs(), () => [n(258)]],
  ['modExpAsync', (x, e, m) => x.modExpAsync(e, m), () => [n(2), n(9), n(77)]],
  [
    'modExpBatch',
    BigNumber.modExpBatch,
    () => [Array(99).fill({ base: n(2), exponent: n(9), modulus: n(7) })],
  ],
  ['isProbablePrimeAsync', (x) => x.isProbablePrimeAsync(), () => [n(257)]],
  ['nextPrimeAsync', (x) => x.nextPrimeAsync(), () => [n(258)]],
  // 223 is the only prime of this form.
  ['generatePrimeAsync', BigNumber.generatePrimeAsync, () => [n(8), { add: n(100), rem: n(23) }]],
])('%s has read its arguments when it returns', async (_, call, argsOf) => {
  expect(await callThenOverwrite(call, ...argsOf())).toEqual(await call(...argsOf()));
});

test('an async call keeps the signal that it was given', async () => {
  const controller = new AbortController();
  const options = { signal: controller.signal };
  const pending = [n(2).modExpAsync(9, 7, options), srp6.battleNetV1.register('a', 'b', options)];
  options.signal = undefined;
  controller.abort('why');
  expect((await Promise.allSettled(pending)).map(({ reason }) => reason)).toEqual(['why', 'why']);
});

test('a parity check keeps its options', async () => {
  const optionsOf = () => ({ only: ['BN_add'], allow: ['BN_add:value'], cases: 9 });
  const check = async (options) => String(await checkParity({ BN_add: () => 0n }, options));
  expect(await callThenOverwrite(check, optionsOf())).toBe(await check(optionsOf()));
});

describe.each(['classic', 'battleNetV1', 'battleNetV2'])('%s', (name) => {
  const [variant, known] = [srp6[name], logins[name][0]];
  const account = known.email ?? known.username;
  const read = (key) => (name === 'classic' ? hex : n)(known[key]);
  const sessionKey = read(name === 'classic' ? 'K' : 'S');
  const row = () => ({ salt: hex(known.salt), verifier: hex(known.verifier) });

  test('register and checkPassword', async () => {
    expect(await callThenOverwrite(variant.register, account, known.password, row())).toEqual(
      row(),
    );
    expect(await callThenOverwrite(variant.checkPassword, account, known.password, row())).toBe(
      true,
    );
  });

  const start = () =>
    callThenOverwrite(variant.startLogin, account, row(), { privateKey: n(known.b) });

  test.each([
    ['verifies', (server) => server],
    [
      'is saved',
      async (server) => {
        const resumed = await variant.resumeLogin(server.save());
        expect(resumed.salt).toEqual(row().salt);
        return resumed;
      },
    ],
  ])('the server %s', async (_, next) => {
    const first = await start();
    expect(first).toMatchObject({ salt: row().salt, publicKey: read('B') });
    overwrite(first);
    expect(await callThenOverwrite((await next(first)).verify, read('A'), read('M1'))).toEqual({
      sessionKey,
      serverProof: read('M2'),
    });
  });

  test('the client', async () => {
    const challenge = { salt: row().salt, publicKey: read('B') };
    const options = { privateKey: n(known.a) };
    const client = await callThenOverwrite(
      variant.answerChallenge,
      account,
      known.password,
      challenge,
      options,
    );
    expect(client).toMatchObject({ publicKey: read('A'), proof: read('M1') });
    overwrite(client);
    overwrite(client.verify(read('M2')));
    expect(client.verify(read('M2'))).toEqual(sessionKey);
  });

  test('N and g', () => {
    const group = () => [variant.N, variant.g];
    const before = group().map(String);
    overwrite(group());
    expect(group().map(String)).toEqual(before);
  });
});

describe.each(['1.12', '2.4.3', '3.3.5', '5.4.8'])('the %s cipher', (version) => {
  test.each(['encrypt', 'decrypt'])('uses its own copy of the key and state to %s', (direction) => {
    const argsOf = () => [hex(logins.classic[0].K), { version, side: 'server' }];
    const [overwritten, untouched] = [
      callThenOverwrite(headerCipher, ...argsOf()),
      headerCipher(...argsOf()),
    ];
    for (const header of ['00033b00', '0004dd01']) {
      const result = callThenOverwrite(overwritten[direction], hex(header));
      expect(result).toEqual(untouched[direction](hex(header)));
      overwrite(result);
    }
  });
});
