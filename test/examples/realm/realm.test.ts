// examples/realm, as `npm run realm` starts it, over TCP on this machine.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { seeded } from '../../support/arbitraries';
import { ROOT } from '../../support/child';
import { toBytes } from '../../support/model';
import {
  challengePacket,
  enterWorld,
  header,
  join,
  le,
  logIn,
  open,
  REALM_LIST,
  reconnect,
} from './client';
import { sized } from '../../support/sweeps';

const NAME = 'PLAYER';
const WELCOME = [0x1ee, '0c00000000000000000002'];
let realm, logonPort, worldPort;
let errors = '';

beforeAll(async () => {
  realm = spawn(process.execPath, ['dist/examples/realm/main.js', '0', '0'], { cwd: ROOT });
  realm.stderr.on('data', (text) => (errors += text));
  [logonPort, worldPort] = String(await once(realm.stdout, 'data'))
    .match(/(?<=127\.0\.0\.1:)\d+/g)
    .map(Number);
});
afterEach(() => expect([realm.exitCode, errors]).toEqual([null, '']));
afterAll(() => void realm.kill());

function realmList() {
  const body = join(
    le(0, 4),
    le(1, 2),
    [0, 0, 0],
    `Example\x00127.0.0.1:${worldPort}\0`,
    le(0, 4),
    [0, 1, 1, 0, 0],
  );
  return join([0x10], le(body.length, 2), body);
}

async function sessionKey() {
  const link = await open(logonPort);
  const { K, success } = await logIn(link, NAME, NAME);
  expect(await link.read(32)).toEqual(success);
  link.socket.destroy();
  return K;
}

test.each([false, true])(
  'a player gets from the logon to the characters (byte by byte: %p)',
  async (isSplit) => {
    const [first, second, third] = await Promise.all(
      [logonPort, logonPort, worldPort].map((port) => open(port, isSplit)),
    );
    const { K, success } = await logIn(first, NAME, NAME, join(REALM_LIST, REALM_LIST));
    first.socket.end();
    expect(await first.read()).toEqual(join(success, realmList(), realmList()));

    expect((await reconnect(second, NAME, K)).toString('hex')).toBe('020003000000');
    second.socket.end(REALM_LIST);
    expect(await second.read()).toEqual(realmList());

    const { packet, receive } = await enterWorld(third, NAME, K);
    await third.write(join(packet(0x4ff), packet(0x37), packet(0x1dc, join(le(5, 4), le(40, 4)))));
    expect([await receive(), await receive(), await receive()]).toEqual([
      WELCOME,
      [0x3b, '00'],
      [0x1dd, '05000000'],
    ]);
    third.socket.destroy();
  },
);

test('logins in a row all succeed', async () => {
  const count = sized(30, 300);
  const keys = new Set();
  for (let i = 0; i < count; i++) keys.add((await sessionKey()).toString('hex'));
  expect(keys.size).toBe(count);
});

test.each([
  ['another build', challengePacket(NAME, { build: 5875 }), '000009'],
  ['another build that reconnects', challengePacket(NAME, { build: 8606, command: 2 }), '0209'],
  ['an unknown account', challengePacket('NOBODY'), '000004'],
  ['an unknown account that reconnects', challengePacket('NOBODY', { command: 2 }), '0204'],
  ['a proof first', join([1], Buffer.alloc(74)), ''],
  ['the realm list first', REALM_LIST, ''],
  ['an oversized challenge', join([0, 8, 0xff, 0xff]), ''],
  ['a name of the wrong length', challengePacket(NAME).fill(9, 33, 34), ''],
])('the logon port hangs up on %s', async (_, bytes, answer) => {
  const link = await open(logonPort);
  await link.write(bytes);
  expect((await link.read()).toString('hex')).toBe(answer);
});

test('a wrong password, a wrong key or no proof gets no realm list, and spoils no session', async () => {
  const K = await sessionKey();
  const links = await Promise.all([1, 2, 3, 4].map(() => open(logonPort)));
  await logIn(links[0], NAME, 'WRONG', REALM_LIST);
  expect((await links[0].read()).toString('hex')).toBe('01040000');
  expect((await reconnect(links[1], NAME, Buffer.alloc(40))).toString('hex')).toBe('020003040000');
  expect(await links[1].read()).toHaveLength(0);
  await links[2].write(join(challengePacket(NAME), REALM_LIST));
  expect(await links[2].read()).toHaveLength(119);
  expect((await reconnect(links[3], NAME, K)).toString('hex')).toBe('020003000000');
  links[3].socket.destroy();
});

test.each([{ provenKey: Buffer.alloc(40) }, { build: 8606 }])(
  'the world port refuses a session (%#)',
  async (change) => {
    const link = await open(worldPort);
    const { receive } = await enterWorld(link, NAME, await sessionKey(), change);
    expect([await receive(), await link.read()]).toEqual([[0x1ee, '0d'], Buffer.of()]);
  },
);

test('the world port refuses an unknown account in the clear', async () => {
  const link = await open(worldPort);
  await enterWorld(link, 'NOBODY', Buffer.alloc(40));
  expect((await link.read()).toString('hex')).toBe('0003ee010d');
});

test.each([
  ['a ping first', join(header(0x1dc, 12), le(0, 8))],
  ['an oversized session', header(0x1ed, 0xffff)],
  ['a size below the opcode', header(0x1ed, 3)],
  ['an empty session', header(0x1ed, 4)],
  ['a name with no end', join(header(0x1ed, 84), Buffer.alloc(80, 1))],
  ['a session that stops short', join(header(0x1ed, 44), Buffer.alloc(40))],
])('the world port hangs up on %s', async (_, bytes) => {
  const link = await open(worldPort);
  await link.write(bytes);
  expect(await link.read()).toHaveLength(44);
});

test.each([
  ['a short ping', [0x1dc, Buffer.of(1)]],
  ['a second session', [0x1ed, Buffer.alloc(70)]],
  ['an oversized packet', [0x37, Buffer.of(), 0x7fff]],
])('once in the world, it hangs up on %s', async (_, args) => {
  const link = await open(worldPort);
  const { packet, receive } = await enterWorld(link, NAME, await sessionKey());
  await link.write(packet(...args));
  expect([await receive(), await link.read()]).toEqual([WELCOME, Buffer.of()]);
});

test('packets that are cut short, noise and resets leave the realm up', async () => {
  const packet = join(challengePacket(NAME), [1], Buffer.alloc(74, 1));
  for (let i = 1; i < packet.length; i++) {
    for (const [port, bytes] of [
      [logonPort, packet.subarray(0, i)],
      [worldPort, toBytes(seeded(i, 8 * i), i, true)],
    ]) {
      const { socket, write } = await open(port);
      await write(bytes);
      socket[i % 2 ? 'destroy' : 'resetAndDestroy']();
    }
  }
  expect(await sessionKey()).toHaveLength(40);
});
