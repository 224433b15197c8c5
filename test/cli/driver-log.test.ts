// A driver that prints more to standard error than the command's own standard error can take.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { driver, MAIN } from '../support/command';
import { sized, sweep } from '../support/sweeps';

const folder = mkdtempSync(join(tmpdir(), 'driver-log-'));
afterAll(() => rmSync(folder, { recursive: true }));

const LINE_COUNT = 200;
const SIZE = LINE_COUNT * 100_000;
const LINE = `'#'.repeat(${SIZE / LINE_COUNT - 1})`;
const FLOOD = `process.stderr._handle.setBlocking(true);
  for (let i = 0; i < ${LINE_COUNT}; i++) console.error(${LINE});`;
const RIGHT = "each((sum) => console.log('ok\\t' + sum))";

const start = (...args) => spawn(process.execPath, [MAIN, 'check', '--cases=2', ...args]);
const startDriver = (script) => start('--only=BN_add', '--', ...driver(script));
const textOf = async (stream) => (await stream.setEncoding('utf8').toArray()).join('');

async function readSlowly(stream) {
  let text = '';
  for await (const chunk of stream.setEncoding('utf8')) text += await sleep(2, chunk);
  return text;
}

test.concurrent.each(
  sized(
    [['functions', `${FLOOD} ${RIGHT}`, '--only=BN_add']],
    [
      ['functions', `${FLOOD} ${RIGHT}`, '--only=BN_add'],
      ['a login', `${FLOOD} each(() => console.log('error'))`, '--login', '--only=register'],
    ],
  ),
)(
  'in a check of %s, a pipe that stalls gets a bounded backlog, and the report does not wait',
  async (_, script, ...options) => {
    const child = start(...options, '--', ...driver(script));
    const [report] = await once(child.stdout, 'data');
    expect(String(report)).not.toContain('silent');
    const log = await textOf(child.stderr);
    const [notice, count] = /\nopenssl-bignumber: ([\d,]+) characters .* left out.*\n$/.exec(log);
    expect(log.length).toBeLessThan(5_000_000);
    expect(log.length - notice.length + Number(count.replaceAll(',', ''))).toBe(SIZE);
  },
);

sweep.concurrent('a slow pipe gets the whole log', async () => {
  const child = startDriver(`${FLOOD} console.error('the end'); ${RIGHT}`);
  const [log, exit] = await Promise.all([readSlowly(child.stderr), once(child, 'exit')]);
  expect([log.length, log.slice(-8), exit]).toEqual([SIZE + 8, 'the end\n', [0, null]]);
});

sweep.concurrent('a slow pipe gets the whole log of a module, which waits for it', async () => {
  const port = join(folder, 'port.cjs');
  writeFileSync(
    port,
    `for (let i = 0; i < ${LINE_COUNT}; i++) console[i % 2 ? 'log' : 'error'](${LINE});
    const backlog = process.stdout.writableLength + process.stderr.writableLength;
    exports.BN_add = (a, b) => a + b + BigInt(backlog);`,
  );
  const child = start('--only=BN_add', '--module', port);
  const [log, exit] = await Promise.all([readSlowly(child.stderr), once(child, 'exit')]);
  expect([log.length, exit]).toEqual([SIZE, [0, null]]);
});

sweep.concurrent('a pipe that is closed does not stop the check', async () => {
  const child = startDriver(`${FLOOD} ${RIGHT}`);
  child.stderr.destroy();
  expect(await once(child, 'exit')).toEqual([0, null]);
});
