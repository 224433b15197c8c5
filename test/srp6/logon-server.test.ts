import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { classic } from 'openssl-bignumber/srp6';
import { createLogonServer } from '../../examples/logon-server';
import { N, wire } from './classic-model';

const NAMES = Array.from({ length: 200 }, (_, i) => `USER${i}`);
const accounts = new Map(NAMES.map((name) => [name, classic.register(name, `pw-${name}`)]));
accounts.set('BROKEN', { salt: Buffer.alloc(32), verifier: Buffer.alloc(32) });
const sessions = new Map();
const server = createLogonServer(accounts, (name, sessionKey) => sessions.set(name, sessionKey));

beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
beforeEach(() => sessions.clear());
afterAll(() => once(server.close(), 'close'));

function challengePacket(name) {
  // Game, version 3.3.5, build 12340, platform, system, locale, time zone and address.
  const fields = Buffer.from(
    'WoW\0\x03\x03\x05\x34\x3068x\0niW\0SUne\0\0\0\0\x7f\0\0\x01',
    'latin1',
  );
  return Buffer.concat([
    Buffer.of(0, 8, 30 + name.length, 0),
    fields,
    Buffer.of(name.length),
    Buffer.from(name),
  ]);
}

const proofPacket = ({ publicKey, proof }) =>
  Buffer.concat([Buffer.of(1), publicKey, proof, Buffer.alloc(22)]);

async function open() {
  const socket = connect({ port: server.address().port, host: '127.0.0.1', noDelay: true });
  await once(socket, 'connect');
  const chunks = socket[Symbol.asyncIterator]();
  /** Reads until `length` bytes have come or the server has closed. */
  async function read(length = Infinity) {
    let received = Buffer.of();
    for (let next; received.length < length && !(next = await chunks.next()).done;) {
      received = Buffer.concat([received, next.value]);
    }
    return received;
  }
  return { socket, read };
}

async function byteByByte(socket, packet) {
  for (const byte of packet) {
    socket.write(Buffer.of(byte));
    await sleep(1);
  }
}

async function logIn(
  name,
  {
    password = `pw-${name}`,
    send = (socket, packet) => socket.write(packet),
    connection = open(),
    early = 0,
  } = {},
) {
  const { socket, read } = await connection;
  // The proof's first byte is known ahead, so it can ride with the challenge.
  await send(socket, Buffer.concat([challengePacket(name), Buffer.alloc(early, 1)]));
  const challenge = await read(119);
  const client = classic.answerChallenge(name, password, {
    publicKey: challenge.subarray(3, 35),
    salt: challenge.subarray(70, 102),
  });
  await send(socket, proofPacket(client).subarray(early));
  const reply = await read();
  return { challenge, reply, sessionKey: client.verify(reply.subarray(2, 22)) };
}

test.each([
  ['whole', {}],
  ['split into single bytes', { send: byteByByte }],
  ['joined', { early: 1 }],
])('a client logs in with packets %s', async (_, options) => {
  const { challenge, reply, sessionKey } = await logIn('USER0', options);
  expect([challenge.length, challenge.subarray(0, 3), challenge.at(-1)]).toEqual([
    119,
    Buffer.of(0, 0, 0),
    0,
  ]);
  expect(challenge.subarray(35, 70)).toEqual(Buffer.concat([Buffer.of(1, 7, 32), wire(N)]));
  expect([reply.length, reply.subarray(0, 2)]).toEqual([32, Buffer.of(1, 0)]);
  expect(sessions).toEqual(new Map([['USER0', sessionKey]]));
});

test('a wrong password is refused', async () => {
  expect((await logIn('USER0', { password: 'wrong' })).reply).toEqual(Buffer.of(1, 4, 0, 0));
  expect(sessions.size).toBe(0);
});

const guess = proofPacket({ publicKey: wire(0n), proof: Buffer.alloc(20) });

test.each([
  ['an unknown account', challengePacket('NOBODY'), 3, '000004'],
  [
    'both packets at once, with A = 0',
    Buffer.concat([challengePacket('USER0'), guess]),
    123,
    '01040000',
  ],
  ['junk', Buffer.from('GET / HTTP/1.1\r\n\r\n'), 0, ''],
  ['a huge size', Buffer.of(0, 8, 0xff, 0xff), 0, ''],
  ['a size of zero', Buffer.of(0, 8, 0, 0), 0, ''],
  ['a name length that disagrees', challengePacket('USER0').fill(9, 33, 34), 0, ''],
  ['a proof before a challenge', guess, 0, ''],
  [
    'junk in place of a proof',
    Buffer.concat([challengePacket('USER0'), Buffer.alloc(75, 9)]),
    119,
    '00',
  ],
])('%s ends the connection, and the next client logs in', async (_, packet, length, ending) => {
  const { socket, read } = await open();
  socket.write(packet);
  const reply = await read();
  expect([reply.length, reply.toString('hex').endsWith(ending), sessions.size]).toEqual([
    length,
    true,
    0,
  ]);
  expect((await logIn('USER1')).sessionKey).toHaveLength(40);
});

test('a broken account row and a reset connection leave the server up', async () => {
  const log = jest.spyOn(console, 'error').mockImplementation(() => undefined);
  const broken = await open();
  broken.socket.write(challengePacket('BROKEN'));
  expect(await broken.read()).toHaveLength(0);
  expect(log).toHaveBeenCalledTimes(1);
  log.mockRestore();

  const { socket } = await open();
  socket.write(challengePacket('USER0'), () => socket.resetAndDestroy());
  expect((await logIn('USER1')).sessionKey).toHaveLength(40);
});

test('200 clients at once each get their own session key', async () => {
  const connections = await Promise.all(NAMES.map(open));
  const results = await Promise.all(
    NAMES.map((name, i) => logIn(name, { connection: connections[i] })),
  );
  expect(sessions).toEqual(new Map(NAMES.map((name, i) => [name, results[i].sessionKey])));
});
