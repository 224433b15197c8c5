// Loads the native half. Its functions take arguments that have been checked already.
import { basename, join, toNamespacedPath } from 'node:path';
import nodeGypBuild from 'node-gyp-build';
import { withCode } from './errors';

export type RawName = `BN_${string}` | `OpenSSL_${string}`;
type Reader = (bytes: Uint8Array) => bigint;
/** Gives false, and writes nothing, if the magnitude does not fit. */
type Writer = (value: bigint, bytes: Uint8Array) => boolean;

export type Done<Result> = (error: Error | null, result: Result) => void;
/** See native/glue/prime_slices.h. */
export type PrimeSlice = [outcome: -1 | 0 | 1, count: number, candidate: bigint];

interface Addon {
  readonly [rawFunction: RawName]: (...args: unknown[]) => unknown;
  readonly readBE: Reader;
  readonly readLE: Reader;
  readonly writeBE: Writer;
  readonly writeLE: Writer;
  bitLength(value: bigint): number;
  modExp(base: bigint, exponent: bigint, modulus: bigint): bigint;
  modExpPublic(base: bigint, exponent: bigint, modulus: bigint): bigint;
  /** `operands` holds the base, exponent and modulus of each job in turn. */
  modExpSlice(operands: bigint[], done: Done<(bigint | Error)[]>): void;
  testSlice(microseconds: number, p: bigint, done: Done<PrimeSlice>): void;
  scanSlice(
    microseconds: number,
    first: bigint,
    step: bigint,
    end: bigint,
    done: Done<PrimeSlice>,
  ): void;
  searchSlice(
    microseconds: number,
    bits: number,
    safe: number,
    add: bigint | undefined,
    rem: bigint | undefined,
    done: Done<PrimeSlice>,
  ): void;
  hasPairedPath(modulusBits: number): boolean;
}

const ROOT = join(__dirname, '..', '..');
const HOSTS_WITHOUT_OPENSSL = { bun: 'Bun', deno: 'Deno', electron: 'Electron' };
const BUILD_IT =
  'Install Python, make and a C++ compiler (on Windows, the Visual Studio Build Tools), then run ' +
  '"npm rebuild openssl-bignumber".';

function loadError(message: string, cause?: unknown): Error {
  return withCode(new Error(`openssl-bignumber ${message}`, { cause }), 'ERR_BN_LOAD');
}

function findBinary(): string {
  try {
    return nodeGypBuild.resolve(ROOT);
  } catch (cause) {
    throw loadError(
      `has no binary for ${process.platform}-${process.arch} in ${ROOT}. ${BUILD_IT} ` +
        'If you use a bundler, mark the package as external.',
      cause,
    );
  }
}

function load(): Addon {
  // The binary binds at load where the system allows it. A Windows build by MSVC binds each call
  // late, and would end the process, so the hosts that are known to lack OpenSSL stop here.
  for (const [key, host] of Object.entries(HOSTS_WITHOUT_OPENSSL)) {
    if (key in process.versions) {
      throw loadError(`needs Node.js: ${host} does not export OpenSSL's BN_* functions.`);
    }
  }
  const binary = findBinary();
  // This build imports from "node.exe" by name. Under another name, Windows would look for that
  // file on the PATH and load a second, unstarted Node into the process.
  if (binary.endsWith('.mingw.node') && basename(process.execPath).toLowerCase() !== 'node.exe') {
    throw loadError(
      'has a Windows binary only for an executable named node.exe. ' +
        `Keep that name, or run "npx node-gyp rebuild" in ${ROOT}.`,
    );
  }
  try {
    const loaded = { exports: {} };
    process.dlopen(loaded, toNamespacedPath(binary));
    return loaded.exports as Addon;
  } catch (cause) {
    throw loadError(
      `cannot load ${binary} on ${process.platform}-${process.arch}: ${String(cause)}. ` +
        `It needs a Node.js that exports OpenSSL 3. ${BUILD_IT}`,
      cause,
    );
  }
}

export const addon = load();
