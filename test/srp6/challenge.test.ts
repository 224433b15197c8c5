// What a client does with the fields of a challenge that it does not need, and with a stored hash.
import BN from 'bn.js';
import { BigNumber } from 'openssl-bignumber';
import * as srp6 from 'openssl-bignumber/srp6';
import { failure } from '../support/errors';
import { hashPasswordsInOneRound } from '../support/password-hash';

const { battleNetV1, battleNetV2, classic } = srp6;

hashPasswordsInOneRound();

const READABLE = {
  'a BigNumber': (n) => n,
  'a bigint': (n) => n.toBigInt(),
  'a number that was read in the wrong byte order': (n) => BigNumber.fromBytesLE(n.toBytesBE()),
  'little-endian bytes': (n) => n.toBytesLE(),
  'big-endian bytes': (n) => n.toBytesBE(),
  'padded little-endian bytes': (n) => n.toBytesLE(300),
  'padded big-endian bytes': (n) => n.toBytesBE(300),
  "Java's signed bytes": (n) => [...new Int8Array(n.toSignedBytesBE())],
  'bytes that went through JSON': (n) => n.toBytesLE().toJSON(),
  'a length and little-endian bytes': (n) => [n.getNumBytes() % 256, ...n.toBytesLE()],
  'a length and big-endian bytes': (n) => [0, n.getNumBytes() % 256, ...n.toBytesBE()],
  hex: (n) => n.asHexStr(),
  'hex with 0x': (n) => n.toJSON(),
  'hex with colons': (n) => n.asHexStr().match(/../g).join(':'),
  'the hex of little-endian bytes': (n) => n.toBytesLE().toString('hex'),
  'hex as bytes': (n) => Buffer.from(n.asHexStr()),
  'hex that starts with the length': (n) => `20${n.toBytesLE().toString('hex')}`,
  'the base64 of hex': (n) => Buffer.from(n.asHexStr()).toString('base64'),
  'bytes in decimal': (n) => n.toBytesLE().join(' '),
  binary: (n) => n.toString(2),
  decimal: (n) => n.asDecStr(),
  base64: (n) => n.toBytesBE().toString('base64'),
  'the base64url of little-endian bytes': (n) => n.toBytesLE(299).toString('base64url'),
};
const UNREADABLE = [
  ...[null, '', 0, -5n, 1e77, true, 'not given', {}, [], Buffer.alloc(32), Uint32Array.of(5)],
  ...['N/A', 'null', new BN(5), '5'.repeat(4097), Buffer.alloc(4097, 5)],
];

describe.each(['classic', 'battleNetV1', 'battleNetV2'])('%s', (name) => {
  const variant = srp6[name];
  const { N, g } = variant;

  async function logsIn(fields) {
    const server = await variant.startLogin('a', await variant.register('a', 'b'));
    const client = await variant.answerChallenge('a', 'b', { ...server, ...fields });
    return (await server.verify(client.publicKey, client.proof)) !== null;
  }
  // The other fields are wrong too, as they would be in another group.
  const answer = async (fields) =>
    variant.answerChallenge('a', 'b', { salt: [], publicKey: [], ...fields });

  test.each(Object.entries(READABLE))('the group as %s is compared', async (_, form) => {
    const fields = Object.entries({ N, g, modulus: N, generator: g });
    expect(await logsIn(Object.fromEntries(fields.map(([key, n]) => [key, form(n)])))).toBe(true);
    for (const [field, right] of fields) {
      await expect(answer({ [field]: form(right.add(2)) })).rejects.toEqual(
        failure('SRP6_INVALID_CHALLENGE', `answerChallenge: challenge.${field} is not ${name}.`),
      );
    }
  });

  test('a form that cannot be read is ignored', async () => {
    for (const value of UNREADABLE) expect(await logsIn({ N: value, g: value })).toBe(true);
  });

  test('short base64 is read, also if it looks like hex', async () => {
    for (const size of [1, 3]) {
      expect(await logsIn({ g: g.toBytesBE(size).toString('base64url') })).toBe(true);
    }
  });

  test.each(['5'.repeat(4096), Buffer.alloc(4096, 5)])('the longest value is read (%#)', (N) =>
    expect(answer({ N })).rejects.toThrow('challenge.N is not'),
  );

  if (name === 'classic') return;

  test("the other version's modulus is refused", async () => {
    const modulus = (variant === battleNetV1 ? battleNetV2 : battleNetV1).N.asHexStr();
    await expect(answer({ modulus })).rejects.toThrow('another variant');
  });

  test('another hash function is refused', async () => {
    for (const hash_function of ['SHA-512', 'sha384', 'SHA-1']) {
      await expect(answer({ hash_function })).rejects.toEqual(
        failure('SRP6_INVALID_CHALLENGE', 'hash_function must be SHA-256'),
      );
    }
    for (const hash_function of ['SHA-256', 'PBKDF2-SHA512', 'SHA-512 and SHA-256', 0])
      expect(await logsIn({ hash_function })).toBe(true);
  });
});

describe('answerChallengeFromHash', () => {
  const hash = classic.passwordHash('zoë', 'secret');
  const server = classic.startLogin('zoë', classic.register('zoë', 'secret'));

  test.each([hash, ` ${hash.toLowerCase()}\n`])('gives the answer of the password (%#)', (text) => {
    const options = { privateKey: 2n ** 200n };
    const { publicKey, proof } = classic.answerChallenge('zoë', 'secret', server, options);
    expect(classic.answerChallengeFromHash('Zoë', text, server, options)).toMatchObject({
      publicKey,
      proof,
    });
  });

  test('logs in with a new key each time', () => {
    const [first, second] = [1, 2].map(() => classic.answerChallengeFromHash('zoë', hash, server));
    const { sessionKey, serverProof } = server.verify(first.publicKey, first.proof);
    expect(first.verify(serverProof)).toEqual(sessionKey);
    expect(second.publicKey).not.toEqual(first.publicKey);
  });

  test.each([
    [[1, hash, server], 'INVALID_TYPE', 'name'],
    [['a', 'secret', server], 'INVALID_TEXT', 'hash is not hex'],
    [['a', hash.slice(2), server], 'SRP6_INVALID_CREDENTIALS', 'hash must be 40 hex digits'],
    [['a', hash, null], 'INVALID_TYPE', 'challenge must'],
    [['a', hash, { ...server, g: 2 }], 'SRP6_INVALID_CHALLENGE', 'challenge.g'],
    [['a', hash, { ...server, salt: [] }], 'SRP6_INVALID_CHALLENGE', 'challenge.salt'],
    [['a', hash, server, { privateKey: 0 }], 'OUT_OF_RANGE', 'options.privateKey'],
  ])('an error names the method and the argument (%#)', (args, code, part) => {
    expect(() => classic.answerChallengeFromHash(...args)).toThrow(
      failure(code, `answerChallengeFromHash: ${part}`),
    );
  });
});
