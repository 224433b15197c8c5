// The command, with drivers that behave and drivers that do not.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { version } from '../../package.json';
import { printed, ROOT, runNodeAsync } from '../support/child';
import { sized } from '../support/sweeps';

const MAIN = join(ROOT, 'dist', 'cli', 'main.js');
const command = (...args) => runNodeAsync([MAIN, ...args]);
const CASES = sized(300, 4000);
const onLinux = process.platform === 'linux' ? test.concurrent : test.skip;

/** Checks BN_add on a driver that runs `script`, where `each` is told of every request's sum. */
const driver = (script) => [
  process.execPath,
  '-e',
  `const each = (say) => require('node:readline').createInterface({ input: process.stdin }).on('line', (line) => {
     const [, a, b] = line.split('\\t');
     say(BigInt(a) + BigInt(b));
   });
   ${script}`,
];
const check = (script, ...options) =>
  command('check', '--only', 'BN_add', `--cases=${CASES}`, ...options, '--', ...driver(script));

test.concurrent('--version and --help', async () => {
  expect(await command('--version')).toEqual(printed(version));
  expect(await command('check', '--help')).toEqual(printed(expect.stringContaining('--timeout s')));
});

test.concurrent.each([
  [[], 'a command is missing'],
  [['chek'], '"chek" is no command'],
  [['check'], 'check needs a driver'],
  [['check', '--bogus', '--', 'x'], "Unknown option '--bogus'"],
  [['check', '--timeout', '0', '--', 'x'], '--timeout must be'],
  [['check', '--only', 'BN_ad', '--', 'x'], 'did you mean BN_add?'],
  [['check', '--', 'no-such-driver'], 'could not start: "no-such-driver"'],
  [['vectors', '--seed', '1.5'], '--seed must be'],
  [['vectors', '--cases', '0'], '--cases must be at least 1'],
  [['vectors', '--json'], 'vectors takes no --json'],
  [['vectors', '--only', 'BN_rand'], 'several right answers'],
])('%j exits with 2', async (args, cause) => {
  expect(await command(...args)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});

test.concurrent.each([
  ['answers each line', "each((sum) => console.log('ok\\t' + sum))"],
  [
    'answers only at the end',
    "let all = ''; each((sum) => (all += `ok\\t${sum}\\n`)).on('close', () => process.stdout.write(all.trim()))",
  ],
  [
    'writes CRLF after a byte-order mark',
    "process.stdout.write('\\ufeff'); each((sum) => console.log(`ok\\t${sum}\\r`))",
  ],
  ['does not exit', "each((sum) => console.log('ok\\t' + sum)); setInterval(() => {}, 1000)"],
])('a driver that %s passes', async (_, script) => {
  expect(await check(script)).toEqual(
    printed(
      expect.stringContaining(
        `OK: 0 differences in 1 function and ${CASES.toLocaleString('en')} cases`,
      ),
    ),
  );
});

test.concurrent.each([
  [
    'dies',
    'each((sum) => sum === 2n ? process.exit(3) : console.log(`ok\\t${sum}`))',
    /exited with code 3\n {2}request {2}BN_add\(1, 1\)/,
  ],
  ['stays silent', 'setInterval(() => {}, 1000)', /silent for 1 s\n {2}request {2}BN_add\(0, 0\)/],
  [
    'greets',
    "console.log('\\x1b[31mhello')",
    /printed "\\u001b\[31mhello", which is no answer\n {2}request/,
  ],
  ['answers in hex', "each(() => console.log('ok\\t0x0'))", /a tab and a decimal integer/],
  [
    'never ends its line',
    "const go = () => process.stdout.write('x'.repeat(1e5), go); go()",
    /printed "x{66}…"/,
  ],
  [
    'says too much',
    "each((sum) => console.log('ok\\t' + sum)).on('close', () => console.log('bye'))",
    /more lines than it had requests/,
  ],
])('a driver that %s ends the run with 2', async (behaviour, script, cause) => {
  expect(await check(script, '--timeout', behaviour === 'stays silent' ? '1' : '30')).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(cause),
  });
});

test.concurrent('a driver that offers nothing fails', async () => {
  expect(await check("each(() => console.log('unsupported'))")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('nothing was checked'),
  });
});

test.concurrent.each([[[]], [['--json']]])(
  "a driver's text puts no control character on the terminal %j",
  async (options) => {
    const { status, stdout, stderr } = await check(
      "console.error('a\\x1b[2J\\x9b\\tb\\r'); each(() => console.log('error\\t\\x07\\x9b\\u202e'))",
      ...options,
    );
    expect([status, stderr, /\\u0007\\u009b\\u202e/.test(stdout)]).toEqual([
      1,
      'a\\u001b[2J\\u009b\tb\n',
      true,
    ]);
  },
);

test.concurrent('--json has whole values, and --allow lets a difference pass', async () => {
  const { status, stdout } = await check(
    "each((sum) => console.log('ok\\t' + (sum > 10n ** 90n ? 0 : sum)))",
    '--json',
    '--allow',
    'BN_add:value',
  );
  expect([status, JSON.parse(stdout)]).toMatchObject([
    0,
    {
      ok: true,
      differences: [{ expected: expect.stringMatching(/^\d{91,}$/), actual: '0', allowed: true }],
    },
  ]);
});

