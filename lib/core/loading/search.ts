// Looks for the package and its binaries on disk, and keeps a record of what it has tried.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Addon } from '../addon-types';
import { NAME, VERSION } from '../version';
import { libc, refusalOf } from './hosts';

/** Where a build from source goes, in the package's folder. */
export const SOURCE_BUILD = join('build', 'Release', 'openssl_bignumber.node');

/** node-gyp-build's variable for a folder that stands in for the package's own. */
export const PREBUILD_VARIABLE = 'OPENSSL_BIGNUMBER_PREBUILD';

/** What `look` gives, or nothing if it throws. */
export function attempt<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

/** The file that this code runs from. A bundler can rewrite `__filename`, but not the stack. */
export function runningFile(): string | undefined {
  const original = Object.getOwnPropertyDescriptor(Error, 'prepareStackTrace')?.value as never;
  return attempt(() => {
    Error.prepareStackTrace = (_, [site]) => site?.getFileName();
    try {
      const file = new Error().stack;
      return file?.startsWith('file:') ? fileURLToPath(file) : file;
    } finally {
      Error.prepareStackTrace = original;
    }
  });
}

/** The folders where `require` would look for the package from `file`. */
export function installedFor(file: string): string[] {
  const look = (): string[] | undefined => {
    const { resolve: find } = createRequire(resolve(file));
    if (process.versions.pnp) return [dirname(find(`${NAME}/package.json`))];
    // Not `find` itself, with which Bun downloads a package that is missing.
    return find.paths(NAME)?.map((folder) => join(folder, NAME));
  };
  return attempt(look) ?? [];
}

/** The version of this package that is in `folder`, if any is. */
export function versionIn(folder: string): unknown {
  const read = (): unknown => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const manifest = attempt(read) as { name?: unknown; version?: unknown } | undefined;
  return manifest?.name === NAME ? manifest.version : undefined;
}

/** A build from source, and then the prebuilt binaries for this system and processor. */
export function binariesIn(folder: string): string[] {
  const prebuilds = join(folder, 'prebuilds', `${process.platform}-${process.arch}`);
  const names = attempt(() => readdirSync(prebuilds)) ?? [];
  return [join(folder, SOURCE_BUILD), ...names.map((name) => join(prebuilds, name))].filter(
    (path) => path.endsWith('.node') && attempt(() => existsSync(path)),
  );
}

export function open(binary: string): Addon {
  const refusal = refusalOf(binary);
  if (refusal) throw new Error(refusal);
  return createRequire(binary)(binary) as Addon;
}

export class Search {
  /** What was wrong with each place, folder or binary. */
  readonly log = new Map<string, string>();
  /** The folders that hold this package at this version. */
  readonly packages: string[] = [];
  /** What the binaries threw. */
  readonly errors: unknown[] = [];

  lookIn(label: string, folders: string[]): Addon | undefined {
    const installed = folders
      .map((folder) => ({ folder, version: versionIn(folder) }))
      .filter(({ version }) => version !== undefined);
    if (installed.length === 0) this.log.set(label, 'the package is not there');
    for (const { folder, version } of installed) {
      if (version !== VERSION) this.log.set(folder, `it is version ${String(version)}`);
      else if (!this.packages.includes(folder)) {
        const found = this.loadFrom(folder);
        if (found) return found;
      }
    }
    return undefined;
  }

  private loadFrom(folder: string): Addon | undefined {
    this.packages.push(folder);
    const otherLibc = attempt(libc) === 'musl' ? '.glibc.node' : '.musl.node';
    const binaries = binariesIn(folder).filter((path) => !path.endsWith(otherLibc));
    if (binaries.length === 0) this.log.set(folder, 'it has no binary for this platform');
    for (const binary of binaries) {
      try {
        return open(binary);
      } catch (error) {
        this.errors.push(error);
        this.log.set(binary, String(error));
      }
    }
    return undefined;
  }
}
