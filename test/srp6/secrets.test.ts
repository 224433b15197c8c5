// A login works with any key, however weak, and with any routine, however leaky. So these tests look
// at what is drawn, and at what is called.
import crypto from 'node:crypto';
import { BigNumber } from 'openssl-bignumber';
import * as srp6 from 'openssl-bignumber/srp6';
import { verifyWorldProof } from 'openssl-bignumber/world';
import { addon } from '../../lib/core/addon';
import { Group } from '../../lib/srp6/group';
import { seeded } from '../support/arbitraries';
import { failure } from '../support/errors';
import { bits, fromBytes, modExp } from '../support/model';
import { hashPasswordsInOneRound } from '../support/password-hash';
import { sweep } from '../support/sweeps';
import { H } from './classic-model';

const { battleNetV1, battleNetV2, classic } = srp6;

hashPasswordsInOneRound();

/**
 * No draw comes twice or passes `max`, and each bit of `max` changes, in a pattern of its own. The
 * counts are such that a fair source fails less than once in 2^40 runs.
 */
async function expectSpread(draw, max, count) {
  const drawn = [];
  while (drawn.length < count) drawn.push(await draw());
  const rows = drawn.map((value) => value.toString(2).padStart(bits(max), '0'));
  const columns = [...rows[0]].map((_, i) => rows.map((row) => row[i]).join(''));
  expect({
    distinct: new Set(drawn).size,
    tooLarge: drawn.filter((value) => value > max).length,
    changingBits: new Set(columns.filter((column) => /01|10/.test(column))).size,
  }).toEqual({ distinct: count, tooLarge: 0, changingBits: bits(max) });
}

describe.each([
  ['classic', 256n],
  ['battleNetV1', 384n],
  ['battleNetV2', 384n],
])('%s', (name, keyBits) => {
  const max = 2n ** keyBits - 1n;
  const variant = srp6[name];
  const [g, N] = [variant.g.toBigInt(), variant.N.toBigInt()];
  const salt = Buffer.alloc(32, 1);
  const credentials = { salt, verifier: variant.N.sub(2).toBytesLE() };
  const numberOf = (key) => (name === 'classic' ? fromBytes(key, true) : key.toBigInt());
  const publicKey = name === 'classic' ? salt : 5;

  // Each gives the private key that a login really uses.
  const SIDES = {
    async b() {
      const server = await variant.startLogin('a', credentials);
      return BigInt(`0x${server.save().split('.')[5]}`);
    },
    async a(isChecked = false) {
      const power = jest.spyOn(Group.prototype, 'powerOfG');
      const client = await variant.answerChallenge('a', 'b', { salt, publicKey });
      const a = power.mock.lastCall[0].toBigInt();
      if (isChecked) expect(numberOf(client.publicKey)).toBe(modExp(g, a, N));
      return a;
    },
  };

  describe.each(Object.entries(SIDES))('the private key %s', (_, draw) => {
    test('spans its range, and differs between calls', () => expectSpread(draw, max, 64));

    test("is at either end of its range when the draw of OpenSSL's private generator is", async () => {
      const ends = [];
      for (const pick of [() => 0n, (bound) => bound - 1n]) {
        jest.spyOn(addon, 'BN_priv_rand').mockImplementation((size) => pick(2n ** BigInt(size)));
        ends.push(await draw(true));
      }
      expect(ends).toEqual([0n, max]);
    });
  });
});

sweep.each(['battleNetV1', 'battleNetV2'])(
  'the N of %s is a safe prime, as a short key needs',
  async (name) => {
    const { N } = srp6[name];
    expect(await Promise.all([N, N.shiftRight(1)].map((p) => p.isProbablePrimeAsync()))).toEqual([
      true,
      true,
    ]);
  },
);

test('of the exponents in a classic login, only u is taken for public', () => {
  const inVariableTime = jest.spyOn(addon, 'modExpPublic');
  const server = classic.startLogin('a', classic.register('a', 'b'));
  const client = classic.answerChallenge('a', 'b', server);
  expect(server.verify(client.publicKey, client.proof)).not.toBeNull();
  expect(inVariableTime.mock.calls.map(([, exponent]) => exponent)).toEqual([
    fromBytes(H(client.publicKey, server.publicKey), true),
  ]);
});

test.each(['battleNetV1', 'battleNetV2'])(
  'of the exponents in %s logins that run at once, only u is taken for public',
  async (name) => {
    const variant = srp6[name];
    const row = await variant.register('a', 'b');
    const [direct, pooled] = ['modExpPublic', 'modExpPublicChunk'].map(
      (key) => jest.spyOn(addon, key).mock,
    );
    // Keys of the size of u, so that only being secret keeps them out of its chunks.
    const login = async (_, i) => {
      const [a, b] = ['a', 'b'].map((key) => ({ privateKey: seeded(key + i, 256) }));
      const server = await variant.startLogin('a', row, b);
      const client = await variant.answerChallenge('a', 'b', server, a);
      expect(await server.verify(client.publicKey, client.proof)).not.toBeNull();
      const padded = [client, server].map(({ publicKey }) =>
        publicKey.toBytesBE(row.verifier.length),
      );
      return fromBytes(crypto.createHash('sha256').update(Buffer.concat(padded)).digest());
    };
    const everyU = await Promise.all(Array.from({ length: 12 }, login));
    const exponents = pooled.calls.flatMap(([jobs]) => jobs).filter((_, i) => i % 3 === 1);
    expect([exponents.sort(), direct.calls]).toEqual([everyU.sort(), []]);
  },
);

