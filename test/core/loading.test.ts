// What the loader does and says on hosts that are played here. test/platforms runs the real ones.
import { dirname, join } from 'node:path';
import { version } from '../../package.json';
import { ROOT } from '../support/child';

const ADDON = { hasPairedPath() {} };
const INSTALLED = join('/app', 'node_modules', 'openssl-bignumber');
const realProcess = globalThis.process;

const fail = (message, code?) => () => {
  throw Object.assign(new Error(message), { code });
};

/** Loads lib/core/addon.ts afresh, on an ordinary Linux but for what is given. */
function loadOn({
  host = {},
  glibc = '2.36',
  binary = 'prebuilds/x.glibc.node',
  loads = { [ROOT]: () => ADDON },
  installed = undefined,
  dlopen = () => 1,
} = {}) {
  const seen = { libc: 'unasked', reports: [], ffi: [], dlopen: jest.fn(dlopen) };
  const report = {
    getReport() {
      seen.reports.push(report.excludeNetwork);
      return { header: { glibcVersionRuntime: glibc } };
    },
  };
  const open = (...args) => seen.ffi.push(args) && { symbols: { dlopen: seen.dlopen } };
  const required = (name) =>
    ({ 'bun:ffi': { dlopen: open }, [join(INSTALLED, 'package.json')]: { version: installed } })[
      name
    ];
  required.resolve = (name) => (installed ? join(dirname(INSTALLED), name) : fail('not found')());
  const played = {
    versions: {},
    platform: 'linux',
    arch: 'x64',
    env: {},
    execPath: '/bin/node',
    report,
    ...host,
  };

  let outcome;
  jest.isolateModules(() => {
    jest.doMock('node:module', () => ({ createRequire: () => required }));
    jest.doMock('node-gyp-build', () => {
      seen.libc = played.env.LIBC;
      const resolve = (root) => (binary ? join(root, binary) : fail('none')());
      return Object.assign((root) => (loads[root] ?? fail('No native build'))(), { resolve });
    });
    // The instrumented code of test:mutants reads its mutant from the environment.
    Object.setPrototypeOf(played.env, {
      __STRYKER_ACTIVE_MUTANT__: realProcess.env.__STRYKER_ACTIVE_MUTANT__,
    });
    Object.assign(globalThis, { process: played, Deno: { dlopen: open } });
    try {
      outcome = jest.requireActual('../../lib/core/addon').addon;
    } catch (error) {
      outcome = error;
    } finally {
      Object.assign(globalThis, { process: realProcess, Deno: undefined });
    }
  });
  return { ...seen, outcome, env: { ...played.env }, report };
}

const on = (name, rest = {}) => ({ host: { versions: { [name]: '1' }, ...rest } });
const permitting = (isAllowed, rest = {}) => ({
  permission: { has: (scope, path) => isAllowed && scope === 'fs.read' && path === ROOT },
  ...rest,
});
const windows = (name) => ({ platform: 'win32', execPath: join('/bin', name) });
const MINGW = 'prebuilds/x.mingw.node';
const BROKEN = { [ROOT]: fail('bad header') };

test.each([
  ['Node', {}],
  ['Node, whatever its name', { host: { execPath: '/bin/realm' }, binary: MINGW }],
  [
    'macOS, whatever its name',
    { host: permitting(true, { platform: 'darwin', execPath: '/bin/realm' }), binary: MINGW },
  ],
  ['Windows', { host: windows('Node.EXE'), binary: MINGW }],
  [
    'a renamed Windows with a build of its own',
    { host: windows('realm.exe'), binary: 'build/x.node' },
  ],
  [
    'a renamed Windows where only loading finds the binary',
    { host: windows('realm.exe'), binary: '' },
  ],
  ['a bundle', { loads: { [INSTALLED]: () => ADDON }, installed: version }],
  [
    "a bundle in another addon's folder",
    { loads: { [ROOT]: () => ({}), [INSTALLED]: () => ADDON }, installed: version },
  ],
])('the addon loads on %s, and asks for nothing more', (_, scene) => {
  expect(loadOn(scene)).toMatchObject({ outcome: ADDON, libc: undefined, ffi: [], reports: [] });
});

