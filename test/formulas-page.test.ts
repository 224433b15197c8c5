// Recomputes every value of docs/formulas.md from the page's own inputs and constants, in plain
// bigint, and compares the package with them.
import { createHmac } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { battleNetV1, battleNetV2, classic } from 'openssl-bignumber/srp6';
import { headerCipher, worldProof } from 'openssl-bignumber/world';
import { rc4, xorAddCipher } from '../lib/world/streams';
import { sha256 } from './parity/login/plain-port';
import { H, login, wire } from './srp6/classic-model';
import { ROOT } from './support/child';
import { fromBytes, toBytes } from './support/model';

const page = readFileSync(join(ROOT, 'docs', 'formulas.md'), 'utf8');
const hex = (text) => Buffer.from(text.replace(/[` ]/g, ''), 'hex');

/** The page's lines of the form `name = value`. */
const values = Object.fromEntries(
  [...page.matchAll(/^(\w[\w ]*?) += (\w+(?:\n +\w+)*)$/gm)].map(([, name, lines]) => {
    const text = lines.replace(/\s/g, '');
    return [name, /^(0x.*|\d)$/.test(text) ? BigInt(text) : hex(text)];
  }),
);
const { salt, a, b, clientData, serverData, clientSeed, serverSeed, K } = values;
const [, name, password] = /name is `(\w+)`, and the password `(\w+)`/.exec(page);

/** The rows of the table that has this heading in its second column. */
function table(heading) {
  const rows = page.split('\n\n').find((text) => new RegExp(`^\\|[^|]*\\| ${heading} `).test(text));
  return rows
    .split('\n')
    .slice(2)
    .map((row) => row.split(/ *\| */).slice(1, -1));
}

const multiplier = (N, width) =>
  fromBytes(sha256(toBytes(N, width, false), toBytes(2n, width, false)), false);

test('the values are those of the formulas, and the page has no others', () => {
  const [NAME, PASSWORD] = [name.toUpperCase(), password.toUpperCase()];
  const { verifier, ...exchange } = login(NAME, PASSWORD, salt, a, b);
  const passwordHash = H(`${NAME}:${PASSWORD}`);
  const half = (bytes, parity) => bytes.filter((_, i) => i % 2 === parity);
  expect(values).toEqual({
    ...{ a, b, clientData, serverData, clientSeed, serverSeed },
    ...exchange,
    N: classic.N.toBigInt(),
    g: classic.g.toBigInt(),
    k: 3n,
    passwordHash,
    x: H(salt, passwordHash),
    v: verifier,
    u: H(exchange.A, exchange.B),
    evenHash: H(half(exchange.S.subarray(2), 0)),
    oddHash: H(half(exchange.S.subarray(2), 1)),
    groupHash: H(wire(values.N)).map((byte, i) => byte ^ H(Buffer.of(7))[i]),
    nameHash: H(NAME),
    reconnectProof: H(NAME, clientData, serverData, K),
    worldProof: H(NAME, Buffer.alloc(4), clientSeed, serverSeed, K),
    'N of v1': battleNetV1.N.toBigInt(),
    'N of v2': battleNetV2.N.toBigInt(),
    'k of v1': multiplier(values['N of v1'], 128),
    'k of v2': multiplier(values['N of v2'], 256),
  });
});

test('each value has the width that its table gives', () => {
  const widths = table('Bytes').filter(([label]) => !label.startsWith('a and b'));
  expect(widths.map(([label]) => [label, String(values[/\w+/.exec(label)[0]].length)])).toEqual(
    widths.map(([label, width]) => [label, width]),
  );
});

test('the keys have the traits for which they were chosen', () => {
  const { A, B, v, S, N } = values;
  const isBelowKv = fromBytes(B, true) < (3n * fromBytes(v, true)) % N;
  expect([A.at(-1), isBelowKv, S[0]]).toEqual([0, true, 0]);
});

test('the package gives the same login and proofs', () => {
  const credentials = classic.register(name, password, { salt });
  const server = classic.startLogin(name, credentials, { privateKey: b });
  const client = classic.answerChallenge(name, password, server, { privateKey: a });
  const { sessionKey, serverProof } = server.verify(client.publicKey, client.proof);
  expect(values).toMatchObject({
    v: credentials.verifier,
    A: client.publicKey,
    B: server.publicKey,
    K: sessionKey,
    M1: client.proof,
    M2: serverProof,
    reconnectProof: classic.reconnectProof(name, K, { clientData, serverData }),
    worldProof: worldProof(name, K, { clientSeed, serverSeed }),
  });
});

describe.each(table('Cipher'))('the headers of %s', (version, cipher, ...constants) => {
  test.each(['server', 'client'])('from the %s', (side) => {
    const [, , key, plain, encrypted] = table('Sender').find(
      (row) => row[0] === version && row[1] === side,
    );
    const constant = constants[side === 'client' && constants[1] !== 'The same' ? 1 : 0];
    const expectedKey = constant ? createHmac('sha1', hex(constant)).update(K).digest() : K;
    expect(key === 'K' ? K : hex(key)).toEqual(expectedKey);

    const sentence = new RegExp(`The ${side} [^.]*?0x[^.]*`).exec(page)[0];
    const [first, second, ...sizes] = sentence.match(/0x\w+|\d+/g).map(BigInt);
    const width = side === 'server' ? 2 : 4;
    const headers = [first, second].flatMap((opcode, i) =>
      version === '5.4.8'
        ? [toBytes(sizes[i] * 8192n + opcode, 4, true)]
        : [toBytes(sizes[i] + BigInt(width), 2, false), toBytes(opcode, width, true)],
    );
    const bytes = Buffer.concat(headers);
    expect(hex(plain)).toEqual(bytes);

    expect(headerCipher(K, { version, side }).encrypt(bytes)).toEqual(hex(encrypted));
    // These work in place. test/world compares them with the formula, and with OpenSSL's RC4.
    (cipher === 'RC4' ? rc4 : xorAddCipher)(Buffer.from(expectedKey), 'encrypt')(bytes);
    expect(bytes).toEqual(hex(encrypted));
  });
});
