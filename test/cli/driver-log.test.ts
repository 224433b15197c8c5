// A driver that prints more to standard error than the command's own standard error can take.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { printed, runScript } from '../support/child';
import { driver, MAIN } from '../support/command';
import { sweep, thinned } from '../support/sweeps';

const folder = mkdtempSync(join(tmpdir(), 'driver-log-'));
afterAll(() => rmSync(folder, { recursive: true }));

const LINE = "'#'.repeat(99_999)";
/** Code that logs this many lines of 100,000 characters. */
const logging = (lineCount) => `process.stderr._handle.setBlocking(true);
  for (let i = 0; i < ${lineCount}; i++) console.error(${LINE});`;
const RIGHT = "each((sum) => console.log('ok\\t' + sum))";

const start = (...args) => spawn(process.execPath, [MAIN, 'check', '--cases=2', ...args]);
const startDriver = (script, ...options) =>
  start('--only=BN_add', ...options, '--', ...driver(script));

async function textOf(stream, pause = 0) {
  let text = '';
  for await (const chunk of stream.setEncoding('utf8'))
    text += pause ? await sleep(pause, chunk) : chunk;
  return text;
}

test.concurrent.each(
  thinned(
    [
      ['functions', RIGHT, '--only=BN_add'],
      ['a login', "each(() => console.log('error'))", '--login', '--only=register'],
    ],
    2,
  ),
)(
  'in a check of %s, a pipe that stalls gets the start and the end of the log, and a count of the rest',
  async (_, script, ...options) => {
    const child = start(
      ...options,
      '--',
      ...driver(`${logging(300)} console.error('the end'); ${script}`),
    );
    // Nothing reads the log until the report has come.
    expect(String(await once(child.stdout, 'data'))).not.toContain('silent');
    const log = await textOf(child.stderr);
    const [, count] = /^openssl-bignumber: ([\d,]+) characters .* left out/m.exec(log);
    const keptLength = log.replace(/^openssl-bignumber: .*\n/m, '').length;
    expect([keptLength < 17e6, log.slice(-10)]).toEqual([true, '#\nthe end\n']);
    // The notice may have needed a line break before it.
    expect([0, 1]).toContain(keptLength + Number(count.replaceAll(',', '')) - 30_000_008);
  },
);

sweep.concurrent(
  'a slow pipe gets all of a log that fits the backlog, and makes no driver hang',
  async () => {
    // Reading it takes longer than the timeout.
    const child = startDriver(`${logging(100)} ${RIGHT}`, '--timeout=4');
    const [log, exit] = await Promise.all([textOf(child.stderr, 40), once(child, 'exit')]);
    expect([log.length, exit]).toEqual([10e6, [0, null]]);
  },
);

sweep.concurrent("a module's process keeps none of its log in memory", async () => {
  const port = join(folder, 'port.cjs');
  writeFileSync(
    port,
    `for (let i = 0; i < 100; i++) console[i % 2 ? 'log' : 'error'](${LINE});
    const backlog = process.stdout.writableLength + process.stderr.writableLength;
    exports.BN_add = (a, b) => a + b + BigInt(backlog);`,
  );
  const child = start('--only=BN_add', '--module', port);
  const [log, exit] = await Promise.all([textOf(child.stderr), once(child, 'exit')]);
  expect([log.length, exit]).toEqual([10e6, [0, null]]);
});

sweep.concurrent('a pipe that is closed does not stop the check', async () => {
  const child = startDriver(`${logging(300)} ${RIGHT}`);
  child.stderr.destroy();
  expect(await once(child, 'exit')).toEqual([0, null]);
});

sweep.concurrent("the command's own error starts on a new line", async () => {
  const child = startDriver("process.stderr.write('half a line'); process.exit(3)");
  expect(await textOf(child.stderr)).toMatch(/^half a line\nopenssl-bignumber: the driver exited/);
});

sweep.concurrent('in one pipe, the report comes after the whole log', async () => {
  const args = [
    MAIN,
    'check',
    '--cases=2',
    '--only=BN_add',
    '--',
    ...driver(`${logging(20)} ${RIGHT}`),
  ];
  const child = spawn('sh', ['-c', 'exec "$@" 2>&1', 'sh', process.execPath, ...args]);
  const lines = (await textOf(child.stdout, 40)).trimEnd().split('\n');
  expect([lines.findLastIndex((line) => line.includes('#')), lines.at(-1).slice(0, 3)]).toEqual([
    19,
    'OK:',
  ]);
});

test('the number of writes that wait is bounded too, because each takes memory', () => {
  const script = `
    const { printDriverLog } = require('./dist/cli/driver-log');
    let waiting = 0;
    process.stderr.write = () => waiting++;
    for (let i = 0; i < 100_000; i++) printDriverLog('.');
    console.log(waiting > 0 && waiting < 100_000);`;
  expect(runScript(script)).toEqual(printed('true'));
});
