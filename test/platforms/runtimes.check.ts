// One tarball, installed with no scripts, on each runtime.
import { cpSync, mkdirSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import {
  bun,
  folder,
  HOST,
  install,
  node,
  nodes,
  packageIn,
  reportOf,
  run,
  succeed,
  tarball,
} from './project';

const project = install('--ignore-scripts', tarball);
const binaryOf = (target) =>
  packageIn(project, 'prebuilds', target, readdirSync(packageIn(project, 'prebuilds', target))[0]);

const CATCH = `
  let report = 'loaded';
  try { require('openssl-bignumber'); } catch (error) { report = error.code + ' ' + error.message; }
  require('node:fs').writeFileSync('report.txt', report);`;

test(`this Node: ${HOST}`, () => {
  expect(reportOf(project)).toBe(HOST);
});

test.each(['deno', 'electron'])(
  'a host that calls itself %s gets an error that can be caught',
  (host) => {
    const report = reportOf(project, node('-e', `process.versions.${host} = '1.0.0'; ${CATCH}`));
    expect(report).toMatch(new RegExp(`^ERR_BN_LOAD .*${host} does not export OpenSSL`, 'i'));
  },
);

(nodes ? describe : describe.skip)('from Linux x64', () => {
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
      `${target} ${version}`,
    );
  });

  test('a renamed node.exe gets an error that can be caught', () => {
    const renamed = join(folder, 'renamed', 'realm.exe');
    mkdirSync(dirname(renamed));
    cpSync(nodes.find(({ target }) => target === 'win32-x64').path, renamed);
    expect(reportOf(project, ['wine', renamed, '-e', CATCH], wine)).toMatch(
      /^ERR_BN_LOAD .*named node\.exe/,
    );
  });

  // The newest versions that Node 20's own Linux binary asks for.
  const NEWEST = { GLIBC: '2.28', GLIBCXX: '3.4.21', CXXABI: '1.3.9', GCC: '3.4' };

  test.each(['linux-x64', 'linux-arm64'])(
    '%s needs no newer libraries than Node, and binds at load',
    (target) => {
      const elf = succeed(project, [
        'readelf',
        '--wide',
        '--version-info',
        '--dynamic',
        '--sections',
        binaryOf(target),
      ]);
      const needed = [...elf.matchAll(/Name: ([A-Z]+)_(\S+)/g)];
      const tooNew = needed.filter(
        ([, library, version]) =>
          version.localeCompare(NEWEST[library], 'en', { numeric: true }) > 0,
      );
      expect(needed.map(([, library]) => library)).toContain('GLIBC');
      expect(tooNew.map(([name]) => name)).toEqual([]);
      expect(elf).toContain('BIND_NOW');
      expect(elf).not.toContain('.symtab');
    },
  );

  test('win32-x64 needs no DLL that Windows lacks', () => {
    const headers = succeed(project, ['x86_64-w64-mingw32-objdump', '-p', binaryOf('win32-x64')]);
    expect(headers.match(/(?<=DLL Name: )\S+/g).sort()).toEqual([
      'KERNEL32.dll',
      'msvcrt.dll',
      'node.exe',
    ]);
  });

  test('Bun gets an error that can be caught and names the cause', () => {
    expect(reportOf(project, [bun, '-e', CATCH])).toMatch(
      /^ERR_BN_LOAD .*Bun does not export OpenSSL/,
    );
  });

  test('so does a host without OpenSSL that is not known by name', () => {
    const report = reportOf(project, [bun, '-e', `delete process.versions.bun; ${CATCH}`]);
    expect(report).toMatch(
      /^ERR_BN_LOAD .*undefined symbol: (BN|OPENSSL|OpenSSL|ERR|CRYPTO)_.*exports OpenSSL 3/,
    );
  });
});
