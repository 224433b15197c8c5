// Prepares a host (the program that runs the JavaScript) for the binary, or says why it cannot
// work. The binary calls the OpenSSL that Node exports. Bun and Deno export none, so for them the
// system's OpenSSL is loaded first.
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { startupSnapshot } from 'node:v8';
import { textToBytes } from '../buffers';
import { attempt, withCode } from '../errors';
import { NAME } from '../version';

type Dlopen = (path: Uint8Array, flags: number) => unknown;
/** The `dlopen` of Bun's or Deno's foreign function interface. */
type FfiOpen = (library: string, symbols: object) => { symbols: { dlopen: Dlopen } };

const LIBRARIES = ['libcrypto.so.3', 'libcrypto.so.4'];
// RTLD_GLOBAL makes a library's symbols visible to the binary, which is loaded after it.
const RTLD_NOW_AND_GLOBAL = 0x102;

export const DENO_ADVICE = 'Run Deno with --allow-ffi --allow-read --allow-env.';
export const NEEDS_NODE_EXE = 'this binary needs an executable named node.exe';

export function loadError(message: string, cause?: unknown): Error {
  return withCode(new Error(`${NAME} ${message}`, { cause }), 'ERR_BN_LOAD');
}

/**
 * The C library's `dlopen`. The `dlopen` of Bun and Deno would hide OpenSSL's symbols from the
 * binary.
 */
function systemDlopen(host: 'Bun' | 'Deno'): Dlopen {
  // Every version of glibc has dlopen under this library name. musl maps the name to its own libc.
  const library = 'libdl.so.2';
  if (host === 'Bun') {
    const ffi = createRequire(process.execPath)('bun:ffi') as { dlopen: FfiOpen };
    return ffi.dlopen(library, { dlopen: { args: ['ptr', 'i32'], returns: 'ptr' } }).symbols.dlopen;
  }
  const { Deno } = globalThis as unknown as { Deno: { dlopen: FfiOpen } };
  return Deno.dlopen(library, { dlopen: { parameters: ['buffer', 'i32'], result: 'pointer' } })
    .symbols.dlopen;
}

/** Makes OpenSSL available to the binary, or throws if the host cannot run the binary. */
export function prepareHost(): void {
  const { navigator } = globalThis as { navigator?: { userAgent?: string } };
  if (navigator?.userAgent === 'Cloudflare-Workers')
    throw loadError('needs Node.js: Cloudflare Workers cannot load native addons.');
  if (attempt(() => startupSnapshot.isBuildingSnapshot()))
    throw loadError(
      'cannot be part of a startup snapshot: load it after the snapshot has started.',
    );
  const { bun, deno, electron } = process.versions;
  const host = bun ? 'Bun' : deno ? 'Deno' : electron ? 'Electron' : undefined;
  if (!host) return;
  // Refuse now, and do not just try the binary. A binary built for macOS or by MSVC looks up each
  // function at its first call. So it would load without OpenSSL, and later crash the process.
  const reason = `${host} does not export OpenSSL's BN_* functions`;
  if (host === 'Electron') throw loadError(`needs Node.js: ${reason}.`);
  if (process.platform !== 'linux') throw loadError(`needs Node.js or Linux: ${reason}.`);
  const problem = `needs the system's ${LIBRARIES.join(' or ')}: ${reason}.`;
  let dlopen: Dlopen;
  try {
    dlopen = systemDlopen(host);
  } catch (cause) {
    const advice = host === 'Deno' ? `. ${DENO_ADVICE}` : '';
    throw loadError(`${problem} ${String(cause)}${advice}`, cause);
  }
  const isLoaded = LIBRARIES.some((name) => dlopen(textToBytes(`${name}\0`), RTLD_NOW_AND_GLOBAL));
  if (!isLoaded) throw loadError(`${problem} Install OpenSSL 3 or 4, such as Debian's libssl3.`);
}

/** The reason why it is not safe to load `binary` in this process, or undefined if it is safe. */
export function reasonNotToLoad(binary: string): string | undefined {
  // The MinGW build imports its functions from a file named "node.exe". If the executable has
  // another name, Windows would look for node.exe on the PATH, and load a second Node that was
  // never started.
  const isRenamed = basename(process.execPath).toLowerCase() !== 'node.exe';
  return isRenamed && binary.endsWith('.mingw.node') ? NEEDS_NODE_EXE : undefined;
}
