import { createHmac } from 'node:crypto';
import { headerCipher, verifyWorldProof, worldProof } from 'openssl-bignumber/world';
import { H } from '../srp6/classic-model';
import { printed, runScript } from '../support/child';
import { failure } from '../support/errors';
import { describeWithVectors, wowSrpRows } from '../support/vectors';

const hex = (text) => Buffer.from(text, 'hex');
const K = Buffer.from(Array.from({ length: 40 }, (_, i) => 7 * i));
const PLAIN = Buffer.from(Array.from({ length: 700 }, (_, i) => i * i));
const hmac = (seed) => createHmac('sha1', hex(seed)).update(K).digest();
const seeds = { clientSeed: 0xdeadbeef, serverSeed: 1 };

test('the proof is the hash of the upper-cased name, the seeds and the key', () => {
  const proof = H('ZOë', hex('00000000efbeadde01000000'), K);
  expect(worldProof('zoë', K, seeds)).toEqual(proof);
  const changes = [
    {},
    { clientSeed: 0 },
    { serverSeed: 2 },
    { proof: proof.subarray(1) },
    { proof: null },
  ];
  expect(
    changes.map((change) => verifyWorldProof('Zoë', K, { ...seeds, proof, ...change })),
  ).toEqual([true, false, false, false, false]);
});

test.each([
  [hex('efbeadde'), hex('01000000')],
  [hex('00efbeadde00').subarray(1, 5), 1],
  [0xdeadbeef, [1, 0, 0, 0]],
])('each seed may be its four bytes from the packet (%#)', (clientSeed, serverSeed) => {
  const proof = worldProof('a', K, seeds);
  expect(worldProof('a', K, { clientSeed, serverSeed })).toEqual(proof);
  expect(verifyWorldProof('a', K, { clientSeed, serverSeed, proof })).toBe(true);
});

test.each(['', 'efbead', 'efbeadde00'])("a client's seed of the bytes %j is refused", (digits) => {
  const clientSeed = hex(digits);
  const proof = H('A', hex('00000000'), clientSeed, hex('01000000'), K);
  expect(verifyWorldProof('a', K, { ...seeds, clientSeed, proof })).toBe(false);
});

test('no proof of an unset key is right', () => {
  const unset = Buffer.alloc(40);
  const proof = worldProof('player', unset, seeds);
  for (const key of [unset, null])
    expect(verifyWorldProof('player', key, { ...seeds, proof })).toBe(false);
});

test.each([
  ['1.12', K],
  ['2.4.3', hmac('38A78315F8922530719867B18C04E2AA')],
])('%s chains its bytes', (version, key) => {
  let previous = 0;
  const expected = PLAIN.map(
    (byte, i) => (previous = ((byte ^ key[i % key.length]) + previous) % 256),
  );
  expect(headerCipher(K, { version, side: 'server' }).encrypt(PLAIN)).toEqual(expected);
});

test.each([
  ['3.3.5', 'server', 'CC98AE04E897EACA12DDC09342915357'],
  ['3.3.5', 'client', 'C2B3723CC6AED9B5343C53EE2F4367CE'],
  ['5.4.8', 'server', '08F1959F47E5D2DBA13D778F3F3EE700'],
  ['5.4.8', 'client', '40AAD392267143473A3108A6E7DC982A'],
])("%s is OpenSSL's RC4 for the %s", (version, side, seed) => {
  const script = `console.log(require('node:crypto').createCipheriv('rc4', Buffer.from('${hmac(seed).toString('hex')}', 'hex'), '').update(Buffer.alloc(1724)).toString('hex', 1024))`;
  const stream = headerCipher(K, { version, side }).encrypt(Buffer.alloc(700));
  expect(runScript(script, ['--openssl-legacy-provider'])).toEqual(printed(stream.toString('hex')));
});

