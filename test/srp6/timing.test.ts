// What a peer can time must not depend on a password. These tests measure no time: they record each
// step of a login with the lengths of its operands, and compare the records of many secrets.
import crypto from 'node:crypto';
import { BigNumber } from 'openssl-bignumber';
import { BN_get_rfc3526_prime_2048 } from 'openssl-bignumber/openssl';
import * as srp6 from 'openssl-bignumber/srp6';
import { addon } from '../../lib/core/addon';
import * as hash from '../../lib/protocol/hash';
import { evidence, v1, v2 } from '../../lib/srp6/battle-net-formulas';
import { sessionKeyFrom } from '../../lib/srp6/classic-formulas';
import { seeded } from '../support/arbitraries';
import * as model from '../support/model';
import { hashPasswordsInOneRound } from '../support/password-hash';

hashPasswordsInOneRound();

const STEPS = [
  ...['modExp', 'modExpPublic', 'modExpChunk', 'modExpPublicChunk', 'multiplyAdd'].map((name) => [
    addon,
    name,
  ]),
  ...Object.getOwnPropertyNames(BigNumber.prototype)
    .filter((name) => /^(add|sub|mul|div|rem|mod(?!Exp)|neg|abs|shift|asU?[iI]ntN)/.test(name))
    .map((name) => [BigNumber.prototype, name]),
];
const DIVIDES = /^(div|rem|mod(?!Exp))/;

/** The arithmetic that a call does, as `[name, ...operands]` for each step. */
async function stepsOf(call) {
  const spies = STEPS.map(([owner, name]) => [name, jest.spyOn(owner, name)]);
  await call();
  return spies.flatMap(([name, spy]) => {
    const { calls, contexts } = spy.mock;
    spy.mockRestore();
    return calls.map((args, i) => [
      name,
      ...[contexts[i], ...args.flat()]
        .filter((each) => each instanceof BigNumber || typeof each === 'bigint')
        .map(BigInt),
    ]);
  });
}

const signAndWords = (number) => `${number < 0n ? '-' : ''}${Math.ceil(model.bits(number) / 64)}`;
const shapeOf = (steps) =>
  steps.map(([name, ...operands]) => `${name}(${operands.map(signAndWords)})`).join(' ');

describe.each([
  ['classic', 256],
  ['battleNetV1', 384],
  ['battleNetV2', 384],
])('%s', (name, keyBits) => {
  const variant = srp6[name];
  const numberOf = (key) => (name === 'classic' ? model.fromBytes(key, true) : BigInt(key));

  /** Every call of one login, by name, and the numbers that an eavesdropper sees. */
  async function loginWith(seed) {
    const password = `password ${seed}`;
    const salt = model.toBytes(seeded(`salt ${seed}`, 256), 32);
    const [a, b] = ['a', 'b'].map((key) => ({ privateKey: seeded(`${key} ${seed}`, keyBits) }));
    const row = await variant.register('a', password, { salt });
    const server = await variant.startLogin('a', row, b);
    const client = await variant.answerChallenge('a', password, server, a);
    const calls = {
      register: () => variant.register('a', password, { salt }),
      checkPassword: () => variant.checkPassword('a', password, row),
      startLogin: () => variant.startLogin('a', row, b),
      answerChallenge: () => variant.answerChallenge('a', password, server, a),
      verify: () => server.verify(client.publicKey, client.proof),
    };
    const seen = [client.publicKey, server.publicKey].map(numberOf);
    return { calls, seen: [...seen, BigInt(variant.N)] };
  }

  test.each(['register', 'checkPassword', 'startLogin', 'answerChallenge', 'verify'])(
    '%s takes the same steps for every password and key, and divides no secret',
    async (method) => {
      const shapes = new Set();
      const dividedSecrets = [];
      for (let seed = 0; seed < 12; seed++) {
        const { calls, seen } = await loginWith(seed);
        const steps = await stepsOf(calls[method]);
        shapes.add(shapeOf(steps));
        for (const [step, ...operands] of steps) {
          if (DIVIDES.test(step) && operands.some((each) => !seen.includes(each)))
            dividedSecrets.push(step);
        }
      }
      expect({ shapes: [...shapes], dividedSecrets }).toEqual({
        shapes: [expect.stringContaining('modExp')],
        dividedSecrets: [],
      });
    },
  );
});

