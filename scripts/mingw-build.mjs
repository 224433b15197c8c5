#!/usr/bin/env node
// Stands in for node-gyp when prebuildify builds for Windows on Linux, which node-gyp cannot do.
// It compiles the source in the current folder to build/Release, as node-gyp would.
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { run } from './commands.mjs';
import { compilerFlags, gypTarget } from './toolchain.mjs';

// What Node provides. Anything else that is undefined must come from the static runtime.
const FROM_NODE = /^(napi_|node_api_|BN_|CRYPTO_|ERR_|OPENSSL_|OpenSSL_)/;

/**
 * @param {string} name
 * @param {string[]} args
 */
const mingw = (name, args) =>
  run(`x86_64-w64-mingw32-${name}`, args, { cwd: process.cwd(), capture: true });

const { sources } = gypTarget();
const objects = sources.map((source) => basename(source).replace(/\.cc$/, '.o'));
mingw('g++-posix', ['-c', '-O3', '-Wall', ...compilerFlags(), ...sources]);

const needed = mingw('nm', ['--undefined-only', '--format=just-symbols', ...objects]).split('\n');
const imports = new Set(
  needed.map((symbol) => symbol.replace(/^__imp_/, '')).filter((symbol) => FROM_NODE.test(symbol)),
);
writeFileSync('node.def', ['LIBRARY node.exe', 'EXPORTS', ...imports, ''].join('\n'));
mingw('dlltool', ['--input-def', 'node.def', '--output-lib', 'libnode.a']);

mkdirSync('build/Release', { recursive: true });
mingw('g++-posix', [
  '-shared',
  '-static',
  '-o',
  'build/Release/openssl_bignumber.node',
  ...objects,
  'libnode.a',
]);
