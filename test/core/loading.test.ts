// What the loader does and says on hosts that are played here. test/platforms runs the real ones.
import { basename, dirname, join, relative } from 'node:path';
import { name, version } from '../../package.json';
import { NAME, VERSION } from '../../lib/core/version';
import { printed, ROOT, runScript } from '../support/child';

const realProcess = globalThis.process;
const fail = (message, code?) => () => {
  throw Object.assign(new Error(message), { code });
};

const BUILT = 'build/Release/openssl_bignumber.node';
const [GLIBC, MUSL] = ['glibc', 'musl'].map((libc) => `prebuilds/linux-x64/x.${libc}.node`);
const MINGW = 'prebuilds/win32-x64/x.mingw.node';
const beside = (file) => join(dirname(file), 'node_modules', name);
const [RUNNING, SCRIPT, EXECUTABLE] = [
  join(ROOT, 'lib/core/loading/search.ts'),
  '/app/main.js',
  '/bin/node',
].map(beside);

/** The files of a package. A binary that is given as `true` loads, as its own path. */
const packageIn = (folder, binaries = { [GLIBC]: true }, manifest = {}) =>
  Object.fromEntries(
    Object.entries({
      'package.json': () => JSON.stringify({ name, version, ...manifest }),
      ...binaries,
    }).map(([file, read]) => [join(folder, file), read === true ? () => join(folder, file) : read]),
  );
const own = (binaries?, manifest?) => packageIn(ROOT, binaries, manifest);

/** Loads lib/core/addon.ts afresh, on an ordinary Linux but for what is given. */
function loadOn({ host = {}, glibc = '2.36', files = own(), dlopen = () => 1, ...scene } = {}) {
  const seen = { reports: [], ffi: [], opened: [], dlopen: jest.fn(dlopen) };
  const report = {
    getReport() {
      seen.reports.push(report.excludeNetwork);
      return { header: { glibcVersionRuntime: glibc } };
    },
  };
  const open =
    scene.ffi ?? ((...args) => seen.ffi.push(args) && { symbols: { dlopen: seen.dlopen } });
  const read = (path) => (files[path] ?? fail('ENOENT'))();
  const load = (path) => seen.opened.push(path) && read(path);
  const fs = {
    readFileSync: read,
    existsSync: (path) => path in files,
    readdirSync: (folder) =>
      Object.keys(files).flatMap((path) => (dirname(path) === folder ? basename(path) : [])),
  };
  const createRequire = (from) =>
    Object.assign((path) => (path === 'bun:ffi' ? { dlopen: open } : load(path)), {
      resolve: Object.assign((path) => join('/pnp', path), {
        paths: () => [dirname(beside(from))],
      }),
    });
  const choose = (root) =>
    scene.choice ??
    Object.keys(files).find((path) => /^(build|prebuilds).*node$/.test(relative(root, path))) ??
    fail('No native build')();
  const gypBuild = Object.assign(scene.traced ?? ((root) => load(choose(root))), {
    resolve: choose,
  });
  const Deno = {
    dlopen: open,
    permissions: { querySync: () => ({ state: scene.read ?? 'granted' }) },
  };
  const played = {
    versions: {},
    platform: 'linux',
    arch: 'x64',
    argv: ['node', '/app/main.js'],
    execPath: '/bin/node',
    report,
    ...host,
    // The instrumented code of test:mutants reads its mutant from the environment.
    env: { __STRYKER_ACTIVE_MUTANT__: realProcess.env.__STRYKER_ACTIVE_MUTANT__, ...host.env },
  };

  let outcome;
  jest.isolateModules(() => {
    jest.doMock('node:fs', () => fs);
    jest.doMock('node:module', () => ({ createRequire }));
    jest.doMock('node-gyp-build', 'permission' in host ? fail('denied') : () => gypBuild);
    Object.assign(globalThis, { process: played, Deno });
    try {
      outcome = jest.requireActual('../../lib/core/addon').addon;
    } catch (error) {
      outcome = error;
    } finally {
      Object.assign(globalThis, { process: realProcess, Deno: undefined });
    }
  });
  return { ...seen, outcome, report };
}

const on = (runtime, rest = {}) => ({ host: { versions: { [runtime]: '1' }, ...rest } });
const permitting = (isAllowed) => ({
  permission: { has: (scope, path) => isAllowed && scope === 'fs.read' && path === ROOT },
});
const windows = (file) => ({ platform: 'win32', execPath: join('/bin', file) });
const OTHER_PROJECT = own({ [BUILT]: fail('must not be loaded') }, { name: 'other' });

test('the name and version are those of package.json', () => {
  expect([NAME, VERSION]).toEqual([name, version]);
});

test('an ordinary Node opens one binary, and asks for nothing more', () => {
  const outcome = join(ROOT, GLIBC);
  expect(loadOn()).toMatchObject({ outcome, opened: [outcome], ffi: [], reports: [] });
});

