// Copies of secrets in JavaScript's memory. A secret must never enter Node's shared Buffer pool, and
// must not remain in any Buffer after a call, except one that the call returns. test/secrets/ checks
// native memory.
import crypto from 'node:crypto';
import { setImmediate as tick } from 'node:timers/promises';
import { BigNumber } from 'openssl-bignumber';
import * as raw from 'openssl-bignumber/openssl';
import { checkParity } from 'openssl-bignumber/parity';
import * as srp6 from 'openssl-bignumber/srp6';
import * as world from 'openssl-bignumber/world';
import { withScratch } from '../lib/core/buffers';
import logins from './data/logins.json';
import { H } from './srp6/classic-model';

const hex = (text) => Buffer.from(text.replace('0x', ''), 'hex');
const sha256 = (...parts) => crypto.createHash('sha256').update(Buffer.concat(parts)).digest();

function buffersIn(value) {
  if (ArrayBuffer.isView(value)) return [value];
  return typeof value === 'object' && value ? Object.values(value).flatMap(buffersIn) : [];
}

/** Runs a call, and records each buffer that the package or node:crypto creates during it. */
async function watch(call) {
  const spies = [
    jest.spyOn(Buffer, 'alloc'),
    ...['filter', 'map', 'slice', 'toReversed'].map((key) => jest.spyOn(Uint8Array.prototype, key)),
    ...['from', 'of'].map((key) => jest.spyOn(Uint8Array, key)),
    jest.spyOn(crypto.Hmac.prototype, 'digest'),
  ];
  const made = [withScratch(0, ({ buffer }) => new Uint8Array(buffer))];
  const { pbkdf2 } = crypto;
  let hashing = 0;
  jest.spyOn(crypto, 'pbkdf2').mockImplementation((...args) => {
    hashing++;
    pbkdf2(...args.slice(0, -1), (error, key) => {
      hashing--;
      made.push(key);
      args.at(-1)(error, key);
    });
  });
  // If nothing uses the pool during the call, the next allocation comes directly after this one. The
  // loop makes sure that the pool has space left for that allocation.
  let before;
  do before = Buffer.allocUnsafe(8);
  while (before.byteOffset > before.buffer.byteLength - 32);
  try {
    const returned = buffersIn(await call());
    while (hashing > 0) await tick();
    const after = Buffer.allocUnsafe(8);
    made.push(...spies.flatMap(({ mock }) => mock.results.map(({ value }) => value)));
    return {
      usedPool: after.buffer !== before.buffer || after.byteOffset !== before.byteOffset + 8,
      shared: returned.filter(({ buffer, length }) => buffer.byteLength !== length),
      left: made.filter((bytes) => !returned.includes(bytes)).map((bytes) => Buffer.from(bytes)),
    };
  } finally {
    jest.restoreAllMocks();
  }
}

/**
 * Runs a call, and lists what it did wrong. A secret counts as left behind if a buffer holds six bytes
 * of it: in either byte order, or as hex text.
 */
async function faultsOf(call, secrets) {
  const { usedPool, shared, left } = await watch(call);
  const isLeft = (secret) =>
    [secret, Buffer.from(secret).reverse(), Buffer.from(secret.toString('hex'))].some((form) =>
      left.some((bytes) => bytes.includes(form.subarray(-6))),
    );
  return [
    ...(usedPool ? ['used the pool'] : []),
    ...(shared.length > 0 ? ['returned shared memory'] : []),
    ...Object.keys(secrets).flatMap((name) => (isLeft(secrets[name]) ? `left ${name}` : [])),
  ];
}

function testEach(secrets, calls) {
  test.each(Object.entries(calls))('%s', async (_, call) => {
    expect(await faultsOf(call, secrets)).toEqual([]);
  });
}

const failing = (call) => () => expect(async () => call()).rejects.toThrow();

test.each([
  [() => Buffer.from('text'), ['used the pool', 'returned shared memory']],
  [() => void Buffer.alloc(6, 'secret'), ['left it']],
  [() => new Promise((done) => crypto.pbkdf2('a', 'b', 1, 8, 'sha1', done)), ['used the pool']],
])('these tests detect a deliberate fault (%#)', async (call, faults) => {
  expect(await faultsOf(call, { it: Buffer.from('secret') })).toEqual(faults);
});

function secretsOf(name, { username, password, salt, a, b, S, K }) {
  const typed = Buffer.from(`${username}:${password}`);
  const upperCase = Buffer.from(typed.toString().toUpperCase());
  const secrets = { typed, upperCase, a: hex(a), b: hex(b), S: hex(S) };
  if (name === 'battleNetV2')
    return { ...secrets, x: crypto.pbkdf2Sync(typed, hex(salt), 15_000, 64, 'sha512') };
  const hash = name === 'classic' ? H : sha256;
  const hashes = { digest: hash(upperCase), x: hash(hex(salt), hash(upperCase)) };
  if (name === 'battleNetV1') return { ...secrets, ...hashes };
  const halves = Object.entries({ S, K }).flatMap(([key, text]) =>
    [0, 1].map((odd) => [`half of ${key} (${odd})`, hex(text).filter((_, i) => i % 2 === odd)]),
  );
  return { ...secrets, ...hashes, K: hex(K), ...Object.fromEntries(halves) };
}