/** The number of bytes in each hash that a call computes. */
function hashedLengths(algorithm, call) {
  const spy = jest.spyOn(hash, algorithm);
  call();
  const lengths = spy.mock.calls.map((parts) => Buffer.concat(parts).length);
  spy.mockRestore();
  return lengths;
}

test.each([0, 1, 2])('a classic S with %i low zero bytes gets the same hashes', (zeros) => {
  const S = Buffer.alloc(32, 1).fill(0, 0, zeros);
  expect(hashedLengths('sha1', () => sessionKeyFrom(S))).toEqual([16, 16, 15, 15]);
});

describe.each([v1, v2])('a $variant S', ({ group }) => {
  const { width } = group;
  const [A, B] = [new BigNumber(1), new BigNumber(2)];

  test.each([0, 1, 8, 9, 16, 17, 24])('with %i high zero bits gets the same hashes', (zeros) => {
    const S = new BigNumber(seeded('S', 8 * width - zeros));
    expect(hashedLengths('sha256', () => evidence(group, A, B, S))).toEqual(
      [3, 2, 1, 0].map((extra) => width + extra),
    );
  });

  test.each([0, 1, 8, 9, 17, 24, 25, 33, 8 * width])(
    'with %i high zero bits is hashed in as few bytes as its sign allows',
    (zeros) => {
      const S = (2n ** BigInt(8 * width) - 1n) >> BigInt(zeros);
      const bytes = model.toBytes(S, Math.floor(model.bits(S) / 8) + 1);
      expect(evidence(group, A, B, new BigNumber(S))).toEqual(
        crypto.createHash('sha256').update(Buffer.of(1, 2)).update(bytes).digest(),
      );
    },
  );
});

describe("the addon's multiplyAdd", () => {
  test.each([srp6.classic, srp6.battleNetV1, srp6.battleNetV2])('is exact (%#)', ({ N }) => {
    const m = N.toBigInt();
    const short = seeded('short', model.bits(m) - 64);
    const values = [0n, 1n, 3n, short, m / 2n, seeded('full', model.bits(m)) % m, m - 1n];
    const triples = values.flatMap((a) => values.flatMap((b) => values.map((c) => [a, b, c])));
    expect(triples.map((triple) => addon.multiplyAdd(...triple, m))).toEqual(
      triples.map(([a, b, c]) => (a * b + c) % m),
    );
  });

  test('is exact for the largest modulus that it takes, whose sum with a short factor is largest', () => {
    const [m, factor] = [2n ** 256n - 2n ** 192n - 1n, 2n ** 192n - 1n];
    expect(addon.multiplyAdd(factor, m - 1n, 0n, m)).toBe(m - factor);
  });

  test.each([1n, 2n ** 1983n, 2n ** 2047n])(
    'refuses a modulus whose top word is all ones, whatever the factor (%#)',
    (factor) => {
      const p = BN_get_rfc3526_prime_2048();
      expect(() => addon.multiplyAdd(factor, p - 2n, 0n, p)).toThrow('top word is all ones');
    },
  );

  test.each([
    [7n, 1n, 1n, 7n],
    [1n, 7n, 1n, 7n],
    [1n, 1n, 7n, 7n],
    [1n, 1n, -1n, 7n],
    [1n, 1n, 1n, 8n],
  ])('refuses %s × %s + %s mod %s', (...operands) => {
    expect(() => addon.multiplyAdd(...operands)).toThrow(
      expect.objectContaining({ code: 'ERR_BN_NATIVE' }),
    );
  });
});

test.each(['classic', 'battleNetV1'])('in a %s login, a public key above N works', async (name) => {
  const variant = srp6[name];
  const [N, g] = [variant.N.toBigInt(), variant.g.toBigInt()];
  const toKey = (number) => (name === 'classic' ? model.toBytes(number, 32, true) : number);
  const row = await variant.register('a', 'b');
  const server = await variant.startLogin('a', row);
  expect(await server.verify(toKey(N + g), name === 'classic' ? Buffer.alloc(20) : 1)).toBeNull();
  const client = await variant.answerChallenge('a', 'b', { ...row, publicKey: toKey(N + g) });
  expect(client.proof).toBeDefined();
});