test.each([
  ['a build from source', ROOT, BUILT, { files: own({ [BUILT]: true, [GLIBC]: true }) }],
  [
    "past another system's build",
    ROOT,
    GLIBC,
    { files: own({ [BUILT]: fail('invalid ELF header'), [MUSL]: true, [GLIBC]: true }) },
  ],
  [
    'musl outside Alpine',
    ROOT,
    MUSL,
    { glibc: '', files: own({ [GLIBC]: fail('no'), [MUSL]: true }) },
  ],
  [
    'the permission model',
    ROOT,
    BUILT,
    { host: permitting(true), files: own({ [GLIBC]: true, [BUILT]: true }) },
  ],
  ['Windows', ROOT, MINGW, { host: windows('Node.EXE'), files: own({ [MINGW]: true }) }],
  [
    'a renamed Windows with a build',
    ROOT,
    BUILT,
    { host: windows('realm.exe'), files: own({ [BUILT]: true }) },
  ],
  ["ncc's copy", '/ncc', GLIBC, { files: {}, traced: () => join('/ncc', GLIBC) }],
  [
    'beside the running file first',
    RUNNING,
    GLIBC,
    { files: { ...packageIn(SCRIPT), ...packageIn(RUNNING) } },
  ],
  [
    'beside the main script next',
    SCRIPT,
    GLIBC,
    { files: { ...packageIn(EXECUTABLE), ...packageIn(SCRIPT) } },
  ],
  [
    'beside the executable',
    EXECUTABLE,
    GLIBC,
    { host: { argv: [] }, files: packageIn(EXECUTABLE) },
  ],
  [
    "past another project's addon",
    SCRIPT,
    GLIBC,
    { files: { ...OTHER_PROJECT, ...packageIn(SCRIPT) } },
  ],
  [
    'past another version',
    SCRIPT,
    GLIBC,
    { files: { ...own(undefined, { version: '0.0.0' }), ...packageIn(SCRIPT) } },
  ],
  [
    "Yarn's Plug'n'Play",
    join('/pnp', name),
    GLIBC,
    { ...on('pnp'), files: packageIn(join('/pnp', name)) },
  ],
])('the binary is found: %s', (_, folder, binary, scene) => {
  expect(loadOn(scene).outcome).toBe(join(folder, binary));
});

test.each([
  ["another project's addon", OTHER_PROJECT],
  ['an addon of another name', own({ 'build/Release/other.node': true })],
  ['another version', packageIn(SCRIPT, undefined, { version: '0.0.0' })],
  ['a binary for node.exe, under another name', own({ [MINGW]: true }), windows('realm.exe')],
])('%s is never opened', (_, files, host = {}) => {
  expect(loadOn({ files, host })).toMatchObject({ opened: [], outcome: { code: 'ERR_BN_LOAD' } });
});

describe('OPENSSL_BIGNUMBER_PREBUILD', () => {
  const ours = { modExp() {} };
  const DEBUG = 'build/Debug/any-name.node';
  const pointing = (folder, binaries, scene = {}) =>
    loadOn({
      files: { ...own(), ...packageIn(SCRIPT), ...packageIn('/mine', binaries, { name: 'other' }) },
      ...scene,
      host: { env: { OPENSSL_BIGNUMBER_PREBUILD: folder }, ...scene.host },
    });

  test.each([
    ['/mine', DEBUG, {}],
    ['/mine/', GLIBC, {}],
    ['/mine', BUILT, { host: permitting(true) }],
    ['/mine', BUILT, { files: packageIn('/mine', { [BUILT]: () => ours }) }],
  ])('%s comes before every other place (%#)', (folder, binary, scene) => {
    expect(pointing(folder, { [binary]: () => ours }, scene)).toMatchObject({
      opened: [join('/mine', binary)],
      outcome: ours,
    });
  });

  test('is ignored if it is empty', () => {
    expect(pointing('', {}).outcome).toBe(join(ROOT, GLIBC));
  });

  test.each([
    ['mine', { [BUILT]: true }, {}, 'not an absolute path'],
    ['/mine', {}, {}, 'it has no binary'],
    ['/mine', {}, { choice: join('/mine2', GLIBC) }, 'it has no binary'],
    ['/mine', { [BUILT]: fail('bad header') }, {}, 'bad header'],
    ['/mine', { [DEBUG]: () => ({}) }, {}, 'is another addon'],
    ['/mine', { [MINGW]: true }, { host: windows('realm.exe') }, 'named node.exe'],
  ])('never gives way to another binary (%#)', (folder, binaries, scene, reason) => {
    expect(pointing(folder, binaries, scene).outcome).toMatchObject({
      code: 'ERR_BN_LOAD',
      message: expect.stringMatching(`OPENSSL_BIGNUMBER_PREBUILD points: .*${reason}`),
    });
  });
});

test.each([
  ['bun', { args: ['ptr', 'i32'], returns: 'ptr' }],
  ['deno', { parameters: ['buffer', 'i32'], result: 'pointer' }],
])("%s gets the system's OpenSSL, with RTLD_NOW and RTLD_GLOBAL", (runtime, signature) => {
  const { outcome, ffi, dlopen } = loadOn(on(runtime));
  expect([outcome, ffi, dlopen.mock.calls]).toEqual([
    join(ROOT, GLIBC),
    [['libdl.so.2', { dlopen: signature }]],
    [[Buffer.from('libcrypto.so.3\0'), 0x2 | 0x100]],
  ]);
});

