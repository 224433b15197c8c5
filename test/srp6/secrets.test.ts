// A login works with any key, however weak, so these tests look at what is drawn.
import crypto from 'node:crypto';
import * as srp6 from 'openssl-bignumber/srp6';
import { addon } from '../../lib/core/addon';
import { Group } from '../../lib/srp6/group';
import { bits, fromBytes, modExp } from '../support/model';
import { H } from './classic-model';

const { battleNetV1, battleNetV2, classic } = srp6;

// One round of password hashing will do: what is drawn does not depend on it.
const { pbkdf2 } = crypto;
beforeEach(() => {
  jest
    .spyOn(crypto, 'pbkdf2')
    .mockImplementation((password, salt, _, ...rest) => pbkdf2(password, salt, 1, ...rest));
});
afterEach(() => jest.restoreAllMocks());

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
  ['classic', { min: 0n, max: 2n ** 256n - 1n, count: 64 }],
  // One key in 20 has the top bit.
  ['battleNetV1', { min: 1n, max: battleNetV1.N.toBigInt() - 2n, count: 560 }],
  ['battleNetV2', { min: 1n, max: battleNetV2.N.toBigInt() - 2n, count: 96 }],
])('%s', (name, { min, max, count }) => {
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
    test('spans its range, and differs between calls', () => expectSpread(draw, max, count));

    test("is at either end of its range when OpenSSL's draw is", async () => {
      const ends = [];
      for (const pick of [() => 0n, (bound) => bound - 1n]) {
        jest.spyOn(addon, 'BN_rand').mockImplementation((size) => pick(2n ** BigInt(size)));
        jest.spyOn(addon, 'BN_rand_range').mockImplementation(pick);
        ends.push(await draw(true));
      }
      expect(ends).toEqual([min, max]);
    });
  });
});

test('of the exponents in a classic login, only u is taken for public', () => {
  const inVariableTime = jest.spyOn(addon, 'modExpPublic');
  const server = classic.startLogin('a', classic.register('a', 'b'));
  const client = classic.answerChallenge('a', 'b', server);
  expect(server.verify(client.publicKey, client.proof)).not.toBeNull();
  expect(inVariableTime.mock.calls.map(([, exponent]) => exponent)).toEqual([
    fromBytes(H(client.publicKey, server.publicKey), true),
  ]);
});

test.each([
  ['classic.register', () => classic.register('a', 'b')],
  ['classic.registerFromHash', () => classic.registerFromHash('ab'.repeat(20))],
  ['battleNetV1.register', () => battleNetV1.register('a', 'b')],
  ['battleNetV2.register', () => battleNetV2.register('a', 'b')],
])('the salt of %s spans 32 bytes, and differs between calls', (_, register) =>
  expectSpread(async () => fromBytes((await register()).salt, true), 2n ** 256n - 1n, 56),
);
