// examples/parity/logon-server.js, against the logon server of examples/realm on this machine.
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { checkLogin } from 'openssl-bignumber/parity';
import { classic } from 'openssl-bignumber/srp6';
import { serve } from '../../examples/realm/connection';
import { logon } from '../../examples/realm/logon';
import { ROOT } from '../support/child';
import { command } from '../support/command';
import { sized, sweep } from '../support/sweeps';

const SOURCE = readFileSync(join(ROOT, 'examples', 'parity', 'logon-server.js'), 'utf8');
const RELEASED = readFileSync(join(ROOT, 'test/data/drivers/0.6.0/logon-server.js'), 'utf8');
const folder = mkdtempSync(join(tmpdir(), 'logon-server-'));
const servers = [];
afterAll(() => {
  rmSync(folder, { recursive: true });
  for (const server of servers) server.close();
});

/** Starts the server, and returns a copy of the file for it. The copy stores its account in a file. */
async function copyFor(server, source = SOURCE) {
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const path = join(folder, `${servers.length}.js`);
  const store = `require('node:fs').writeFileSync(${JSON.stringify(join(folder, 'row'))}, Buffer.concat([salt, verifier, Buffer.from(name)]));`;
  const text = source
    .replace('3724', server.address().port)
    .replace(/throw new Error\('fill in.*/, () => store);
  writeFileSync(path, text);
  return path;
}

function accountNamed(name) {
  const row = readFileSync(join(folder, 'row'));
  const credentials = { salt: row.subarray(0, 32), verifier: row.subarray(32, 64) };
  return row.toString('utf8', 64) === name ? { credentials } : undefined;
}

/** `change` gets the parts of each packet that the server sends. */
const realm = (change = (parts) => parts) =>
  serve((send) => logon((...parts) => send(...change(parts)), { accounts: { get: accountNamed } }));

const openConnections = (server) =>
  new Promise((resolve) => server.getConnections((_, count) => resolve(count)));

test.each([
  ['the file', SOURCE],
  ['that of 0.6.0', RELEASED],
])('with %s, a right server passes, and no socket stays open', async (_, source) => {
  const server = realm();
  const report = await checkLogin(jest.requireActual(await copyFor(server, source)), {
    cases: sized(6, 300),
  });
  expect(report).toMatchObject({ ok: true, checked: ['startLogin'] });
  while ((await openConnections(server)) > 0) await sleep(10);
});

sweep('the command finds a server that does not pad M2', async () => {
  const trimming = (parts) =>
    parts.map((part) =>
      part.length === 20 && part[19] === 0
        ? Buffer.concat([part.subarray(0, 19), Buffer.of(9)])
        : part,
    );
  const { status, stdout } = await command(
    'check',
    '--login',
    '--json',
    '--cases=200',
    '--module',
    await copyFor(realm(trimming)),
  );
  expect({ status, ...JSON.parse(stdout) }).toMatchObject({
    status: 1,
    differences: [{ cause: 'M2.highByteZero' }],
  });
});

const answering = (respond) =>
  createServer((socket) => socket.on('error', () => {}).once('data', () => respond(socket)));
const replacing = (index, part) => realm((parts) => parts.with(index, part));

// prettier-ignore
const FAILURES = [
  ['the server hung up before its challenge', () => answering((socket) => socket.end())],
  ['the server sent 000004 in place of its challenge', () => answering((socket) => socket.end(Buffer.of(0, 0, 4)))],
  ['the challenge has 118 bytes, and not 119', () => replacing(1, Buffer.alloc(31, 1))],
  ["the challenge lacks the game's g and N after its B", () => replacing(5, classic.N.toBytesBE())],
  ['the challenge asks for a PIN or an authenticator', () => replacing(8, Buffer.of(4))],
  ['the challenge has another salt than storeAccount got', () => replacing(6, Buffer.alloc(32))],
  ...sized([], [['the server fell silent before its challenge', () => answering(() => {})]]),
];

const start = (path) => jest.requireActual(path).startLogin('a', classic.register('a', 'b'));

test.each(FAILURES)('it says: %s', async (message, make) => {
  const server = make();
  await expect(start(await copyFor(server))).rejects.toThrow(message);
  while ((await openConnections(server)) > 0) await sleep(10);
});

test('it says that no server is running', async () => {
  const path = await copyFor(createServer());
  await once(servers.at(-1).close(), 'close');
  await expect(start(path)).rejects.toThrow(/^no server is running on 127\.0\.0\.1:\d+$/);
});

test('it does not load with a host that is not a loopback address', async () => {
  const path = await copyFor(createServer(), SOURCE.replace("'127.0.0.1'", "'127.0.0.1.invalid'"));
  expect(() => jest.requireActual(path)).toThrow('must be a loopback address');
});
