// A 3.3.5 client, written from the packet tables. Its login is the plain bigint model's.
import { once } from 'node:events';
import { connect } from 'node:net';
import { setImmediate as tick } from 'node:timers/promises';
import { headerCipher } from 'openssl-bignumber/world';
import { H, N, proofOf, sessionKeyOf, wire } from '../../srp6/classic-model';
import { seeded } from '../../support/arbitraries';
import { fromBytes, modExp, toBytes } from '../../support/model';

export const le = (value, size) => toBytes(BigInt(value), size, true);
export const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

/** With `isSplit`, each byte is written by itself. */
export async function open(port, isSplit = false) {
  const socket = connect({ port, host: '127.0.0.1', noDelay: true });
  await once(socket, 'connect');
  const chunks = socket[Symbol.asyncIterator]();
  let unread = Buffer.alloc(0);
  return {
    socket,
    async write(bytes) {
      for (const piece of isSplit ? [...bytes].map((byte) => Buffer.of(byte)) : [bytes]) {
        socket.write(piece);
        await tick();
      }
    },
    /** Reads `length` bytes, or all until the server hangs up. */
    async read(length = Infinity) {
      for (let next; unread.length < length && !(next = await chunks.next()).done;)
        unread = join(unread, next.value);
      const bytes = unread.subarray(0, length);
      unread = unread.subarray(bytes.length);
      return bytes;
    },
  };
}

export const challengePacket = (name, { command = 0, build = 12340 } = {}) =>
  join(
    [command, 8],
    le(30 + name.length, 2),
    'WoW\0',
    [3, 3, 5],
    le(build, 2),
    '68x\0niW\0SUne',
    le(0, 4),
    [127, 0, 0, 1, name.length],
    name,
  );

export const REALM_LIST = Buffer.of(0x10, 0, 0, 0, 0);

/** Sends both packets of a login, the second with `trailer` joined on. */
export async function logIn(link, name, password, trailer = Buffer.of()) {
  await link.write(challengePacket(name));
  const reply = await link.read(119);
  expect([reply.subarray(0, 3), reply.subarray(35, 70), reply[118]]).toEqual([
    Buffer.alloc(3),
    join([1, 7, 32], wire(N)),
    0,
  ]);
  const [B, salt] = [reply.subarray(3, 35), reply.subarray(70, 102)];
  const a = seeded(B.toString('hex'), 152);
  const A = wire(modExp(7n, a, N));
  const [x, u] = [H(salt, H(`${name}:${password}`)), H(A, B)].map((digest) =>
    fromBytes(digest, true),
  );
  const K = sessionKeyOf(modExp(fromBytes(B, true) - 3n * modExp(7n, x, N), a + u * x, N));
  const M1 = proofOf(name, salt, A, B, K);
  await link.write(join([1], A, M1, Buffer.alloc(22), trailer));
  return { K, success: join([1, 0], H(A, M1, K), Buffer.alloc(10)) };
}

export async function reconnect(link, name, K) {
  await link.write(challengePacket(name, { command: 2 }));
  const reply = await link.read(34);
  const clientData = Buffer.alloc(16, 7);
  await link.write(
    join([3], clientData, H(name, clientData, reply.subarray(2, 18), K), Buffer.alloc(21)),
  );
  return join(reply.subarray(0, 2), await link.read(4));
}

export const header = (opcode, size) => join(le(size, 2).reverse(), le(opcode, 4));

/** Sends the session packet, and gives the means to send and receive encrypted ones. */
export async function enterWorld(link, name, K, { build = 12340, provenKey = K } = {}) {
  const challenge = await link.read(44);
  expect(challenge.subarray(0, 8).toString('hex')).toBe('002aec0101000000');
  const seed = le(0xdeadbeef, 4);
  const proof = H(name, le(0, 4), seed, challenge.subarray(8, 12), provenKey);
  const body = join(
    le(build, 4),
    le(0, 4),
    `${name}\0`,
    le(0, 4),
    seed,
    Buffer.alloc(20),
    proof,
    'add-ons',
  );
  await link.write(join(header(0x1ed, body.length + 4), body));
  const cipher = headerCipher(K, { version: '3.3.5', side: 'client' });
  return {
    packet: (opcode, content = Buffer.of(), size = content.length + 4) =>
      join(cipher.encrypt(header(opcode, size)), content),
    async receive() {
      const head = cipher.decrypt(await link.read(4));
      return [head.readUInt16LE(2), (await link.read(head.readUInt16BE() - 2)).toString('hex')];
    },
  };
}
