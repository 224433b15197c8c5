import { createHook } from 'node:async_hooks';
import { createHash, pbkdf2Sync } from 'node:crypto';
import { BigNumber } from 'openssl-bignumber';
import { battleNetV1, battleNetV2 } from 'openssl-bignumber/srp6';
import * as hash from '../../lib/protocol/hash';
import logins from '../data/logins.json';
import { failure } from '../support/errors';
import * as model from '../support/model';
import { describePairing } from '../support/pairing';

const n = (value) => new BigNumber(value);
const hex = (text) => Buffer.from(text, 'hex');
const EMAIL = 'user@example.test';

describe.each([
  [
    'battleNetV1',
    battleNetV1,
    { bits: 1024, iterations: 1, maxPassword: 16, ignoresCase: true, shortPassword: 'pw141' },
  ],
  [
    'battleNetV2',
    battleNetV2,
    { bits: 2048, iterations: 15000, maxPassword: 128, ignoresCase: false, shortPassword: 'pw102' },
  ],
])('%s', (name, variant, { bits, iterations, maxPassword, ignoresCase, shortPassword }) => {
  const credentials = { salt: hex(logins[name][0].salt), verifier: hex(logins[name][0].verifier) };

  async function begin(password = 'Secret1') {
    const server = await variant.startLogin(EMAIL, credentials);
    return { server, client: await variant.answerChallenge(EMAIL, password, server) };
  }

  describePairing(() => {
    test.each(logins[name])('a known login: $name', async ({ email, password, ...known }) => {
      const stored = { salt: hex(known.salt), verifier: hex(known.verifier) };
      expect(await variant.register(email, password, { salt: stored.salt })).toEqual(stored);
      expect(await variant.checkPassword(email, password, stored)).toBe(true);

      for (const form of [n, (text) => text, (text) => text.slice(2).toUpperCase()]) {
        const server = await variant.startLogin(email, stored, { privateKey: form(known.b) });
        expect(server).toMatchObject({
          publicKey: n(known.B),
          salt: stored.salt,
          username: known.username,
          iterations,
        });
        expect(await server.verify(form(known.A), form(known.M1))).toEqual({
          sessionKey: n(known.S),
          serverProof: n(known.M2),
        });

        const challenge = { salt: stored.salt, publicKey: form(known.B) };
        const client = await variant.answerChallenge(email, password, challenge, {
          privateKey: form(known.a),
        });
        expect([client.publicKey, client.proof, client.verify(form(known.M2))]).toEqual(
          [known.A, known.M1, known.S].map(n),
        );
      }
    });

    test('PBKDF2 and every exponentiation run on the pool', async () => {
      const work = [];
      const hook = createHook({ init: (_, type) => work.push(type) }).enable();
      const blocking = jest.spyOn(BigNumber.prototype, 'modExp');
      const { server, client } = await begin();
      await server.verify(client.publicKey, client.proof);
      hook.disable();
      expect(blocking).not.toHaveBeenCalled();
      blocking.mockRestore();
      // Each side does three exponentiations.
      expect(work.filter((type) => type === 'openssl-bignumber:modExp')).toHaveLength(6);
      expect(work.includes('PBKDF2REQUEST')).toBe(iterations > 1);
    });
  });

  test('a login with random keys agrees on the session key', async () => {
    const { server, client } = await begin();
    const { sessionKey, serverProof } = await server.verify(client.publicKey, client.proof);
    expect(client.verify(serverProof)).toEqual(sessionKey);
    expect([serverProof.add(1), serverProof.neg(), 'zz'].map(client.verify)).toEqual([
      null,
      null,
      null,
    ]);
    expect([variant.N.getNumBits(), variant.g]).toEqual([bits, n(2)]);
  });

  test('a given key as wide as N is used whole, and a peer with a drawn key agrees with it', async () => {
    const privateKey = variant.N.sub(2);
    const wideServer = await variant.startLogin(EMAIL, credentials, { privateKey });
    expect(wideServer.save()).toContain(`.${privateKey.toString(16)}.`);

    for (const [serverOptions, clientOptions] of [
      [{ privateKey }, {}],
      [{}, { privateKey }],
    ]) {
      const server = await variant.startLogin(EMAIL, credentials, serverOptions);
      const client = await variant.answerChallenge(EMAIL, 'Secret1', server, clientOptions);
      expect(await server.verify(client.publicKey, client.proof)).not.toBeNull();
    }
  });

  test("the e-mail's case never counts, and the password's only in v2", async () => {
    expect(await variant.checkPassword(EMAIL.toUpperCase(), 'Secret1', credentials)).toBe(true);
    expect(await variant.checkPassword(EMAIL, 'SECRET1', credentials)).toBe(ignoresCase);
  });

  test('a verifier is written at full width and read short too', async () => {
    const stored = await variant.register(EMAIL, shortPassword, credentials);
    expect([stored.verifier.length, stored.verifier.at(-1)]).toEqual([bits / 8, 0]);
    const short = { ...stored, verifier: stored.verifier.subarray(0, -1) };
    const server = await variant.startLogin(EMAIL, short);
    const client = await variant.answerChallenge(EMAIL, shortPassword, server);
    expect(await server.verify(client.publicKey, client.proof)).not.toBeNull();
    expect(await variant.checkPassword(EMAIL, shortPassword, short)).toBe(true);
  });

  test('a verifier with a zero sign byte, as C# writes it, is read', async () => {
    const extended = (...end) => ({
      ...credentials,
      verifier: Buffer.concat([credentials.verifier, Buffer.from(end)]),
    });
    const server = await variant.startLogin(EMAIL, extended(0));
    const client = await variant.answerChallenge(EMAIL, 'Secret1', server);
    expect(await server.verify(client.publicKey, client.proof)).not.toBeNull();
    expect(await variant.checkPassword(EMAIL, 'Secret1', extended(0))).toBe(true);
    for (const end of [[1], [0, 0]]) {
      await expect(variant.startLogin(EMAIL, extended(...end))).rejects.toEqual(
        failure('SRP6_INVALID_CREDENTIALS', `bytes, not ${bits / 8 + end.length}`),
      );
    }
  });

  test("answerChallenge takes the login service's hex salt, and only its own iterations", async () => {
    const server = await variant.startLogin(EMAIL, credentials);
    const challenge = {
      salt: server.salt.toString('hex').toUpperCase(),
      publicKey: server.publicKey.asHexStr(),
      iterations,
    };
    const answer = (change) =>
      variant.answerChallenge(EMAIL, 'Secret1', { ...challenge, ...change });
    const client = await answer({});
    expect(await server.verify(client.publicKey, client.proof)).not.toBeNull();
    for (const [change, message] of [
      [{ iterations: 15_001 - iterations + 1 }, `challenge.iterations must be ${iterations}`],
      [{ salt: challenge.salt.slice(2) }, 'challenge.salt must be 64 hex digits'],
      [{ salt: `${challenge.salt.slice(1)}g` }, 'challenge.salt is not hex'],
      [{ publicKey: undefined }, 'public_B'],
    ]) {
      await expect(answer(change)).rejects.toEqual(failure('SRP6_INVALID_CHALLENGE', message));
    }
  });

  test('a wrong password gives null', async () => {
    const { server, client } = await begin('wrong');
    expect(await server.verify(client.publicKey, client.proof)).toBeNull();
  });

  test.each([0, 1])('A = %i × N with the proof for S = 0 gives null', async (multiple) => {
    const { server } = await begin();
    const A = variant.N.mul(multiple);
    const parts = [A, server.publicKey, n(0)].map((x) =>
      x.toBytesBE(Math.floor(x.getNumBits() / 8) + 1),
    );
    expect(
      await server.verify(A, createHash('sha256').update(Buffer.concat(parts)).digest('hex')),
    ).toBeNull();
  });

  test.each([
    ['bad hex in A', (A, M1) => [`${A.asHexStr()}zz`, M1]],
    ['bad hex in the proof', (A, M1) => [A, `${M1.asHexStr()}zz`]],
    ['a negative A', (A, M1) => [A.neg(), M1]],
    ['a negative proof', (A, M1) => [A, M1.neg()]],
    ['an A wider than N', (A, M1) => [A.add(variant.N.shiftLeft(8)), M1]],
    ['a long proof', (A, M1) => [A, M1.withBit(256, true)]],
    ['endless text', (_, M1) => ['f'.repeat(5e6), M1]],
    ['other JSON', () => [null, {}]],
  ])('%s gives null', async (_, spoil) => {
    const { server, client } = await begin();
    expect(await server.verify(...spoil(client.publicKey, client.proof))).toBeNull();
  });

  test('a second verify rejects, also while the first is pending', async () => {
    const { server, client } = await begin();
    const verify = () => server.verify(client.publicKey, client.proof);
    const first = verify();
    await expect(verify()).rejects.toMatchObject({ code: 'ERR_SRP6_ALREADY_VERIFIED' });
    expect(await first).not.toBeNull();
    await expect(verify()).rejects.toMatchObject({ code: 'ERR_SRP6_ALREADY_VERIFIED' });
  });

  test('what cannot be right rejects', async () => {
    const { salt } = credentials;
    for (const publicKey of [0, variant.N, 'zz']) {
      await expect(variant.answerChallenge(EMAIL, 'x', { salt, publicKey })).rejects.toEqual(
        failure('SRP6_INVALID_CHALLENGE'),
      );
    }
    for (const verifier of [
      Buffer.of(),
      Buffer.of(0),
      variant.N.toBytesLE(),
      Buffer.alloc(bits / 8 + 1, 1),
    ]) {
      await expect(variant.startLogin(EMAIL, { salt, verifier })).rejects.toEqual(
        failure('SRP6_INVALID_CREDENTIALS'),
      );
    }
  });

  test('register takes the longest e-mail and password, and no longer', async () => {
    const register = (email, password) => variant.register('e'.repeat(email), 'p'.repeat(password));
    expect((await register(320, maxPassword)).salt).toHaveLength(32);
    for (const lengths of [
      [321, 1],
      [1, maxPassword + 1],
      [0, 1],
      [1, 0],
    ]) {
      await expect(register(...lengths)).rejects.toEqual(failure('SRP6_INVALID_ACCOUNT'));
    }
  });
});

