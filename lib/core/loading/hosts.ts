// What unusual hosts need before a binary loads. Bun and Deno have no OpenSSL of their own, so the
// system's is loaded where the binary will find it.
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { textToBytes } from '../buffers';
import { withCode } from '../errors';
import { NAME } from '../version';

type Dlopen = (path: Uint8Array, flags: number) => unknown;
type Open = (library: string, symbols: object) => { symbols: { dlopen: Dlopen } };

const LIBRARIES = ['libcrypto.so.3', 'libcrypto.so.4'];
const RTLD_NOW_AND_GLOBAL = 0x102;

export const DENO_ADVICE = 'Run Deno with --allow-ffi --allow-read --allow-env --allow-sys.';
export const WRONG_NAME = 'this binary needs an executable named node.exe';

export function loadError(message: string, cause?: unknown): Error {
  return withCode(new Error(`${NAME} ${message}`, { cause }), 'ERR_BN_LOAD');
}

/** The C library's `dlopen`. The hosts' own keep a library's symbols private. */
function systemDlopen(host: 'Bun' | 'Deno'): Dlopen {
  // glibc has it there in every version, and musl takes that name for itself.
  const library = 'libdl.so.2';
  if (host === 'Bun') {
    const ffi = createRequire(process.execPath)('bun:ffi') as { dlopen: Open };
    return ffi.dlopen(library, { dlopen: { args: ['ptr', 'i32'], returns: 'ptr' } }).symbols.dlopen;
  }
  const { Deno } = globalThis as unknown as { Deno: { dlopen: Open } };
  return Deno.dlopen(library, { dlopen: { parameters: ['buffer', 'i32'], result: 'pointer' } })
    .symbols.dlopen;
}

export function prepareHost(): void {
  const { navigator } = globalThis as { navigator?: { userAgent?: string } };
  if (navigator?.userAgent === 'Cloudflare-Workers')
    throw loadError('needs Node.js: Cloudflare Workers cannot load native addons.');
  const { bun, deno, electron } = process.versions;
  const host = bun ? 'Bun' : deno ? 'Deno' : electron ? 'Electron' : undefined;
  if (!host) return;
  // The binaries for macOS and MSVC bind each call late, and would end the process at the first.
  const lacks = `${host} does not export OpenSSL's BN_* functions`;
  if (host === 'Electron') throw loadError(`needs Node.js: ${lacks}.`);
  if (process.platform !== 'linux') throw loadError(`needs Node.js or Linux: ${lacks}.`);
  const needs = `needs the system's ${LIBRARIES.join(' or ')}: ${lacks}.`;
  let dlopen: Dlopen;
  try {
    dlopen = systemDlopen(host);
  } catch (cause) {
    throw loadError(`${needs} ${String(cause)}${host === 'Deno' ? `. ${DENO_ADVICE}` : ''}`, cause);
  }
  if (!LIBRARIES.some((name) => dlopen(textToBytes(`${name}\0`), RTLD_NOW_AND_GLOBAL)))
    throw loadError(`${needs} Install OpenSSL 3 or 4, such as Debian's libssl3.`);
}

/** Why `binary` must not even be tried here, if so. */
export function refusalOf(binary: string): string | undefined {
  // This build imports from "node.exe" by name. Under another name, Windows would look for that
  // file on the PATH and load a second, unstarted Node into the process.
  const isRenamed = basename(process.execPath).toLowerCase() !== 'node.exe';
  return isRenamed && binary.endsWith('.mingw.node') ? WRONG_NAME : undefined;
}