test.each(['1.12', '2.4.3', '3.3.5', '5.4.8'])(
  '%s works both ways at once, in pieces, and changes no input',
  (version) => {
    const key = Buffer.from(K);
    const [server, client, whole] = ['server', 'client', 'server'].map((side) =>
      headerCipher(key, { version, side }),
    );
    key.fill(0);
    const sent = [];
    for (let at = 0, size = 0; at < PLAIN.length; at += size++) {
      const piece = PLAIN.subarray(at, at + size);
      sent.push(server.encrypt(piece));
      expect([client.decrypt(sent.at(-1)), server.decrypt(client.encrypt(piece))]).toEqual([
        piece,
        piece,
      ]);
    }
    expect(Buffer.concat(sent)).toEqual(whole.encrypt(PLAIN));
    expect(PLAIN[3]).toBe(9);
  },
);

test.each([
  [
    () => headerCipher(K.subarray(1), { version: '1.12', side: 'server' }),
    'OUT_OF_RANGE',
    'sessionKey must be 40 bytes',
  ],
  [
    () => headerCipher(K, { version: '3.3.5a', side: 'server' }),
    'OUT_OF_RANGE',
    "'1.12' or '2.4.3' or '3.3.5' or '5.4.8'",
  ],
  [() => headerCipher(K, { version: '1.12' }), 'INVALID_TYPE', "side must be 'server' or 'client'"],
  [
    () => worldProof('a', K, { ...seeds, clientSeed: -1 }),
    'OUT_OF_RANGE',
    'clientSeed must be from 0 to 4294967295',
  ],
  [
    () => worldProof('a', K, { ...seeds, serverSeed: 2 ** 32 }),
    'OUT_OF_RANGE',
    'worldProof: serverSeed',
  ],
  [() => verifyWorldProof('a', undefined, seeds), 'INVALID_TYPE', 'sessionKey must be bytes'],
  [() => verifyWorldProof('a', null, { clientSeed: 1 }), 'INVALID_TYPE', 'serverSeed'],
  [() => worldProof('a', null, seeds), 'INVALID_TYPE', 'sessionKey must be bytes'],
  [() => headerCipher(null, { version: '1.12', side: 'server' }), 'INVALID_TYPE', 'sessionKey'],
  [() => worldProof('a', K, { ...seeds, clientSeed: 'ff' }), 'INVALID_TYPE', 'or four bytes'],
  [() => worldProof('a', K, { ...seeds, clientSeed: [1] }), 'OUT_OF_RANGE', 'must be 4 bytes'],
  [() => verifyWorldProof('a', K, { ...seeds, serverSeed: [] }), 'OUT_OF_RANGE', 'must be 4 bytes'],
  [
    () => verifyWorldProof('a', K, { clientSeed: 1 }),
    'INVALID_TYPE',
    'verifyWorldProof: serverSeed',
  ],
])('a mistake of the caller throws (%#)', (call, code, message) => {
  expect(call).toThrow(failure(code, message));
});

describeWithVectors('every line of wow_srp', () => {
  test('world_server_proof', () => {
    for (const [name, key, serverSeed, clientSeed, proof] of wowSrpRows(
      '',
      'calculate_world_server_proof.txt',
    )) {
      const given = {
        serverSeed: hex(serverSeed).readUInt32LE(),
        clientSeed: hex(clientSeed).readUInt32LE(),
      };
      expect(worldProof(name, hex(key).reverse(), given)).toEqual(hex(proof));
    }
  });

  test.each([
    ['encrypt', '1.12'],
    ['tbc_encrypt', '2.4.3'],
    ['wrath_encrypt', '3.3.5'],
  ])('%s', (file, version) => {
    for (const [key, plain, byClient, byServer = byClient] of wowSrpRows(file)) {
      const sessionKey = version === '2.4.3' ? hex(key).reverse() : hex(key);
      const [client, server] = ['client', 'server'].map((side) =>
        headerCipher(sessionKey, { version, side }),
      );
      expect([
        client.encrypt(hex(plain)),
        server.encrypt(hex(plain)),
        server.decrypt(hex(byClient)),
        client.decrypt(hex(byServer)),
      ]).toEqual([byClient, byServer, plain, plain].map(hex));
    }
  });
});