test('OpenSSL 4 will do where there is no 3', () => {
  const dlopen = (path) => String(path) === 'libcrypto.so.4\0';
  expect(loadOn({ ...on('bun'), dlopen }).outcome).toBe(join(ROOT, GLIBC));
});

test('the libc is read from a report without the network, and that setting is put back', () => {
  const { reports, report } = loadOn({ host: permitting(true) });
  expect([reports, report.excludeNetwork]).toEqual([[true], false]);
});

const ADVICE = {
  compiler: 'C++ compiler',
  openssl: 'OpenSSL 3',
  deno: '--allow-ffi',
  addons: '--allow-addons',
  read: `--allow-fs-read=${ROOT}`,
  next: 'serverExternalPackages',
  bundle: `version ${version} of the package installed beside`,
  reinstall: 'install the package again',
  rename: 'Keep the name',
};
const failing = (...error) => ({ files: own({ [GLIBC]: fail(...error) }) });
const NEXT = { env: { NEXT_RUNTIME: 'nodejs' } };

test.each([
  [on('electron'), /needs Node\.js: Electron does not export/, ''],
  [on('bun', { platform: 'darwin' }), /needs Node\.js or Linux: Bun does not export/, ''],
  [{ ...on('bun'), ffi: fail('no FFI') }, /Bun does not export.*no FFI/, ''],
  [{ ...on('deno'), dlopen: () => 0 }, /libcrypto\.so\.3 or libcrypto\.so\.4: Deno/, 'openssl'],
  [{ ...on('deno'), ffi: fail('NotCapable') }, /NotCapable/, 'deno'],
  [{ ...on('deno'), ...failing('NotCapable') }, /NotCapable/, 'deno'],
  [{ ...on('deno'), files: {}, read: 'prompt' }, /is not there/, 'deno'],
  [{ ...on('deno'), ...failing('bad header') }, /bad header/, 'compiler,reinstall'],
  [failing('NotCapable'), /for linux-x64-glibc\./, 'compiler,reinstall'],
  [failing('undefined symbol: BN_new'), /x\.glibc\.node: Error: undefined symbol/, 'openssl'],
  [failing('no', 'ERR_DLOPEN_DISABLED'), /Error: no/, 'addons'],
  [
    { host: windows('realm.exe'), files: own({ [MINGW]: true }) },
    /named node\.exe/,
    'compiler,rename',
  ],
  [{ host: permitting(false), files: {} }, /is not there/, 'read'],
  [{ host: permitting(true), files: own({}) }, `${ROOT}: it has no binary`, 'compiler'],
  [{ host: { platform: 'sunos' }, files: own({}) }, /for sunos-x64\./, 'compiler'],
  [{ files: own({ [GLIBC]: fail('no') }), glibc: '' }, /for linux-x64-musl\./, 'compiler'],
  [{ files: packageIn(SCRIPT, {}) }, `${SCRIPT}: it has no binary`, 'compiler'],
  [{ files: {} }, /\n {2}node_modules for \/app\/main\.js: the package is not there/, 'bundle'],
  [
    { files: packageIn(SCRIPT, undefined, { version: '0.0.0' }) },
    /it is version 0\.0\.0/,
    'bundle',
  ],
  [{ host: NEXT, files: {} }, /is not there/, 'next'],
  [{ host: NEXT, files: packageIn(SCRIPT, {}) }, /it has no binary/, 'next'],
  [{ host: NEXT, files: own({}) }, /it has no binary/, 'compiler'],
])('a failure says what it tried, with only the advice that fits (%#)', (scene, cause, advice) => {
  const { code, message } = loadOn(scene).outcome;
  const given = Object.keys(ADVICE).filter((key) => message.includes(ADVICE[key]));
  expect([code, given.join()]).toEqual(['ERR_BN_LOAD', advice]);
  expect(message).toMatch(cause);
});

test('the error keeps its cause', () => {
  expect(loadOn(failing('bad header')).outcome.cause.message).toBe('bad header');
});

test("the search leaves the program's format of stacks as it was", () => {
  const script = `
    const format = (Error.prepareStackTrace = () => 'mine');
    console.log(require('./dist/core/loading/search').runningFile(), Error.prepareStackTrace === format);`;
  expect(runScript(script)).toEqual(printed(`${join(ROOT, 'dist/core/loading/search.js')} true`));
});

test('nothing is read from disk after require', () => {
  const script = `
    const loaded = () => Object.keys(require.cache).length;
    const before = loaded();
    const x = new BigNumber(2);
    x.sqrt().modInverse(7).nextPrime().add(BigNumber.random(8)).toBase64Url();
    Promise.all([x.modExpAsync(2, 5), x.nextPrimeAsync()])
      .then(() => console.log(loaded() - before));`;
  expect(runScript(script)).toEqual(printed('0'));
});