test.each([
  ['classic.register', () => classic.register('a', 'b')],
  ['classic.registerFromHash', () => classic.registerFromHash('ab'.repeat(20))],
  ['battleNetV1.register', () => battleNetV1.register('a', 'b')],
  ['battleNetV2.register', () => battleNetV2.register('a', 'b')],
])('the salt of %s spans 32 bytes, and differs between calls', (_, register) =>
  expectSpread(async () => fromBytes((await register()).salt, true), 2n ** 256n - 1n, 56),
);

describe.each(['classic', 'battleNetV1', 'battleNetV2'])('in a %s login', (name) => {
  const variant = srp6[name];
  const [a, b] = [seeded('a', 256), seeded('b', 256)];

  async function begin() {
    const row = await variant.register('a', 'b', { salt: Buffer.alloc(32, 1) });
    const server = await variant.startLogin('a', row, { privateKey: b });
    return [row, server, await variant.answerChallenge('a', 'b', server, { privateKey: a })];
  }

  test('every secret power goes to the constant-time modExp', async () => {
    const [direct, pooled] = ['modExp', 'modExpChunk'].map((key) => jest.spyOn(addon, key).mock);
    const [{ verifier }, server, client] = await begin();
    await server.verify(client.publicKey, client.proof);
    const operands = [...direct.calls.flat(), ...pooled.calls.flatMap(([jobs]) => jobs)];
    const exponents = operands.filter((_, i) => i % 3 === 1);
    const [g, N] = [variant.g.toBigInt(), variant.N.toBigInt()];
    const x = exponents.find((each) => modExp(g, each, N) === fromBytes(verifier, true));
    const count = (isIt) => exponents.filter(isIt).length;
    expect({
      a: count((each) => each === a),
      b: count((each) => each === b),
      x: count((each) => each === x),
      'a + ux': count((each) => each !== a && (each - a) % x === 0n),
    }).toEqual({ a: 1, b: 2, x: 2, 'a + ux': 1 });
  });

  test('timingSafeEqual alone decides whether a proof or a password is right', async () => {
    const [row, server, client] = await begin();
    jest.spyOn(crypto, 'timingSafeEqual').mockReturnValue(true);
    const wrong = name === 'classic' ? Buffer.alloc(20) : 5;
    expect([
      await server.verify(client.publicKey, wrong),
      client.verify(wrong),
      await variant.checkPassword('a', 'wrong', row),
    ]).toEqual([expect.anything(), expect.anything(), true]);
  });

  test("a peer's key that is wider than N is refused before any power", async () => {
    const [row, server, client] = await begin();
    const powers = ['modExp', 'modExpPublic', 'modExpChunk', 'modExpPublicChunk'].map(
      (key) => jest.spyOn(addon, key).mock,
    );
    const number = variant.N.shiftLeft(8).add(1);
    const publicKey = name === 'classic' ? number.toBytesLE() : number;
    expect(await server.verify(publicKey, client.proof)).toBeNull();
    await expect(async () =>
      variant.answerChallenge('a', 'b', { ...row, publicKey }),
    ).rejects.toEqual(failure('SRP6_INVALID_CHALLENGE'));
    expect(powers.flatMap(({ calls }) => calls)).toEqual([]);
  });
});

test('timingSafeEqual alone decides whether a proof of the session key is right', () => {
  // The other comparison is of the 40-byte key, with an unset one.
  jest.spyOn(crypto, 'timingSafeEqual').mockImplementation(({ length }) => length === 20);
  const [K, data, proof] = [40, 16, 20].map((size) => Buffer.alloc(size, 1));
  expect([
    classic.verifyReconnect('a', K, { clientData: data, serverData: data, proof }),
    verifyWorldProof('a', K, { clientSeed: 1, serverSeed: 2, proof }),
  ]).toEqual([true, true]);
});

test("the class's random numbers are OpenSSL's, unchanged", () => {
  const drawn = jest.spyOn(addon, 'BN_rand').mockReturnValue(77n);
  jest.spyOn(addon, 'BN_rand_range').mockReturnValue(77n);
  const numbers = [BigNumber.random(99), new BigNumber().setRand(99), BigNumber.randomBelow(99)];
  expect(numbers.map(String)).toEqual(['77', '77', '77']);
  expect(drawn.mock.calls).toEqual([
    [99, -1, 0],
    [99, 0, 1],
  ]);
});

test("a salt is node:crypto's random bytes, unchanged", async () => {
  jest.spyOn(crypto, 'randomBytes').mockImplementation((size) => Buffer.alloc(size, 7));
  const rows = [classic.register('a', 'b'), await battleNetV1.register('a', 'b')];
  expect(rows.map(({ salt }) => salt)).toEqual(Array(2).fill(Buffer.alloc(32, 7)));
});