describe.each(['classic', 'battleNetV1', 'battleNetV2'])('%s', (name) => {
  const [variant, known] = [srp6[name], logins[name][0]];
  const { password } = known;
  const account = known.email ?? known.username;
  const read = name === 'classic' ? hex : BigNumber.from;
  const [A, B, M1, M2] = [known.A, known.B, known.M1, known.M2].map((text) => read(text));
  const row = { salt: hex(known.salt), verifier: hex(known.verifier) };
  const start = () => variant.startLogin(account, row, { privateKey: known.b });
  const answer = (salt) =>
    variant.answerChallenge(account, password, { salt, publicKey: B }, { privateKey: known.a });

  async function verified(side, ...args) {
    const result = await side.verify(...args);
    expect(result).not.toBeNull();
    return [side, result];
  }

  testEach(secretsOf(name, known), {
    register: () => variant.register(account, password),
    'register with a salt': () => variant.register(account, password, row),
    'register with a bad salt': failing(() => variant.register(account, password, { salt: [] })),
    checkPassword: () => variant.checkPassword(account, password, row),
    'checkPassword with a bad row': failing(() =>
      variant.checkPassword(account, password, { ...row, salt: row.salt.subarray(1) }),
    ),
    'the server': async () => verified(await start(), A, M1),
    'the server, given a wrong proof': async () => (await start()).verify(A, M2),
    'a saved login': async () => verified(await variant.resumeLogin((await start()).save()), A, M1),
    'the client': async () =>
      verified(await answer(name === 'classic' ? row.salt : known.salt), M2),
    'the client, given a wrong proof': async () => (await answer(row.salt)).verify(M1),
    ...(name === 'battleNetV2' && {
      'an abort while the password is hashed'() {
        const controller = new AbortController();
        const pending = variant.register(account, password, { ...row, signal: controller.signal });
        controller.abort('gone');
        return expect(pending).rejects.toBe('gone');
      },
    }),
  });
});

const known = logins.classic[0];
const secrets = secretsOf('classic', known);
const { classic } = srp6;

describe('stored forms', () => {
  const hash = secrets.digest.toString('hex');
  const row = srp6.toMangosRow({ salt: hex(known.salt), verifier: hex(known.verifier) });
  const challenge = { salt: hex(known.salt), publicKey: hex(known.B) };
  const column = srp6.toMangosSessionKey(secrets.K);
  testEach(secrets, {
    passwordHash: () => classic.passwordHash(known.username, known.password),
    registerFromHash: () => classic.registerFromHash(hash),
    answerChallengeFromHash: () => classic.answerChallengeFromHash(known.username, hash, challenge),
    'a MaNGOS row': () => [srp6.fromMangosRow(row), srp6.toMangosRow(srp6.fromMangosRow(row))],
    fromMangosSessionKey: () => srp6.fromMangosSessionKey(column),
  });
});

describe.each([
  ['a Buffer', hex(known.K)],
  ['JSON', hex(known.K).toJSON()],
])('a session key as %s', (_, K) => {
  const data = { clientData: Buffer.alloc(16), serverData: Buffer.alloc(16), proof: H() };
  const seeds = { clientSeed: 1, serverSeed: 2, proof: H() };
  const derived = (seed) => crypto.createHmac('sha1', hex(seed)).update(secrets.K).digest();
  const keys = {
    K: secrets.K,
    toClient: derived('CC98AE04E897EACA12DDC09342915357'),
    toServer: derived('C2B3723CC6AED9B5343C53EE2F4367CE'),
  };
  const headers = (version) => () => {
    const cipher = world.headerCipher(K, { version, side: 'server' });
    return [cipher.encrypt([1, 2, 3, 4]), cipher.decrypt(data.proof)];
  };

  testEach(keys, {
    reconnectProof: () => classic.reconnectProof('a', K, data),
    verifyReconnect: () => classic.verifyReconnect('a', K, data),
    toMangosSessionKey: () => srp6.toMangosSessionKey(K),
    worldProof: () => world.worldProof('a', K, seeds),
    verifyWorldProof: () => world.verifyWorldProof('a', K, seeds),
    'worldProof with bad seeds': failing(() => world.worldProof('a', K, {})),
    'the 2.4.3 cipher': headers('2.4.3'),
    'the 3.3.5 cipher': headers('3.3.5'),
  });
  // The 1.12 cipher uses the session key itself as its key, so it has to keep a copy.
  testEach({}, { 'the 1.12 cipher': headers('1.12') });

  test('is not changed or wiped by those calls', () => {
    expect(Buffer.from(K)).toEqual(secrets.K);
  });
});

describe.each([32, 256, 1500])('a number of %i bytes', (size) => {
  const bytes = crypto.createHash('shake256', { outputLength: size }).digest();
  const number = BigNumber.fromBytesBE(bytes);
  const value = number.toBigInt();
  const [base64, digits] = [bytes.toString('base64url'), bytes.toString('hex')];
  const writers = Object.keys(raw).filter((name) => /^BN_bn2(?!hex|dec)/.test(name));
  testEach(
    { bytes },
    {
      "the class's bytes": () => [
        ...['toBytesBE', 'toBytesLE', 'toSignedBytesBE', 'toSignedBytesLE'].map((to) =>
          number[to](),
        ),
        number.toByteVector(0, true),
      ],
      "the raw binding's bytes": () => writers.map((name) => raw[name](value, size)),
      base64url: () => [BigNumber.fromBase64Url(base64), number.toBase64Url()],
      fromHex: () => BigNumber.fromHex(digits),
    },
  );
});

test('the bytes that a port is given, and those in its report, own their memory', async () => {
  const given = [];
  const read = (bytes) => BigInt(-given.push(bytes));
  const port = { BN_bin2bn: read, BN_mpi2bn: read, BN_bn2bin: () => Buffer.alloc(3) };
  const { usedPool, shared } = await watch(async () => {
    const { differences } = await checkParity(port, { cases: 50 });
    expect(buffersIn(differences)).not.toHaveLength(0);
    // The kit also gives each port views, into buffers that have three more bytes at each end.
    return [differences, given.filter((bytes) => bytes.buffer.byteLength !== bytes.length + 6)];
  });
  expect([usedPool, shared]).toEqual([false, []]);
});
