// Every function that reads bytes accepts every kind of container, including bytes that went
// through JSON.
import { runInNewContext } from 'node:vm';
import { BigNumber } from 'openssl-bignumber';
import * as raw from 'openssl-bignumber/openssl';
import * as srp6 from 'openssl-bignumber/srp6';
import { headerCipher, verifyWorldProof, worldProof } from 'openssl-bignumber/world';
import { printed, runScript } from '../support/child';
import { failure } from '../support/errors';

const { battleNetV1, classic } = srp6;
const n = (value) => new BigNumber(value);
const throughJson = (value) => JSON.parse(JSON.stringify(value));
const inside = (bytes) => Uint8Array.from([9, ...bytes, 9]).buffer;

const MEMORIES = {
  'an ArrayBuffer': (bytes) => Uint8Array.from(bytes).buffer,
  "another realm's ArrayBuffer": (bytes) =>
    runInNewContext('Uint8Array.from(bytes).buffer', { bytes }),
  'a SharedArrayBuffer': (bytes) =>
    Object.assign(new Uint8Array(new SharedArrayBuffer(bytes.length)), [...bytes]).buffer,
  'a DataView': (bytes) => new DataView(inside(bytes), 1, bytes.length),
  'an Int8Array': (bytes) => new Int8Array(inside(bytes), 1, bytes.length),
  'a Uint8ClampedArray': (bytes) => new Uint8ClampedArray(inside(bytes), 1, bytes.length),
};
const CONTAINERS = {
  ...MEMORIES,
  'an array': (bytes) => [...bytes],
  "Java's signed bytes": (bytes) => [...Int8Array.from(bytes)],
  'a Buffer through JSON': throughJson,
  // JSON turns an empty Uint8Array into {}, which cannot be recognised as bytes.
  'a Uint8Array through JSON': (bytes) => (bytes.length ? throughJson(Uint8Array.from(bytes)) : []),
};

const [salt, K, data] = [32, 40, 16].map((size) => Buffer.alloc(size, 'ff8000', 'hex'));
const credentials = classic.register('u', 'p', { salt });
const seeds = { clientSeed: 1, serverSeed: 2 };

/**
 * Calls every function that reads bytes, and returns the results. `put` wraps bytes in a container.
 */
async function results(put) {
  const stored = { salt: put(salt), verifier: put(credentials.verifier) };
  const server = classic.startLogin('u', stored, { privateKey: 5 });
  const client = classic.answerChallenge(
    'u',
    'p',
    { salt: put(salt), publicKey: put(server.publicKey) },
    { privateKey: 6 },
  );
  const login = server.verify(put(client.publicKey), put(client.proof));
  const both = { clientData: put(data), serverData: put(data) };
  const cipher = headerCipher(put(K), { version: '3.3.5', side: 'client' });
  const row = await battleNetV1.register('u', 'p', { salt: put(salt) });
  const putRow = { salt: put(row.salt), verifier: put(row.verifier) };
  const { publicKey } = await battleNetV1.startLogin('u', putRow, { privateKey: 5 });
  return [
    new BigNumber(put(K), true),
    n(0).setBinary(put(K), false),
    BigNumber.fromBytesBE(put(Buffer.of())),
    ...['BytesBE', 'BytesLE', 'SignedBytesBE', 'SignedBytesLE'].map((form) =>
      BigNumber[`from${form}`](put(K)),
    ),
    ...['bin', 'lebin', 'native'].map((form) => raw[`BN_${form}2bn`](put(K))),
    raw.BN_mpi2bn(put(raw.BN_bn2mpi(-200n))),
    classic.register('u', 'p', stored),
    classic.registerFromHash('ab'.repeat(20), stored),
    classic.checkPassword('u', 'p', stored),
    client.verify(put(login.serverProof)),
    classic.verifyReconnect('u', put(K), {
      ...both,
      proof: put(classic.reconnectProof('u', put(K), both)),
    }),
    srp6.toMangosRow(stored),
    srp6.toMangosSessionKey(put(K)),
    await battleNetV1.checkPassword('u', 'p', putRow),
    (await battleNetV1.answerChallenge('u', 'p', { salt: put(salt), publicKey }, { privateKey: 6 }))
      .proof,
    verifyWorldProof('u', put(K), { ...seeds, proof: put(worldProof('u', put(K), seeds)) }),
    cipher.encrypt(put(data)),
    cipher.decrypt(put(data)),
  ];
}

