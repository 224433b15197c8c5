// Battle.net logins on a busy thread pool. The tests count chunks, and never measure time.
import crypto from 'node:crypto';
import { stat } from 'node:fs/promises';
import { BigNumber } from 'openssl-bignumber';
import { battleNetV1, battleNetV2 } from 'openssl-bignumber/srp6';
import { addon } from '../../lib/core/addon';
import { usableThreads } from '../../lib/pool/scheduler';
import logins from '../data/logins.json';
import { failure } from '../support/errors';

const CONCURRENCY = 2 * usableThreads();
const EMAIL = 'user@example.test';
const rowOf = (name) => ({
  salt: Buffer.from(logins[name][0].salt, 'hex'),
  verifier: Buffer.from(logins[name][0].verifier, 'hex'),
});

afterEach(() => jest.restoreAllMocks());

test.each([
  [
    '200 password checks',
    [crypto, 'pbkdf2'],
    200,
    (signal) => battleNetV2.checkPassword(EMAIL, 'guess', rowOf('battleNetV2'), { signal }),
  ],
  [
    '50 prime searches',
    [addon, 'primeSearchChunk'],
    50,
    (signal) => BigNumber.generatePrimeAsync(1024, { safe: true, signal }),
  ],
])('behind %s, a login and a file wait for a few chunks', async (_, native, length, start) => {
  const chunks = jest.spyOn(...native).mock.calls;
  const controller = new AbortController();
  const others = Promise.allSettled(Array.from({ length }, () => start(controller.signal)));
  await Promise.all([battleNetV2.startLogin(EMAIL, rowOf('battleNetV2')), stat('.')]);
  const started = chunks.length;
  controller.abort();
  await others;
  // The margin allows for the operating system pausing the login's thread while other chunks run.
  expect(started).toBeLessThan(20 + 4 * CONCURRENCY);
});

describe.each([
  ['battleNetV1', battleNetV1],
  ['battleNetV2', battleNetV2],
])('%s', (name, variant) => {
  const row = rowOf(name);
  const saved = variant.startLogin(EMAIL, row).then((server) => server.save());
  const challenge = { salt: row.salt, publicKey: 5 };

  // Each entry does its setup, and returns a function that makes the call under test.
  describe.each(
    Object.entries({
      register: () => (options) => variant.register(EMAIL, 'pw', options),
      checkPassword: () => (options) => variant.checkPassword(EMAIL, 'pw', row, options),
      startLogin: () => (options) => variant.startLogin(EMAIL, row, options),
      answerChallenge: () => (options) => variant.answerChallenge(EMAIL, 'pw', challenge, options),
      async verify() {
        const server = await variant.resumeLogin(await saved);
        return (options) => server.verify(5, 5, options);
      },
    }),
  )('%s', (method, prepare) => {
    test('starts no more work after an abort, during whichever chunk the abort comes', async () => {
      await saved;
      let [started, abortAt, controller] = [0, 0, new AbortController()];
      for (const [owner, key] of [
        [crypto, 'pbkdf2'],
        [addon, 'modExpChunk'],
        [addon, 'modExpPublicChunk'],
      ]) {
        const real = owner[key];
        jest.spyOn(owner, key).mockImplementation((...args) => {
          real(...args);
          if (++started === abortAt) controller.abort('gone');
        });
      }
      await (
        await prepare()
      )({ signal: controller.signal });
      const all = started;
      expect(all).toBeGreaterThan(0);
      for (abortAt = 0; abortAt <= all; abortAt++) {
        [started, controller] = [0, new AbortController()];
        if (abortAt === 0) controller.abort('gone');
        await expect((await prepare())({ signal: controller.signal })).rejects.toBe('gone');
        expect(started).toBe(abortAt);
      }
    });

    test('refuses a signal that is not an AbortSignal', async () => {
      await expect((await prepare())({ signal: 1 })).rejects.toEqual(
        failure('INVALID_TYPE', `${method}: options.signal`),
      );
    });
  });

  test('an aborted verify counts as the one attempt, but one with wrong options does not', async () => {
    const server = await variant.startLogin(EMAIL, row);
    await expect(server.verify(5, 5, { signal: 1 })).rejects.toEqual(failure('INVALID_TYPE'));
    await expect(server.verify(5, 5, { signal: AbortSignal.abort('gone') })).rejects.toBe('gone');
    await expect(server.verify(5, 5)).rejects.toMatchObject({ code: 'ERR_SRP6_ALREADY_VERIFIED' });
  });
});

test('the password hashes of aborted calls are never run', async () => {
  const hashes = jest.spyOn(crypto, 'pbkdf2').mock.calls;
  const controller = new AbortController();
  const check = (signal?) =>
    battleNetV2.checkPassword(EMAIL, 'Secret1', rowOf('battleNetV2'), { signal });
  const aborted = Promise.allSettled(Array.from({ length: 200 }, () => check(controller.signal)));
  controller.abort();
  expect(await check()).toBe(true);
  await aborted;
  expect(hashes.length).toBeLessThanOrEqual(CONCURRENCY + 1);
});

test('a password hash that fails rejects its call, and does not block later hashes', async () => {
  jest.spyOn(crypto, 'pbkdf2').mockImplementation((...args) => args.at(-1)(new Error('broken')));
  for (let i = 0; i <= CONCURRENCY; i++)
    await expect(battleNetV2.register(EMAIL, 'pw')).rejects.toThrow('broken');
});
