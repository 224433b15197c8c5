// Bun and Deno have no OpenSSL of their own, so the system's is loaded where the binary will find it.
import { createRequire } from 'node:module';

type Dlopen = (path: Uint8Array, flags: number) => unknown;
type Open = (library: string, symbols: object) => { symbols: { dlopen: Dlopen } };

const RTLD_NOW_AND_GLOBAL = 0x102;

/** The C library's `dlopen`. The hosts' own keep a library's symbols private. */
function dlopenIn(library: string, host: 'Bun' | 'Deno'): Dlopen {
  if (host === 'Bun') {
    const ffi = createRequire(__filename)('bun:ffi') as { dlopen: Open };
    return ffi.dlopen(library, { dlopen: { args: ['ptr', 'i32'], returns: 'ptr' } }).symbols.dlopen;
  }
  const { Deno } = globalThis as unknown as { Deno: { dlopen: Open } };
  return Deno.dlopen(library, { dlopen: { parameters: ['buffer', 'i32'], result: 'pointer' } })
    .symbols.dlopen;
}

export function loadSystemOpenSSL(host: 'Bun' | 'Deno'): void {
  // glibc has it there in every version, and musl takes that name for itself.
  const dlopen = dlopenIn('libdl.so.2', host);
  if (!dlopen(Buffer.from('libcrypto.so.3\0'), RTLD_NOW_AND_GLOBAL))
    throw new Error('it did not load');
}