test.each(Object.entries(CONTAINERS))(
  '%s gives the same results as a Buffer, in every function',
  async (_, put) => {
    const expected = await results(Buffer.from);
    expect(expected.filter((result) => !result)).toEqual([]);
    expect(await results(put)).toEqual(expected);
  },
);

test.each(Object.entries(MEMORIES))('getBytes writes to %s', (_, put) => {
  const target = put(Buffer.of(1, 1, 1));
  n(0x80ff).getBytes(target, 2, false);
  expect(BigNumber.fromBytesBE(target)).toEqual(n(0x80ff01));
});

test('getBytes refuses an array, because it could only write to a copy', () => {
  expect(() => n(1).getBytes([0], 1, true)).toThrow(failure('INVALID_TYPE', 'getBytes: buf'));
});

test('values from Java, JSON and structuredClone are read as they are', () => {
  expect(new BigNumber(Uint8Array.of(1, 0).buffer, false)).toEqual(n(256));
  expect(BigNumber.fromSignedBytesBE([0, -128])).toEqual(n(128));
  expect(classic.checkPassword('u', 'p', throughJson(credentials))).toBe(true);
  const sent = structuredClone(n(5));
  expect([BigNumber.from(sent), n(sent), n(1).add(sent)]).toEqual([n(5), n(5), n(6)]);
  expect(() => BigNumber.from(raw.BN_hex2bn('5z'))).toThrow(failure('INVALID_TYPE'));
});

function detached(make) {
  const buffer = new ArrayBuffer(4);
  const container = make(buffer);
  structuredClone(buffer, { transfer: [buffer] });
  return container;
}

function shrunk() {
  const buffer = new ArrayBuffer(8, { maxByteLength: 8 });
  const bytes = new Uint8Array(buffer, 0, 8);
  buffer.resize(4);
  return bytes;
}

test.each([
  [shrunk, 'INVALID_TYPE', 'shrunk'],
  [Uint16Array.of(1), 'INVALID_TYPE', 'Uint16Array; the byte order of wider elements'],
  [BigUint64Array.of(1n), 'INVALID_TYPE', 'byte order'],
  [[0, 256], 'OUT_OF_RANGE', 'bytes[1] must be a byte'],
  [[-129], 'OUT_OF_RANGE', 'bytes[0] must be a byte'],
  [[1, 2, 0.5], 'OUT_OF_RANGE', 'bytes[2] must be a byte'],
  [[1, '2'], 'INVALID_TYPE', 'bytes[1] must be a byte'],
  [Array(1), 'INVALID_TYPE', 'bytes[0] must be a byte'],
  [{ type: 'Buffer', data: [NaN] }, 'OUT_OF_RANGE', 'bytes.data[0] must be a byte'],
  [{ type: 'Buffer', data: 'ff' }, 'INVALID_TYPE', 'must be bytes'],
  [{}, 'INVALID_TYPE', 'must be bytes'],
  [{ 0: 1, 2: 1 }, 'INVALID_TYPE', 'must be bytes'],
  [{ 0: 1, id: 1 }, 'INVALID_TYPE', 'must be bytes'],
  [{ 0: 1, 1: 256 }, 'OUT_OF_RANGE', 'bytes[1] must be a byte'],
  [salt.toString(), 'INVALID_TYPE', 'read as text, which damages it'],
  ['\ufeffff\r\n', 'INVALID_TYPE', "Buffer.from(text, 'hex')"],
  ['ff', 'INVALID_TYPE', "Buffer.from(text, 'hex')"],
  [() => detached((buffer) => buffer), 'INVALID_TYPE', 'detached'],
  [() => detached((buffer) => new DataView(buffer)), 'INVALID_TYPE', 'detached'],
  [() => detached((buffer) => new Int8Array(buffer)), 'INVALID_TYPE', 'detached'],
])(
  'invalid bytes throw, but make a login fail without a throw if the peer sent them (%#)',
  (given, code, message) => {
    const bytes = typeof given === 'function' ? given() : given;
    expect(() => BigNumber.fromBytesLE(bytes)).toThrow(failure(code, message));
    expect(classic.startLogin('u', credentials).verify(bytes, bytes)).toBeNull();
  },
);

