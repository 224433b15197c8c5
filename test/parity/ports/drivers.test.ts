// How the command handles drivers that follow the protocol, and drivers that break it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { FUNCTIONS } from '../rows';
import { printed } from '../../support/child';
import { sized, sweep, thinned } from '../../support/sweeps';
import { checkWith, command, describeIf, driver, MAIN } from '../../support/command';

const cases = sized(300, 4000);
const check = checkWith(cases);

test.concurrent.each(
  thinned(
    [
      ['responds to each line', "each((sum) => console.log('ok\\t' + sum))"],
      [
        'responds only at the end',
        "let all = ''; each((sum) => (all += `ok\\t${sum}\\n`)).on('close', () => process.stdout.write(all.trim()))",
      ],
      [
        'writes CRLF after a byte-order mark',
        "process.stdout.write('\\ufeff'); each((sum) => console.log(`ok\\t${sum}\\r`))",
      ],
      ['does not exit', "each((sum) => console.log('ok\\t' + sum)); setInterval(() => {}, 1000)"],
    ],
    4,
  ),
)('a driver that %s passes', async (_, script) => {
  expect(await check(script)).toEqual(
    printed(
      expect.stringContaining(
        `OK: 0 differences in 1 function and ${cases.toLocaleString('en')} cases`,
      ),
    ),
  );
});

test.concurrent.each(
  thinned(
    [
      ['dies at its start', 'process.exit(3)', /exited with code 3\n {2}request {2}BN_add\(0, 0\)/],
      [
        'stays silent',
        'setInterval(() => {}, 1000)',
        /silent for 0.3 s\n {2}request {2}BN_add\(0, 0\)/,
      ],
      [
        'prints a greeting',
        "console.log('\\x1b[31mhello')",
        /printed "\\u001b\[31mhello", which is not a valid response\n {2}request/,
      ],
      ['responds in hex', "each(() => console.log('ok\\t0x0'))", /a tab and a decimal integer/],
      [
        'never ends its line',
        "const go = () => process.stdout.write('x'.repeat(1e5), go); go()",
        /printed "x{66}…"/,
      ],
    ],
    2,
  ),
)('a driver that %s makes the command exit with 2', async (behaviour, script, cause) => {
  expect(await check(script, '--timeout', behaviour === 'stays silent' ? '0.3' : '30')).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(cause),
  });
});

test.concurrent.each(
  thinned(
    [
      [
        'Traceback (most recent call last):',
        "sum > 10n ** 90n && console.log('Traceback (most recent call last):')",
        '',
      ],
      ['bye', '', ".on('close', () => console.log('bye'))"],
    ],
    2,
  ),
)(
  'after the stray line %j, the report has what was found until then',
  async (line, before, after) => {
    const script = `each((sum) => { ${before}; console.log('ok\\t' + (sum === 5n ? 6 : sum)); })${after}`;
    const [text, json] = await Promise.all([
      check(script),
      check(script, '--json', '--allow=BN_add:value'),
    ]);
    const quoted = expect.stringContaining(`"${line}"`);
    expect(text).toEqual({
      status: 2,
      stdout: expect.stringMatching(
        /^error\[value]: BN_add [^]*\nFAILED: 1 difference .*, but the check ended early/,
      ),
      stderr: quoted,
    });
    expect([json.status, JSON.parse(json.stdout)]).toMatchObject([
      2,
      { ok: false, differences: [{ actual: '6' }], warnings: [quoted] },
    ]);
  },
);

sweep.concurrent.each([900_000, 3_000_000])(
  'after three wrong responses of %i digits, only the other functions go on',
  async (digits) => {
    // The driver counts its long responses. It can be a few ahead of the kit.
    const script = `process.stdout._handle.setBlocking(true); each((sum) => {
    if (sum !== undefined) console.error('long');
    console.log('ok\\t' + (sum === undefined ? 7 : '9'.repeat(${digits})));
  })`;
    const { status, stdout, stderr } = await check(script, '--only=BN_cmp');
    expect([status, stderr.split('\n').length < 20]).toEqual([1, true]);
    expect(stdout).toMatch(/^error\[value]: BN_add gives another answer in 4 of 4 cases$/m);
    expect(stdout).toContain(`BN_cmp gives another answer in ${cases.toLocaleString('en')} of`);
    expect(stdout).toContain('warning: BN_add gave a very long wrong response 3 times or more');
  },
);