test.each([
  ['bun', { args: ['ptr', 'i32'], returns: 'ptr' }],
  ['deno', { parameters: ['buffer', 'i32'], result: 'pointer' }],
])("%s gets the system's OpenSSL, with RTLD_NOW and RTLD_GLOBAL", (name, signature) => {
  const { outcome, ffi, dlopen } = loadOn(on(name));
  expect([outcome, ffi, dlopen.mock.calls]).toEqual([
    ADDON,
    [['libdl.so.2', { dlopen: signature }]],
    [[Buffer.from('libcrypto.so.3\0'), 0x2 | 0x100]],
  ]);
});

test.each([
  ['glibc', { host: permitting(true) }, {}],
  ['musl', { host: permitting(true), glibc: '' }, {}],
  ['given', { host: permitting(true, { env: { LIBC: 'given' } }) }, { LIBC: 'given' }],
  [undefined, { host: permitting(true, { platform: 'darwin' }) }, {}],
])('under the permission model, node-gyp-build is told that the libc is %s', (libc, scene, env) => {
  const seen = loadOn(scene);
  expect([seen.outcome, seen.libc, seen.env]).toEqual([ADDON, libc, env]);
});

test('the libc is read from a report without the network, and that setting is put back', () => {
  const { reports, report } = loadOn({ host: permitting(true) });
  expect([reports, report.excludeNetwork]).toEqual([[true], false]);
});

test.each([
  [on('electron'), /needs Node\.js: Electron does not export/],
  [on('bun', { platform: 'darwin' }), /needs Node\.js or Linux: Bun does not export/],
  [{ ...on('bun'), dlopen: () => 0 }, /libcrypto\.so\.3: Bun .*libssl3\)\.$/],
  [{ ...on('deno'), dlopen: () => 0 }, /libcrypto\.so\.3: Deno .*run with --allow-ffi/],
  [{ ...on('deno'), loads: { [ROOT]: fail('NotCapable') } }, /needs Deno to run with --allow-ffi/],
  [{ ...on('deno'), loads: BROKEN }, /cannot load .*bad header/],
  [{ loads: { [ROOT]: fail('NotCapable') } }, /cannot load/],
  [{ host: windows('realm.exe'), binary: MINGW }, /named node\.exe/],
  [{ loads: { [ROOT]: fail('no', 'ERR_DLOPEN_DISABLED') } }, /--allow-addons/],
  [{ host: permitting(false), loads: {} }, `--allow-fs-read=${ROOT}`],
  [{ host: permitting(true), loads: BROKEN }, /cannot load/],
  [{ binary: '', loads: {} }, `has no binary for linux-x64 (glibc) in ${ROOT}.`],
  [{ binary: '', loads: {}, host: { platform: 'sunos' } }, /has no binary for sunos-x64 in/],
  [{ loads: { [ROOT]: () => ({}) } }, /has no binary .*installed beside the bundle/],
  [{ loads: { [INSTALLED]: () => ADDON }, installed: '0.0.0' }, `cannot load ${ROOT}`],
  [{ loads: { [INSTALLED]: fail('bad header') }, installed: version }, `cannot load ${INSTALLED}`],
  [{ loads: BROKEN }, /on linux-x64 \(glibc\): Error: bad header.*exports OpenSSL 3/],
  [{ loads: BROKEN, glibc: '' }, /Set LIBC=musl/],
  [{ loads: BROKEN, glibc: '', binary: 'x.musl.node' }, /\(musl\).*exports OpenSSL 3/],
])('a failure names its cause and its fix (%#)', (scene, message) => {
  const { outcome } = loadOn(scene);
  expect(outcome.code).toBe('ERR_BN_LOAD');
  expect(outcome.message).toMatch(message);
});

test('the error keeps its cause', () => {
  expect(loadOn({ loads: BROKEN }).outcome.cause.message).toBe('bad header');
});
