// Names and passwords are hashed as UTF-8 with only a-z upper-cased, wherever they are hashed.
import { createHash, pbkdf2Sync } from 'node:crypto';
import { battleNetV1, battleNetV2, classic } from 'openssl-bignumber/srp6';
import { worldProof } from 'openssl-bignumber/world';
import { fromBytes, mod, modExp } from '../support/model';
import { H, login } from '../srp6/classic-model';

const [LOWER, UPPER] = ['abcdefghijklmnopqrstuvwxyz', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
const upper = (text) =>
  [...text].map((character) => UPPER[LOWER.indexOf(character)] ?? character).join('');
const sha256 = (...parts) =>
  parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest();

const LATIN = Array.from({ length: 256 }, (_, code) => String.fromCharCode(code)).join('');
// Also letters whose upper case is longer or is ASCII, and whose low byte is that of a-z.
const TEXTS = [...LATIN.match(/[^]{16}/g), 'ßŉǆﬁıſ', 'šźабвгд', 'αβγ日本語', '😀𐐨e\u0301'];
const [salt, K, data] = [32, 40, 16].map((size) => Buffer.alloc(size, 1));

test.each(TEXTS)('classic: %j', (text) => {
  const known = login(upper(text), upper(text), salt, 5n, 6n);
  const credentials = classic.register(text, text, { salt });
  const server = classic.startLogin(text, credentials, { privateKey: 6 });
  expect([
    credentials.verifier,
    classic.answerChallenge(text, text, server, { privateKey: 5 }).proof,
    server.verify(known.A, known.M1)?.serverProof,
    classic.passwordHash(text, text),
    classic.reconnectProof(text, K, { clientData: data, serverData: data }),
    worldProof(text, K, { clientSeed: 0, serverSeed: 0 }),
  ]).toEqual([
    known.verifier,
    known.M1,
    known.M2,
    upper(H(upper(`${text}:${text}`)).toString('hex')),
    H(upper(text), data, data, K),
    H(upper(text), Buffer.alloc(12), K),
  ]);
});

test.each(TEXTS)('Battle.net: %j', async (text) => {
  const U = upper(sha256(upper(text)).toString('hex'));
  const keys = [
    [battleNetV1, fromBytes(sha256(salt, sha256(`${U}:${upper(text)}`)), true)],
    [
      battleNetV2,
      BigInt.asIntN(512, fromBytes(pbkdf2Sync(`${U}:${text}`, salt, 15000, 64, 'sha512'), false)),
    ],
  ];
  for (const [variant, x] of keys) {
    const N = variant.N.toBigInt();
    const { verifier } = await variant.register(text, text, { salt });
    expect(fromBytes(verifier, true)).toBe(modExp(2n, mod(x, N - 1n), N));
  }
});