sweep.concurrent('a response of a million characters is read as one line', async () => {
  const script = "each((sum) => console.log('ok\\t' + String(sum).padStart(1e6, '0')))";
  expect(await check(script, '--cases=1')).toEqual(
    printed(expect.stringContaining('OK: 0 differences')),
  );
});

sweep.concurrent('a driver that offers nothing fails, with the advice to try --class', async () => {
  expect(await check("each(() => console.log('unsupported'))")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/use checkClass or --class\.\nFAILED: nothing was checked/),
  });
});

test.concurrent.each(thinned([[[]], [['--json']]], 2))(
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

test.concurrent('--json has full values, and --allow lets a difference pass', async () => {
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

sweep.concurrent(
  'every form of argument and result passes through the protocol unchanged',
  async () => {
    const script = `
    const raw = require('openssl-bignumber/openssl');
    const { FUNCTION_ROWS } = require('./dist/parity/functions/rows');
    const { formatResponse } = require('./dist/parity/ports/protocol');
    const READ = { number: Number, text: String, flag: (text) => ({ 0: false, 1: true })[text], bytes: (text) => Buffer.from(text, 'hex') };
    require('node:readline').createInterface({ input: process.stdin }).on('line', (line) => {
      const [name, ...fields] = line.split('\\t');
      const { spec, resultType } = FUNCTION_ROWS[name];
      const read = (field, i) => (/rand$/.test(name) ? Number : READ[spec.generators[i]?.type] ?? BigInt)(field);
      try { console.log(formatResponse(resultType, { result: raw[name](...fields.map(read)) })); }
      catch (error) { console.log(formatResponse(resultType, { error })); }
    });`;
    expect(await command('check', '--cases=30', '--', process.execPath, '-e', script)).toEqual(
      printed(expect.stringContaining(`OK: 0 differences in ${FUNCTIONS.length} functions`)),
    );
  },
);

describeIf(process.platform === 'linux')('on Linux', () => {
  test.concurrent.each(sized(['SIGINT'], ['the timeout', 'SIGINT', 'SIGTERM']))(
    'no process is left after %s',
    async (end) => {
      const script =
        "console.error(require('node:child_process').spawn('sleep', ['100']).pid, process.pid)";
      const child = spawn(process.execPath, [
        MAIN,
        'check',
        '--only=BN_add',
        '--timeout=2',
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
    },
  );

  sweep.concurrent(
    'the time during which the kit is suspended does not count toward the timeout',
    async () => {
      // The driver responds once the kit runs again, well after the timeout has passed.
      const script = `process.on('SIGUSR2', () => setTimeout(() => each((sum) => console.log('ok\\t' + sum)), 100));
    setInterval(() => {}, 1000); process.stdin.on('end', process.exit); console.error(process.pid);`;
      const child = spawn(process.execPath, [
        MAIN,
        'check',
        '--only=BN_add',
        '--cases=1',
        '--timeout=3',
        '--',
        ...driver(script),
      ]);
      const pid = parseInt(await once(child.stderr, 'data'));
      child.kill('SIGSTOP');
      await sleep(3200);
      child.kill('SIGCONT');
      process.kill(pid, 'SIGUSR2');
      expect(await once(child, 'exit')).toEqual([0, null]);
    },
  );
});

test.concurrent.each(
  thinned(
    [
      [
        '-0',
        "each((sum) => console.log('ok\\t' + (sum || '-0')))",
        1,
        { differences: [{ kind: 'value', actual: '-0' }] },
      ],
      [
        'skip',
        "each((sum) => console.log(sum < 0 ? 'skip' : 'ok\\t' + sum))",
        0,
        { skipped: expect.any(Number), checked: ['BN_add'] },
      ],
      [
        'nothing but skip',
        "each(() => console.log('skip'))",
        1,
        { skipped: cases, notOffered: ['BN_add'] },
      ],
    ],
    3,
  ),
)('a driver that responds with %s', async (_, script, code, report) => {
  const { status, stdout } = await check(script, '--json');
  expect([status, JSON.parse(stdout)]).toMatchObject([code, report]);
});

test.concurrent('the check fails if the driver lacks a function in --only', async () => {
  const script = "each((sum) => console.log(sum === undefined ? 'unsupported' : 'ok\\t' + sum))";
  expect(await check(script, '--only=BN_rand')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/listed in "only": BN_rand\nFAILED/),
  });
});