// On Node 20 and 22, optimized code that has seen a resizable buffer misreads a detached array's length.
test('a detached array is still refused once the code is optimized', () => {
  const script = `
    const cipher = require('openssl-bignumber/world').headerCipher(Buffer.alloc(40), { version: '1.12', side: 'server' });
    const calls = [BigNumber.fromBytesBE, cipher.encrypt, (bytes) => new BigNumber().getBytes(bytes, 0, true)];
    const resizable = new Uint8Array(new ArrayBuffer(8, { maxByteLength: 16 }));
    const detached = new Uint8Array(new ArrayBuffer(8));
    structuredClone(detached.buffer, { transfer: [detached.buffer] });
    const outcomes = new Set();
    for (let round = 0; round < 3000; round++) {
      for (const call of calls) {
        for (let i = 0; i < 10; i++) call(i % 2 ? resizable : Buffer.of(1));
        try { outcomes.add(String(call(detached))); } catch (error) { outcomes.add(error.code); }
      }
    }
    console.log([...outcomes].join());`;
  expect(runScript(script, ['--no-concurrent-recompilation'])).toEqual(
    printed('ERR_BN_INVALID_TYPE'),
  );
});

test.each([
  ['hex', String],
  ['base64', String],
  ['hex', Buffer.from],
  ['base64', Buffer.from],
])('columns read as %s text get a hint that works (%#)', (encoding, deliver) => {
  const convert = (row, change) => ({ salt: change(row.salt), verifier: change(row.verifier) });
  const row = convert(credentials, (bytes) => deliver(bytes.toString(encoding)));
  const check = (stored) => classic.checkPassword('u', 'p', stored);
  expect(() => check(row)).toThrow(
    new RegExp(`Buffer.from\\(\\S+, '${encoding}'\\).*fromMangosRow only for the s and v`),
  );
  expect(check(convert(row, (column) => Buffer.from(String(column), encoding)))).toBe(true);
});

test.each([
  ['classic', { salt: 5 }, 'challenge.salt must be bytes, not a number; pass a Buffer'],
  ['classic', { publicKey: 'ff' }, 'challenge.publicKey must be bytes, not a string'],
  ['battleNetV1', { salt: 5 }, 'challenge.salt must be bytes, not a number'],
  ['battleNetV1', { publicKey: null }, 'challenge.publicKey must be a BigNumber'],
])('a wrong type in a %s challenge is named: %j', async (variant, change, message) => {
  const answer = async () =>
    srp6[variant].answerChallenge('u', 'p', { salt, publicKey: salt, ...change });
  await expect(answer()).rejects.toEqual(failure('SRP6_INVALID_CHALLENGE', message));
});

test.each([
  (key) => classic.verifyReconnect('u', key, {}),
  (key) => worldProof('u', key, seeds),
  (key) => headerCipher(key, {}),
])('a session key as text gets a hint for both kinds of column (%#)', (call) => {
  expect(() => call(srp6.toMangosSessionKey(K))).toThrow(
    /use fromMangosSessionKey; for other hex, Buffer.from/,
  );
});