test.concurrent('every form of argument and result survives the wire', async () => {
  const script = `
    const raw = require('openssl-bignumber/openssl');
    const { cases } = require('./dist/parity/cases');
    const { answerLine } = require('./dist/parity/drivers/wire');
    const READ = { bigint: BigInt, number: Number, string: String, boolean: (text) => text === '1', object: (text) => Buffer.from(text, 'hex') };
    const types = {};
    require('node:readline').createInterface({ input: process.stdin }).on('line', (line) => {
      const [name, ...fields] = line.split('\\t');
      types[name] ??= cases(name, 0, 1).next().value.args.map((arg) => typeof arg);
      try { console.log(answerLine({ result: raw[name](...fields.map((field, i) => READ[types[name][i] ?? 'bigint'](field))) })); }
      catch (error) { console.log(answerLine({ error })); }
    });`;
  expect(await command('check', '--cases', '30', '--', process.execPath, '-e', script)).toEqual(
    printed(expect.stringContaining('OK: 0 differences in 103 functions')),
  );
});

onLinux.each(['the timeout', 'SIGINT', 'SIGTERM'])('no process is left after %s', async (end) => {
  const script =
    "console.error(require('node:child_process').spawn('sleep', ['100']).pid, process.pid)";
  const child = spawn(process.execPath, [
    MAIN,
    'check',
    '--only=BN_add',
    '--timeout=4',
    '--',
    ...driver(script),
  ]);
  const pids = String(await once(child.stderr, 'data')).match(/\d+/g);
  if (end.startsWith('SIG')) child.kill(end);
  expect(await once(child, 'exit')).toEqual(end.startsWith('SIG') ? [null, end] : [2, null]);
  await sleep(200);
  const isRunning = (pid) =>
    existsSync(`/proc/${pid}`) && !readFileSync(`/proc/${pid}/stat`, 'utf8').includes(') Z ');
  expect(pids.map(isRunning)).toEqual([false, false]);
});

test.concurrent('vectors of format 1', async () => {
  const { status, stdout } = await command(
    'vectors',
    '--only=BN_div,BN_rand',
    '--only=BN_bn2bin,BN_is_odd',
    '--cases=40',
    '--seed=7',
  );
  const lines = stdout.split('\n');
  expect([status, lines.length, ...lines.slice(0, 3)]).toEqual([
    0,
    123,
    '# openssl-bignumber vectors, format 1',
    '# seed 7',
    expect.stringMatching(/^# OpenSSL \d/),
  ]);
  expect(lines).toEqual(
    expect.arrayContaining([
      'BN_div\t-1\t2\tok\t0\t-1',
      'BN_div\t1\t0\terror\tdiv by zero',
      'BN_bn2bin\t0\tok\t',
      'BN_is_odd\t-1\tok\t1',
    ]),
  );
});

test.concurrent('vectors ends quietly when its reader has had enough', async () => {
  const child = spawn(process.execPath, [MAIN, 'vectors', '--cases=100000000']);
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await Promise.all([once(child, 'exit'), child.stderr.toArray()])).toEqual([[0, null], []]);
});

describe('the example drivers', () => {
  const JAVA = join(ROOT, 'examples', 'parity', 'Driver.java');
  const withProgram = (program) =>
    spawnSync(program, ['--version']).status === 0 ? test.concurrent : test.skip;
  const PASSED = printed(expect.stringContaining('OK: 0 differences in 28 functions'));

  withProgram('python3')('driver.py passes', async () => {
    expect(
      await command(
        'check',
        `--cases=${sized(100, 4000)}`,
        '--',
        'python3',
        'examples/parity/driver.py',
      ),
    ).toEqual(PASSED);
  });

  withProgram('javac')('Driver.java passes', async () => {
    expect(await command('check', `--cases=${sized(100, 4000)}`, '--', 'java', JAVA)).toEqual(
      PASSED,
    );
  });

  withProgram('javac')('written the obvious way, it gets the report in the docs', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'driver-'));
    const obvious = readFileSync(JAVA, 'utf8')
      .replace('shiftRight(big(1), count(2))', 'big(1).shiftRight(count(2))')
      .replace(
        'magnitude(big(1))',
        'big(1).signum() == 0 ? new byte[0] : big(1).abs().toByteArray()',
      )
      .replace('toHex(big(1))', 'big(1).toString(16).toUpperCase()');
    writeFileSync(join(folder, 'Driver.java'), obvious);
    const { status, stdout } = await command(
      'check',
      '--only=BN_rshift,BN_bn2bin,BN_bn2hex',
      '--',
      'java',
      join(folder, 'Driver.java'),
    );
    rmSync(folder, { recursive: true });
    const [, shown] = /```text\n([^]*?) \(OpenSSL /.exec(
      readFileSync(join(ROOT, 'docs', 'parity.md'), 'utf8'),
    );
    expect([status, stdout.split(' (OpenSSL ')[0]]).toEqual([1, shown]);
  });
});
