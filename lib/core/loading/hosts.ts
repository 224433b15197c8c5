// What unusual hosts need before the binary loads, and what to do or say when it does not.
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import type NodeGypBuild from 'node-gyp-build';
import type { Addon } from '../addon-types';
import { withCode } from '../errors';
import { loadSystemOpenSSL } from './system-openssl';

const ROOT = join(__dirname, '..', '..', '..');
const BUILD_IT =
  'Install Python, make and a C++ compiler (on Windows, the Visual Studio Build Tools), then run ' +
  '"npx openssl-bignumber build".';

/* eslint-disable @typescript-eslint/no-require-imports */
// Not an import: it looks at the system as it loads, which may have to be prepared for.
const nodeGypBuild = (): typeof NodeGypBuild => require('node-gyp-build') as typeof NodeGypBuild;
const ownVersion = (): string => (require('../../../package.json') as { version: string }).version;
/* eslint-enable @typescript-eslint/no-require-imports */

function loadError(message: string, cause?: unknown): Error {
  return withCode(new Error(`openssl-bignumber ${message}`, { cause }), 'ERR_BN_LOAD');
}

function libc(): 'glibc' | 'musl' {
  // Or the report would look up the name of every open socket's peer.
  const report = process.report as typeof process.report & { excludeNetwork?: boolean };
  const { excludeNetwork = false } = report;
  report.excludeNetwork = true;
  const { header } = report.getReport() as { header: { glibcVersionRuntime?: string } };
  report.excludeNetwork = excludeNetwork;
  return header.glibcVersionRuntime ? 'glibc' : 'musl';
}

function binaryIn(root: string): string | undefined {
  try {
    return nodeGypBuild().resolve(root);
  } catch {
    return undefined;
  }
}

function provideOpenSSL(host: 'Bun' | 'Deno' | 'Electron'): void {
  // The binaries for macOS and MSVC bind each call late, and would end the process at the first.
  const lacks = `${host} does not export OpenSSL's BN_* functions`;
  if (host === 'Electron') throw loadError(`needs Node.js: ${lacks}.`);
  if (process.platform !== 'linux') throw loadError(`needs Node.js or Linux: ${lacks}.`);
  try {
    loadSystemOpenSSL(host);
  } catch (cause) {
    const fix =
      host === 'Deno' ? ', and run with --allow-ffi --allow-read --allow-env --allow-sys' : '';
    throw loadError(
      `needs the system's libcrypto.so.3: ${lacks}. ${String(cause)}. Install OpenSSL 3 (Debian's libssl3)${fix}.`,
      cause,
    );
  }
}

/** node-gyp-build looks for /etc/alpine-release, which the permission model forbids, unless told the libc. */
function tellLibc(): void {
  if (process.platform !== 'linux' || process.env.LIBC) return;
  process.env.LIBC = libc();
  try {
    nodeGypBuild();
  } finally {
    delete process.env.LIBC;
  }
}

function checkExecutableName(root: string): void {
  // This build imports from "node.exe" by name. Under another name, Windows would look for that
  // file on the PATH and load a second, unstarted Node into the process.
  if (process.platform !== 'win32' || basename(process.execPath).toLowerCase() === 'node.exe')
    return;
  if (binaryIn(root)?.endsWith('.mingw.node')) {
    throw loadError(
      `has a Windows binary only for an executable named node.exe. Keep that name, or: ${BUILD_IT}`,
    );
  }
}

export function prepare(): void {
  const { bun, deno, electron } = process.versions;
  if (bun ?? deno ?? electron) provideOpenSSL(bun ? 'Bun' : deno ? 'Deno' : 'Electron');
  else if ('permission' in process) tellLibc();
  checkExecutableName(ROOT);
}

/** The package's folder in node_modules, which is not where a bundle's code runs. */
function installedRoot(): string | undefined {
  try {
    const load = createRequire(__filename);
    const manifest = load.resolve('openssl-bignumber/package.json');
    return (load(manifest) as { version: string }).version === ownVersion()
      ? dirname(manifest)
      : undefined;
  } catch {
    return undefined;
  }
}

function explain(root: string, cause: unknown): Error {
  const reason = String(cause);
  if ((cause as NodeJS.ErrnoException | undefined)?.code === 'ERR_DLOPEN_DISABLED') {
    return loadError(
      'is a native addon: run Node with --allow-addons, and without --no-addons.',
      cause,
    );
  }
  if ('permission' in process && !process.permission.has('fs.read', root)) {
    return loadError(`cannot read its binary: run Node with --allow-fs-read=${root}`, cause);
  }
  if (process.versions.deno && /NotCapable|PermissionDenied/.test(reason)) {
    return loadError(
      `needs Deno to run with --allow-ffi --allow-read --allow-env --allow-sys. ${reason}`,
      cause,
    );
  }
  const platform = `${process.platform}-${process.arch}${process.platform === 'linux' ? ` (${libc()})` : ''}`;
  const binary = binaryIn(root);
  if (binary === undefined || cause === undefined) {
    return loadError(
      `has no binary for ${platform} in ${root}. ${BUILD_IT} If you use a bundler, keep the package installed beside the bundle.`,
      cause,
    );
  }
  const fix =
    platform.endsWith('(musl)') && binary.endsWith('.glibc.node')
      ? 'Set LIBC=musl.'
      : `It needs a host that exports OpenSSL 3. ${BUILD_IT}`;
  return loadError(`cannot load ${binary} on ${platform}: ${reason}. ${fix}`, cause);
}

/** After the first try has failed: the binary of the installed package, or else an error that helps. */
export function recover(cause?: unknown): Addon {
  const root = installedRoot() ?? ROOT;
  if (root === ROOT) throw explain(root, cause);
  checkExecutableName(root);
  try {
    return nodeGypBuild()(root) as Addon;
  } catch (error) {
    throw explain(root, error);
  }
}
