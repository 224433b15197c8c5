// One tarball, on each runtime.
import { cpSync, mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '../support/child';
import {
  bun,
  CATCH,
  deno,
  describeAll,
  folder,
  HOST,
  HOST_FROM_SOURCE,
  install,
  node,
  nodes,
  oldOpenSSL,
  ran,
  reportOf,
  run,
  succeed,
  tarball,
} from './project';

const project = realpathSync(install(tarball));
writeFileSync(join(project, 'catch.cjs'), CATCH);

test(`this Node: ${HOST}`, () => {
  expect(reportOf(project)).toBe(HOST);
});

test('OPENSSL_BIGNUMBER_PREBUILD picks another binary', () => {
  const env = { ...process.env, OPENSSL_BIGNUMBER_PREBUILD: ROOT };
  expect(reportOf(project, node('consumer.mjs'), { env })).toBe(HOST_FROM_SOURCE);
});

test.each([
  ['Electron', "process.versions.electron = '1.0.0'"],
  [
    'Bun',
    "process.versions.bun = '1.0.0'; Object.defineProperty(process, 'platform', { value: 'darwin' })",
  ],
  [
    'Deno',
    "process.versions.deno = '1.0.0'; Object.defineProperty(process, 'platform', { value: 'win32' })",
  ],
])(
  'a host that calls itself %s, where it has no OpenSSL, gets an error that can be caught',
  (host, disguise) => {
    expect(reportOf(project, node('-e', `${disguise}; ${CATCH}`))).toMatch(
      new RegExp(`^ERR_BN_LOAD .*${host} does not export OpenSSL`),
    );
  },
);

describe.each([
  { version: process.versions.node, path: process.execPath },
  ...(nodes ?? []).filter(({ target }) => target === 'linux-x64'),
])('the permission model of Node $version', ({ version, path }) => {
  const flag = version.startsWith('20.') ? '--experimental-permission' : '--permission';
  const restricted = (...flags) =>
    reportOf(project, [
      path,
      flag,
      `--allow-fs-read=${project}`,
      `--allow-fs-write=${project}`,
      ...flags,
      'catch.cjs',
    ]);

  test("loads with only the project's folder readable", () => {
    expect(restricted('--allow-addons')).toBe('loaded');
  });

  test('names the missing flag', () => {
    expect(restricted()).toMatch(/^ERR_BN_LOAD .*Run Node with --allow-addons/);
  });
});

describeAll('from Linux x64', () => {
  const wine = {
    stdio: 'ignore',
    env: {
      ...process.env,
      WINEPREFIX: join(folder, 'wine'),
      WINEDEBUG: '-all',
      WINEDLLOVERRIDES: 'mscoree,mshtml=',
    },
  };
  const LAUNCH = {
    'linux-x64': [[]],
    'linux-arm64': [['qemu-aarch64', '-L', '/usr/aarch64-linux-gnu']],
    'win32-x64': [['wine'], wine],
  };

  beforeAll(() => void succeed(folder, ['wine', 'winecfg', '-v', 'win10'], wine));
  afterAll(() => void run(folder, ['wineserver', '--kill'], wine));

  test.each(nodes ?? [{}])('$target, Node $version', ({ target, version, path }) => {
    const [launcher, options] = LAUNCH[target];
    expect(reportOf(project, [...launcher, path, 'consumer.mjs'], options)).toBe(
      ran(target, `node ${version}`),
    );
  });

  test('async primes end on OpenSSL 3.0.2, which Bun and Deno find on Ubuntu 22.04', () => {
    const script = `
      require('os').availableParallelism = () => 2;
      const { BigNumber } = require('openssl-bignumber');
      const calls = [[8], [64], [512], [64, { safe: true }], [64, { add: 12, rem: 11 }]];
      Promise.all(calls.map(([bits, form]) => BigNumber.generatePrimeAsync(bits, form))).then((primes) =>
        console.log(process.versions.openssl, primes.map((p) => p.isProbablePrime() && p.getNumBits()).join()));`;
    expect(succeed(project, [oldOpenSSL, '-e', script], { timeout: 60_000 })).toBe(
      '3.0.2+quic 8,64,512,64,64',
    );
  });

  test('a renamed node.exe gets an error that can be caught', () => {
    const renamed = join(folder, 'renamed', 'realm.exe');
    mkdirSync(dirname(renamed));
    cpSync(nodes.find(({ target }) => target === 'win32-x64').path, renamed);
    expect(reportOf(project, ['wine', renamed, '-e', CATCH], wine)).toMatch(
      /^ERR_BN_LOAD .*Keep the name node\.exe/,
    );
  });

  test('on Windows, a driver that is a .cmd file gets advice that works', () => {
    const { path } = nodes.find(({ target }) => target === 'win32-x64');
    writeFileSync(join(project, 'port.cmd'), '@echo ok\t0\r\n');
    // Wine's Node cannot use a Linux pipe, so the outer one gives the command pipes of Windows.
    const script = `
      const check = (...driver) => require('node:child_process').spawnSync(process.execPath,
        ['node_modules/openssl-bignumber/dist/cli/main.js', 'check', '--only=BN_add', '--cases=1', '--', ...driver], { encoding: 'utf8' });
      const runs = [check('port'), check('port.cmd'), check('cmd', '/c', 'port.cmd')];
      require('node:fs').writeFileSync('report.txt', JSON.stringify(runs.map(({ status, stderr }) => [status, stderr])));`;
    writeFileSync(join(project, 'batch.cjs'), script);
    const advice = [2, expect.stringContaining('put "cmd /c" before it')];
    expect(JSON.parse(reportOf(project, ['wine', path, 'batch.cjs'], wine))).toEqual([
      advice,
      advice,
      [0, ''],
    ]);
  });

  const DENO = [deno, 'run', '--allow-ffi', '--allow-read', '--allow-env', '--allow-write'];
  const quiet = {
    env: {
      ...process.env,
      DENO_DIR: join(folder, 'deno'),
      DENO_NO_UPDATE_CHECK: '1',
      DO_NOT_TRACK: '1',
    },
  };

  describe.each([
    ['Bun', [bun], 'bun 1.5.0'],
    ['Deno', DENO, 'deno 2.9.6'],
  ])('%s', (host, launcher, runtime) => {
    test("runs on the system's OpenSSL", () => {
      expect(reportOf(project, [...launcher, 'consumer.mjs'], quiet)).toBe(
        ran('linux-x64', runtime),
      );
    });

    test('exits cleanly while the thread pool is at work', () => {
      const script = `
        const { BigNumber } = require('openssl-bignumber');
        for (let i = 0; i < 4; i++) BigNumber.generatePrimeAsync(1024, { safe: true });
        setTimeout(() => process.exit(0), 30);`;
      writeFileSync(join(project, 'exit.cjs'), script);
      // A crash at exit is a race, which needs several runs at once to show.
      const runs = ['xargs', '-P6', '-I{}', ...launcher, 'exit.cjs'];
      expect(run(project, runs, { ...quiet, input: 'run\n'.repeat(60) })).toEqual({
        status: 0,
        output: '',
      });
    });

    test('goes on to libcrypto.so.4', () => {
      // The system's OpenSSL 3, under that name.
      const libraries = join(folder, `openssl-4-${host}`);
      mkdirSync(libraries);
      writeFileSync(join(libraries, 'libcrypto.so.3'), '');
      cpSync('/usr/lib/x86_64-linux-gnu/libcrypto.so.3', join(libraries, 'libcrypto.so.4'));
      const env = { ...quiet.env, LD_LIBRARY_PATH: libraries };
      expect(reportOf(project, [...launcher, 'catch.cjs'], { env })).toBe('loaded');
    });

    test('names the library where it does not load', () => {
      const libraries = join(folder, `no-openssl-${host}`);
      mkdirSync(libraries);
      writeFileSync(join(libraries, 'libcrypto.so.3'), '');
      const env = { ...quiet.env, LD_LIBRARY_PATH: libraries };
      expect(reportOf(project, [...launcher, 'catch.cjs'], { env })).toMatch(
        /^ERR_BN_LOAD .*needs the system's libcrypto\.so\.3/,
      );
    });
  });

  test.each(['--allow-ffi', '--allow-read'])('Deno without %s is told of it', (flag) => {
    const report = reportOf(project, [...DENO.filter((each) => each !== flag), 'catch.cjs'], quiet);
    expect(report).toMatch(new RegExp(`^ERR_BN_LOAD .*Run Deno with .*${flag}`));
  });

  test('Deno without --allow-env loads, and an async call names the flag', () => {
    const script = `
      const { BigNumber } = require('openssl-bignumber');
      console.log(String(new BigNumber(4).modExp(13, 497)));
      new BigNumber(4).modExpAsync(13, 497).then(String, String).then(console.log);`;
    writeFileSync(join(project, 'env.cjs'), script);
    const runWith = (...flags) =>
      succeed(project, [deno, 'run', '--allow-ffi', '--allow-read', ...flags, 'env.cjs'], quiet);
    expect(runWith()).toMatch(/^445\n.*--allow-env/);
    expect(runWith('--allow-env=UV_THREADPOOL_SIZE')).toBe('445\n445');
  });

  test('a host without OpenSSL that is not known by name gets an error that can be caught', () => {
    const report = reportOf(project, [bun, '-e', `delete process.versions.bun; ${CATCH}`], quiet);
    expect(report).toMatch(
      /^ERR_BN_LOAD .*exports OpenSSL 3.*undefined symbol: (BN|OPENSSL|OpenSSL|ERR|CRYPTO)_/s,
    );
  });
});