test('both sides refuse a u of zero', async () => {
  const stored = await battleNetV1.register(EMAIL, 'pw');
  const server = await battleNetV1.startLogin(EMAIL, stored);
  // No known input has that hash. With every digest zero, u is, and so is the right proof.
  const zero = jest.spyOn(hash, 'sha256').mockReturnValue(Buffer.alloc(32));
  const outcomes = await Promise.allSettled([
    server.verify(5, 0),
    battleNetV1.answerChallenge(EMAIL, 'pw', server),
  ]);
  zero.mockRestore();
  expect(outcomes).toMatchObject([
    { value: null },
    { reason: failure('SRP6_INVALID_CHALLENGE', 'u zero') },
  ]);
});

test('a v2 password whose x is negative is reduced modulo N - 1', async () => {
  const { email, username, password, salt } = logins.battleNetV2[0];
  const key = pbkdf2Sync(`${username}:${password}`, hex(salt), 15000, 64, 'sha512');
  const x = BigInt.asIntN(512, model.fromBytes(key, false));
  const N = battleNetV2.N.toBigInt();
  expect(x).toBeLessThan(0n);
  const { verifier } = await battleNetV2.register(email, password, { salt: hex(salt) });
  expect(model.fromBytes(verifier, true)).toBe(model.modExp(2n, x + N - 1n, N));
});

test("startLogin names srp_version for the other version's row, and v2's checkPassword gives false", async () => {
  const [v1Row, v2Row] = await Promise.all(
    [battleNetV1, battleNetV2].map((variant) => variant.register(EMAIL, 'pw')),
  );
  const padded = { ...v1Row, verifier: Buffer.concat([v1Row.verifier], 256) };
  for (const [variant, row] of [
    [battleNetV2, v1Row],
    [battleNetV2, padded],
    [battleNetV1, v2Row],
  ]) {
    await expect(variant.startLogin(EMAIL, row)).rejects.toEqual(
      failure('SRP6_INVALID_CREDENTIALS', 'srp_version'),
    );
  }
  expect(await battleNetV2.checkPassword(EMAIL, 'pw', v1Row)).toBe(false);
});
