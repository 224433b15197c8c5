// What the loader does and says on simulated hosts. test/platforms runs the real hosts.
import { readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import ts from 'typescript';
import { name, version } from '../../../package.json';
import { NAME, VERSION } from '../../../lib/core/version';
import { printed, ROOT, runScript } from '../../support/child';

const CORE = join(ROOT, 'lib', 'core');
const LOADER = ts.transpile(readFileSync(join(CORE, 'addon.ts'), 'utf8'), { module: 'commonjs' });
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

/** The files of a package. A binary that is given as `true` loads, and reports its path. */
const packageIn = (folder, binaries = { [GLIBC]: true }, manifest = {}) =>
  Object.fromEntries(
    Object.entries({
      'package.json': () => JSON.stringify({ name, version, ...manifest }),
      native: true,
      ...binaries,
    }).flatMap(([file, read]) => {
      const path = join(folder, file);
      return read ? [[path, read === true ? () => addonAt(path) : read]] : [];
    }),
  );
const addonAt = (path) => ({ modExp: true, path });
const own = (binaries?, manifest?) => packageIn(ROOT, binaries, manifest);

/** Runs lib/core/addon.ts as Node does, or as a bundle whose `__dirname` is `bundledIn`. */
function runLoader(bundledIn) {
  const [exports, filename] = [{}, join(CORE, 'addon.js')];
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const load = (path) => require(path.startsWith('.') ? join(CORE, path) : path);
  const run = new Function('exports', 'require', 'module', '__dirname', '__filename', LOADER);
  run(exports, load, bundledIn ? {} : { filename }, bundledIn ?? CORE, filename);
  return exports.addon;
}

/**
 * Loads lib/core/addon.ts again on a simulated Linux. The options say what differs from a normal
 * one.
 */
function loadOn({ host = {}, files = own(), dlopen = () => 1, ...setup } = {}) {
  const seen = { ffi: [], opened: [], listed: [], dlopen: jest.fn(dlopen) };
  const open =
    setup.ffi ?? ((...args) => seen.ffi.push(args) && { symbols: { dlopen: seen.dlopen } });
  const read = (path) => (files[path] ?? fail('ENOENT'))();
  const load = (path) => seen.opened.push(path) && read(path);
  const fs = {
    readFileSync: read,
    existsSync: (path) => path in files,
    readdirSync(folder) {
      seen.listed.push(folder);
      const inside = Object.keys(files).filter((path) => path.startsWith(join(folder, sep)));
      return [...new Set(inside.map((path) => relative(folder, path).split(sep)[0]))];
    },
  };
  const createRequire = (from) =>
    Object.assign((path) => (path === 'bun:ffi' ? { dlopen: open } : load(path)), {
      resolve: Object.assign((path) => join('/pnp', path), {
        // The second is from a relative NODE_PATH.
        paths: () => [dirname(beside(from)), 'node_modules'],
      }),
    });
  const fitting = new RegExp(`^(build|prebuilds.${host.platform ?? 'linux'}).*node$`);
  const choose = (root) =>
    setup.choice ??
    Object.keys(files).find((path) => fitting.test(relative(root, path))) ??
    fail('No native build')();
  const gypBuild = Object.assign(setup.traced ?? ((root) => load(choose(root))), {
    resolve: choose,
  });
  const Deno = {
    dlopen: open,
    permissions: { querySync: () => ({ state: setup.read ?? 'granted' }) },
  };
  const fakeProcess = {
    versions: {},
    platform: 'linux',
    arch: 'x64',
    argv: ['node', '/app/main.js'],
    execPath: '/bin/node',
    execArgv: [],
    ...host,
    // The instrumented code of test:mutants reads its mutant from the environment.
    env: { __STRYKER_ACTIVE_MUTANT__: realProcess.env.__STRYKER_ACTIVE_MUTANT__, ...host.env },
  };

  let outcome;
  jest.isolateModules(() => {
    jest.doMock('node:fs', () => fs);
    jest.doMock('node:module', () => ({ createRequire }));
    jest.doMock('node:v8', () => ({
      startupSnapshot: { isBuildingSnapshot: () => setup.isBuildingSnapshot },
    }));
    jest.doMock('node-gyp-build', 'permission' in host ? fail('denied') : () => gypBuild);
    Object.assign(globalThis, { process: fakeProcess, Deno, navigator: setup.navigator });
    try {
      outcome = runLoader(setup.bundledIn);
    } catch (error) {
      outcome = error;
    } finally {
      Object.assign(globalThis, { process: realProcess, Deno: undefined, navigator: undefined });
    }
  });
  return { ...seen, outcome: outcome.path ?? outcome };
}

const inBundle = (files, setup = {}) => ({ bundledIn: CORE, files, ...setup });

const on = (runtime, rest = {}) => ({ host: { versions: { [runtime]: '1' }, ...rest } });
const permitting = (isAllowed) => ({
  permission: { has: (scope, path) => isAllowed && scope === 'fs.read' && path === ROOT },
});
const windows = (file) => ({ platform: 'win32', execPath: join('/bin', file) });
const OTHER_PROJECT = own({ [BUILT]: fail('must not be loaded') }, { name: 'other' });

test('the name and version are those of package.json', () => {
  expect([NAME, VERSION]).toEqual([name, version]);
});

test('an ordinary Node opens one binary, and does not search', () => {
  const outcome = join(ROOT, GLIBC);
  expect(loadOn()).toMatchObject({ outcome, opened: [outcome], ffi: [], listed: [] });
});

test.each([
  ['a build from source', ROOT, BUILT, { files: own({ [BUILT]: true, [GLIBC]: true }) }],
  [
    'after skipping a build for another system',
    ROOT,
    GLIBC,
    { files: own({ [BUILT]: fail('invalid ELF header'), [MUSL]: fail('no'), [GLIBC]: true }) },
  ],
  [
    'musl first, where node-gyp-build cannot tell',
    ROOT,
    MUSL,
    { host: permitting(true), files: own({ [GLIBC]: true, [MUSL]: true }) },
  ],
  ['a fork of another name', ROOT, GLIBC, { files: own(undefined, { name: '@me/fork' }) }],
  ['a fork of another version', ROOT, GLIBC, { files: own(undefined, { version: '9.9.9' }) }],
  [
    'a fork, by the search',
    ROOT,
    GLIBC,
    { host: permitting(true), files: own(undefined, { name: 'fork', version: '9.9.9' }) },
  ],
  [
    'a fork beside a bundle',
    SCRIPT,
    GLIBC,
    inBundle(packageIn(SCRIPT, undefined, { name: 'fork', version: `${version}-patched.1` })),
  ],
  ["a bundle that keeps the package's own __dirname", ROOT, GLIBC, inBundle(own())],
  [
    'a build with metadata beside a bundle',
    SCRIPT,
    GLIBC,
    inBundle(packageIn(SCRIPT, undefined, { version: `${version}+build.1` })),
  ],
  [
    'with a flag that only contains -e',
    SCRIPT,
    GLIBC,
    inBundle(packageIn(SCRIPT), { host: { execArgv: ['--expose-gc'] } }),
  ],
  [
    'beside a script whose name only contains [eval]',
    SCRIPT,
    GLIBC,
    inBundle(packageIn(SCRIPT), { host: { argv: ['node', '/app/my[eval].js'] } }),
  ],
  ['musl outside Alpine', ROOT, MUSL, { files: own({ [GLIBC]: fail('no'), [MUSL]: true }) }],
  [
    'the permission model',
    ROOT,
    BUILT,
    { host: permitting(true), files: own({ [GLIBC]: true, [BUILT]: true }) },
  ],
  ['Windows', ROOT, MINGW, { host: windows('Node.EXE'), files: own({ [MINGW]: true }) }],
  [
    'a renamed node.exe with a build from source',
    ROOT,
    BUILT,
    { host: windows('realm.exe'), files: own({ [BUILT]: true }) },
  ],
  ["ncc's copy", '/ncc', GLIBC, inBundle({}, { traced: () => addonAt(join('/ncc', GLIBC)) })],
  [
    'beside the running file first',
    RUNNING,
    GLIBC,
    inBundle({ ...packageIn(SCRIPT), ...packageIn(RUNNING) }),
  ],
  [
    'beside the main script next',
    SCRIPT,
    GLIBC,
    inBundle({ ...packageIn(EXECUTABLE), ...packageIn(SCRIPT) }),
  ],
  [
    'beside the executable',
    EXECUTABLE,
    GLIBC,
    inBundle(packageIn(EXECUTABLE), { host: { argv: [] } }),
  ],
  [
    "after skipping another project's addon",
    SCRIPT,
    GLIBC,
    inBundle({ ...OTHER_PROJECT, ...packageIn(SCRIPT) }),
  ],
  [
    'after skipping another version',
    SCRIPT,
    GLIBC,
    inBundle({ ...own(undefined, { version: '0.0.0' }), ...packageIn(SCRIPT) }),
  ],
  [
    "Yarn's Plug'n'Play",
    join('/pnp', name),
    GLIBC,
    inBundle(packageIn(join('/pnp', name)), on('pnp')),
  ],
])('the binary is found: %s', (_, folder, binary, setup) => {
  expect(loadOn(setup).outcome).toBe(join(folder, binary));
});

const WORKING_DIRECTORY = { ...packageIn(join('node_modules', name)), ...packageIn(SCRIPT) };
const withArguments = (argv, execArgv = []) => ({ host: { argv: ['node', ...argv], execArgv } });

test.each([
  ["another project's addon", inBundle(OTHER_PROJECT)],
  ['an addon beside the executable', { files: own({}), choice: join('/bin', GLIBC) }],
  ['another version', inBundle(packageIn(SCRIPT, undefined, { version: '0.0.0' }))],
  [
    'a binary for node.exe, under another name',
    { files: own({ [MINGW]: true }), host: windows('realm.exe') },
  ],
  ...['[eval]', '[stdin]', '$deno$eval.mts'].map((file) => [
    `a copy beside ${file}`,
    inBundle(WORKING_DIRECTORY, withArguments([`/app/${file}`])),
  ]),
  ['a copy beside a relative argument', inBundle(WORKING_DIRECTORY, withArguments(['word']))],
  ...['-e', '-p', '--eval', '--print'].map((flag) => [
    `a copy beside an argument of ${flag}`,
    inBundle(WORKING_DIRECTORY, withArguments(['/app/word'], [flag, '1'])),
  ]),
  [
    'a copy at a relative __dirname',
    {
      bundledIn: join('node_modules', name, 'dist', 'core'),
      files: packageIn(join('node_modules', name)),
      traced: fail('must not run'),
    },
  ],
])('%s is never opened', (_, setup) => {
  expect(loadOn(setup)).toMatchObject({ opened: [], outcome: { code: 'ERR_BN_LOAD' } });
});

describe('OPENSSL_BIGNUMBER_PREBUILD', () => {
  const ours = { modExp: true };
  const DEBUG = 'build/Debug/any-name.node';
  const pointing = (folder, binaries, setup = {}) =>
    loadOn({
      files: { ...own(), ...packageIn(SCRIPT), ...packageIn('/mine', binaries, { name: 'other' }) },
      ...setup,
      host: { env: { OPENSSL_BIGNUMBER_PREBUILD: folder }, ...setup.host },
    });

  test.each([
    ['/mine', DEBUG, {}],
    ['/mine/', GLIBC, {}],
    ['/mine', BUILT, { host: permitting(true) }],
    ['/mine', BUILT, { files: packageIn('/mine', { [BUILT]: () => ours }) }],
  ])('%s comes before every other place (%#)', (folder, binary, setup) => {
    expect(pointing(folder, { [binary]: () => ours }, setup)).toMatchObject({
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
    ['/mine', {}, { host: permitting(false) }, '--allow-fs-read=/mine'],
    ['/mine', {}, { choice: join('/mine2', GLIBC) }, 'it has no binary'],
    ['/mine', { [BUILT]: fail('bad header') }, {}, 'bad header'],
    ['/mine', { [DEBUG]: () => ({}) }, {}, 'is another addon'],
    ['/mine', { [MINGW]: true }, { host: windows('realm.exe') }, 'named node.exe'],
  ])('never falls back to another binary (%#)', (folder, binaries, setup, reason) => {
    expect(pointing(folder, binaries, setup).outcome).toMatchObject({
      code: 'ERR_BN_LOAD',
      message: expect.stringMatching(`OPENSSL_BIGNUMBER_PREBUILD points:[^]*${reason}`),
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

test('OpenSSL 4 is used if OpenSSL 3 is missing', () => {
  const dlopen = (path) => String(path) === 'libcrypto.so.4\0';
  expect(loadOn({ ...on('bun'), dlopen }).outcome).toBe(join(ROOT, GLIBC));
});

const ADVICE = {
  compiler: 'C++ compiler',
  openssl: 'OpenSSL 3',
  deno: '--allow-ffi',
  addons: '--allow-addons, which needs Node 20.12',
  read: `--allow-fs-read=${ROOT}`,
  next: 'serverExternalPackages',
  bundle: `version ${version} of the package installed beside`,
  reinstall: 'install the package again',
  rename: 'Keep the name',
  target: 'build the output there',
  snapshot: 'after the snapshot has started',
};
const failing = (...error) => ({ files: own({ [GLIBC]: fail(...error) }) });
const PACKED_ON_A_MAC = { 'prebuilds/darwin-arm64/x.node': true, 'prebuilds/README.md': true };
const NEXT = { env: { NEXT_RUNTIME: 'nodejs' } };

test.each([
  [on('electron'), /needs Node\.js: Electron does not export/, ''],
  [on('bun', { platform: 'darwin' }), /needs Node\.js or Linux: Bun does not export/, ''],
  [{ ...on('bun'), ffi: fail('no FFI') }, /Bun does not export.*no FFI/, ''],
  [{ ...on('deno'), dlopen: () => 0 }, /libcrypto\.so\.3 or libcrypto\.so\.4: Deno/, 'openssl'],
  [{ ...on('deno'), ffi: fail('NotCapable') }, /NotCapable/, 'deno'],
  [{ ...on('deno'), ...failing('NotCapable') }, /NotCapable/, 'deno'],
  [inBundle({}, { ...on('deno'), read: 'prompt' }), /is not there/, 'deno'],
  [{ ...on('deno'), ...failing('bad header') }, /bad header/, 'compiler,reinstall'],
  [failing('NotCapable'), /for linux-x64\./, 'compiler,reinstall'],
  [failing('undefined symbol: BN_new'), /x\.glibc\.node: Error: undefined symbol/, 'openssl'],
  [failing('no', 'ERR_DLOPEN_DISABLED'), /Error: no/, 'addons'],
  [
    { host: windows('realm.exe'), files: own({ [MINGW]: true }) },
    /named node\.exe/,
    'compiler,rename',
  ],
  [{ host: permitting(false), files: {} }, /is not there/, 'read'],
  [
    inBundle({}, { host: permitting(false) }),
    /and readable, or set OPENSSL_BIGNUMBER_PREBUILD/,
    'bundle',
  ],
  [{ host: permitting(true), files: own({}) }, `${ROOT}: it has no binary`, 'compiler'],
  [{ host: { platform: 'sunos' }, files: own({}) }, /for sunos-x64\./, 'compiler'],
  [{ files: own(PACKED_ON_A_MAC) }, /only for darwin-arm64\. .*made on linux-x64/, 'compiler'],
  [inBundle(packageIn(SCRIPT, PACKED_ON_A_MAC), { host: NEXT }), /for darwin-arm64\./, 'compiler'],
  [{ files: own({ [MINGW]: true, native: false }) }, /only for win32-x64\./, 'target'],
  [{ files: own({ native: false }) }, /linux-x64\. On a linux-x64 system, run node -e/, 'target'],
  [{ isBuildingSnapshot: true }, /startup snapshot/, 'snapshot'],
  [
    { files: own({ [GLIBC]: fail('bad header'), native: false }) },
    /linux-x64\. On a [^]*bad header/,
    'target',
  ],
  [{ navigator: { userAgent: 'Cloudflare-Workers' } }, /Workers cannot load native addons/, ''],
  [inBundle(packageIn(SCRIPT, {})), `${SCRIPT}: it has no binary`, 'compiler'],
  [inBundle({}), /\n {2}node_modules for \/app\/main\.js: the package is not there/, 'bundle'],
  [inBundle(packageIn(SCRIPT, undefined, { version: '0.0.0' })), /it is version 0\.0\.0/, 'bundle'],
  [inBundle({}, { host: NEXT }), /is not there/, 'next'],
  [inBundle(packageIn(SCRIPT, {}), { host: NEXT }), /it has no binary/, 'next'],
  [{ host: NEXT, files: own({}) }, /it has no binary/, 'compiler'],
])('a failure says what it tried, with only the advice that fits (%#)', (setup, cause, advice) => {
  const { code, message } = loadOn(setup).outcome;
  const given = Object.keys(ADVICE).filter((key) => message.includes(ADVICE[key]));
  expect([code, given.join()]).toEqual(['ERR_BN_LOAD', advice]);
  expect(message).toMatch(cause);
});

test('the error keeps its cause', () => {
  expect(loadOn(failing('bad header')).outcome.cause.message).toBe('bad header');
});

test.each([
  ['a value', "Error.prepareStackTrace = () => 'mine'"],
  [
    'an accessor',
    "let hook = () => 'mine'; Object.defineProperty(Error, 'prepareStackTrace', { get: () => hook, set: (to) => (hook = to) })",
  ],
  [
    'frozen',
    "Error.prepareStackTrace = () => 'mine'; Error.stackTraceLimit = 0; Object.freeze(Error)",
  ],
])('runningFile works, and does not change an Error.prepareStackTrace that is %s', (_, setUp) => {
  const script = `${setUp};
    console.log(require('./dist/core/loading/search').runningFile(), new Error().stack);`;
  expect(runScript(script, ['--stack-trace-limit=0'])).toEqual(
    printed(`${join(ROOT, 'dist/core/loading/search.js')} mine`),
  );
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
