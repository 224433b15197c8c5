#!/usr/bin/env node
// Replaces node-gyp when prebuildify builds with zig, for the target in ZIG_TARGET. It compiles
// the source in the current folder to build/Release, as node-gyp would.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { compilerFlags, gypTarget } from './toolchain.mjs';

const { ZIG = '', ZIG_TARGET = '' } = process.env;

/**
 * Runs zig, and shows its output only if it fails, because building libc++ gives tens of thousands
 * of warnings.
 * @param {string[]} args
 */
function zig(...args) {
  const { status, stderr, error } = spawnSync(ZIG, args, { encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (status === 0) return;
  const errors =
    error?.message ??
    stderr
      .match(/^.*\berror\b.*$/gm)
      ?.slice(0, 40)
      .join('\n');
  throw new Error(
    `zig ${args[0] ?? ''} failed for ${ZIG_TARGET}:\n${errors ?? stderr.slice(-4000)}`,
  );
}

/** On Windows, each imported symbol must name its module. This library says that node.exe has them. */
function importLibrary() {
  const object = readFileSync('addon.o', 'latin1');
  const imports = new Set(
    object.match(/(?<=\0|__imp_)(napi_|node_api_|BN_|CRYPTO_|ERR_|OPENSSL_|OpenSSL_)\w+/g),
  );
  writeFileSync('node.def', ['LIBRARY node.exe', 'EXPORTS', ...imports, ''].join('\n'));
  zig('dlltool', '-m', 'i386:x86-64', '-d', 'node.def', '-l', 'node.lib');
  return 'node.lib';
}

function linkerFlags() {
  if (ZIG_TARGET.includes('windows')) return [importLibrary()];
  if (ZIG_TARGET.includes('macos')) return ['-Wl,-undefined,dynamic_lookup'];
  // Export only the entry points. Otherwise the statically linked libc++ would export its operator new,
  // and the addon would end up calling Node's.
  writeFileSync(
    'exports.map',
    '{ global: napi_register_module_v1; node_api_module_*; local: *; };',
  );
  return ['-Wl,--version-script=exports.map', '-Wl,-z,now'];
}

mkdirSync('build/Release', { recursive: true });
const compiler = ['c++', '-target', ZIG_TARGET, '-O3', '-s', '-w'];
zig(
  ...compiler,
  '-c',
  '-fPIC',
  '-fvisibility=hidden',
  ...compilerFlags(),
  '-o',
  'addon.o',
  ...gypTarget().sources,
);
zig(
  ...compiler,
  '-shared',
  '-o',
  'build/Release/openssl_bignumber.node',
  'addon.o',
  ...linkerFlags(),
);
