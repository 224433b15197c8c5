// The command's arguments, and `vectors`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { version } from '../../package.json';
import { printed, ROOT, runNodeAsync } from '../support/child';
import { thinned } from '../support/sweeps';
import { command, MAIN } from '../support/command';

test.concurrent('--version and --help', async () => {
  expect(await command('--version')).toEqual(printed(version));
  expect(await command('check', '--help')).toEqual(printed(expect.stringContaining('--timeout s')));
});

test.concurrent.each(
  thinned(
    [
      [[], 'a command is missing'],
      [['chek'], '"chek" is not a command'],
      [['check'], 'check needs a driver'],
      [['check', '--bogus', '--', 'x'], "Unknown option '--bogus'"],
      [['check', '--timeout', '0', '--', 'x'], '--timeout must be'],
      [['check', '--only', 'BN_ad', '--', 'x'], 'did you mean BN_add?'],
      [['check', '--', 'no-such-driver'], 'could not start: "no-such-driver"'],
      [['check', '--', './package.json/x'], 'could not start: "./package.json/x": no such program'],
      [['check', '--', './package.json'], 'could not start: "./package.json"'],
      [['check', '--module', 'a.js', '--', 'x'], '--module takes no driver'],
      [['check', '--only', 'setRand', '--', 'x'], 'use checkClass or --class'],
      [['check', '--max-bits', '0', '--', 'x'], '--max-bits must be from 1'],
      [
        ['driver', '../../package.json'],
        'is not a shipped driver. The shipped drivers are:\nClassDriver.java',
      ],
      [['driver', 'Driver.java', 'driver.py'], 'driver takes one file name'],
      [['check', '--login', '--class', '--', 'x'], '--class and --login are separate'],
      [['check', '--variant', 'classic', '--', 'x'], '--variant needs --login'],
      [['check', '--login', '--variant', 'v2', '--', 'x'], '--variant must be one of classic,'],
      [['check', '--only', 'register', '--', 'x'], 'use checkLogin or --login'],
      [['vectors', '--login', '--only', 'register'], 'takes no --only'],
      [['vectors', '--seed', '1.5'], '--seed must be'],
      [['vectors', '--cases', '0'], '--cases must be at least 1'],
      [['vectors', '--json'], 'vectors takes no --json'],
      [['vectors', '--only', 'BN_rand'], 'several right results'],
    ],
    3,
  ),
)('%j exits with 2', async (args, cause) => {
  expect(await command(...args)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});

test.concurrent('driver lists the shipped files, and prints each unchanged', async () => {
  const folder = join(ROOT, 'examples', 'parity');
  const names = (await command('driver')).stdout.match(/^\S+\.\w+/gm);
  expect(names.toSorted()).toEqual(readdirSync(folder).sort());
  for (const name of thinned(names, 5))
    expect((await command('driver', name)).stdout).toBe(
      readFileSync(join(folder, name), 'utf8').trim(),
    );
});

describe('driver --save', () => {
  const folder = mkdtempSync(join(tmpdir(), 'save-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const save = (...names) => runNodeAsync([MAIN, 'driver', ...names, '--save'], {}, folder);
  const refused = (cause) => ({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });

  test.concurrent('writes the shipped bytes, and never overwrites a file', async () => {
    const path = join(realpathSync(folder), 'driver.py');
    expect(await save('driver.py')).toEqual(printed(`Saved ${path}`));
    expect(readFileSync(path)).toEqual(readFileSync(join(ROOT, 'examples', 'parity', 'driver.py')));
    writeFileSync(path, 'my changes');
    expect(await save('driver.py')).toEqual(refused('driver.py already exists'));
    expect(readFileSync(path, 'utf8')).toBe('my changes');
  });

  test.concurrent('needs the name of a shipped driver, and otherwise writes nothing', async () => {
    expect(await save()).toEqual(refused('--save needs the name of a driver'));
    expect(await save('other.py')).toEqual(refused('is not a shipped driver'));
    expect(readdirSync(folder)).not.toContain('other.py');
  });
});

test.concurrent('vectors prints format 1', async () => {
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

test.concurrent('vectors exits quietly when its reader closes the pipe', async () => {
  const child = spawn(process.execPath, [MAIN, 'vectors', '--cases=100000000']);
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await Promise.all([once(child, 'exit'), child.stderr.toArray()])).toEqual([[0, null], []]);
});

test.concurrent('vectors --class prints the methods, without the random one', async () => {
  const { status, stdout } = await command(
    'vectors',
    '--class',
    '--only=setRand,setHexStr,getBytes,compareTo',
    '--cases=400',
    '--max-bits=64',
  );
  const lines = stdout.split('\n');
  expect([status, lines.length, /setRand|\d{22}/.test(stdout)]).toEqual([0, 1203, false]);
  expect(lines).toEqual(
    expect.arrayContaining([
      '# openssl-bignumber vectors, format 1',
      'setHexStr\t5\tff\tok\t1\t255',
      'setHexStr\t5\t\tok\t0',
      'getBytes\t-1\t2\t1\tok\t0100',
      'compareTo\t-1\t2\tok\t-1',
    ]),
  );
});
