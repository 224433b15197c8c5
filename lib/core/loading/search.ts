// Looks for the package and its binaries on disk, and records what it has tried. Only absolute
// paths count: a relative one would load native code from the working directory.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import type { Addon } from '../addon-types';
import { NAME, VERSION } from '../version';
import { refusalOf } from './hosts';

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

export const isInside = (folder: string, path: string): boolean =>
  path.startsWith(join(folder, sep));

export const namesIn = (folder: string): string[] => attempt(() => readdirSync(folder)) ?? [];

/** The binary that node-gyp-build would load. It may be outside `folder`, beside the executable. */
export function nodeGypBuildChoice(folder: string): string | undefined {
  // Not imported: it reads /etc as it loads, which a permission model may forbid.
  // eslint-disable-next-line @typescript-eslint/no-require-imports, @typescript-eslint/no-unsafe-call, @typescript-eslint/no-unsafe-member-access
  return attempt(() => require('node-gyp-build').resolve(folder) as string);
}

/** The file that this code runs from. A bundler can rewrite `__filename`, but not the stack. */
export function runningFile(): string | undefined {
  // The Error of a new context, so that the program's own stack settings are never touched.
  const PrivateError = runInNewContext('Error') as ErrorConstructor;
  PrivateError.stackTraceLimit = 1;
  PrivateError.prepareStackTrace = (_, [site]) => site?.getFileName();
  const file = new PrivateError().stack;
  return file?.startsWith('file:') ? fileURLToPath(file) : file;
}

/** With -e or -p, argv[1] is only an argument. */
const mainScript = (): string | undefined =>
  process.execArgv.some((flag) => /^(-[ep]|--eval|--print)/.test(flag))
    ? undefined
    : process.argv[1];

/** Bun and Deno name code from the command line as if it were a file in the working directory. */
const isRealFile = (path: string): boolean =>
  isAbsolute(path) && !/^(\[eval]|\[stdin]|\$deno\$)/.test(basename(path));

/** The folders where `require` would look for the package from `file`. */
function installedFor(file: string): string[] {
  const { resolve } = createRequire(file);
  if (process.versions.pnp) return [dirname(resolve(`${NAME}/package.json`))];
  // Not `resolve` itself, with which Bun downloads a package that is missing.
  return (resolve.paths(NAME) ?? []).filter(isAbsolute).map((folder) => join(folder, NAME));
}

function manifestIn(folder: string): { name?: string; version?: string } | undefined {
  return attempt(() => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as object);
}

/** node-gyp-build's choice, a build from source, and the prebuilt binaries for this platform. */
function binariesIn(folder: string): Set<string> {
  const prebuilds = join(folder, 'prebuilds', `${process.platform}-${process.arch}`);
  // This order has musl before glibc. Its binary fails cleanly on glibc, and the reverse is not certain.
  const names = namesIn(prebuilds).sort().reverse();
  const paths = [
    nodeGypBuildChoice(folder) ?? '',
    join(folder, SOURCE_BUILD),
    ...names.map((name) => join(prebuilds, name)),
  ];
  const isBinary = (path: string): unknown =>
    path.endsWith('.node') && isInside(folder, path) && attempt(() => existsSync(path));
  return new Set(paths.filter(isBinary));
}

function open(binary: string): Addon {
  const refusal = refusalOf(binary);
  if (refusal) throw new Error(refusal);
  const loaded = createRequire(binary)(binary) as Partial<Addon>;
  if (!loaded.modExp) throw new Error('it is another addon');
  return loaded as Addon;
}

export class Search {
  /** What was wrong with each place, folder or binary. */
  readonly log = new Map<string, string>();
  /** The folders whose binaries were tried. */
  readonly packages = new Set<string>();
  /** What the binaries threw. */
  readonly errors: unknown[] = [];

  /** The package's own folder, then its copies for the running file, main script and executable. */
  everywhere(ownFolder: string | undefined, isBundled: boolean): Addon | undefined {
    let found: Addon | undefined;
    if (ownFolder && !isBundled) found = this.loadFrom(ownFolder);
    else if (ownFolder && manifestIn(ownFolder)?.name === NAME) found = this.loadCopy(ownFolder);

    for (const file of [attempt(runningFile), attempt(mainScript), process.execPath]) {
      if (found || !file || !isRealFile(file)) continue;
      const copies = attempt(() => installedFor(file))?.filter(manifestIn) ?? [];
      if (copies.length === 0) this.log.set(`node_modules for ${file}`, 'the package is not there');
      for (const copy of copies) found ??= this.loadCopy(copy);
    }
    return found;
  }

  loadFrom(folder: string): Addon | undefined {
    if (this.packages.has(folder) || !isAbsolute(folder)) return undefined;
    this.packages.add(folder);
    const binaries = binariesIn(folder);
    if (binaries.size === 0) this.log.set(folder, 'it has no binary for this platform');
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

  /** Another copy's binary fits only if its version is ours. A fork may add a suffix. */
  private loadCopy(folder: string): Addon | undefined {
    const version = String(manifestIn(folder)?.version);
    if (version.split(/[-+]/)[0] === VERSION) return this.loadFrom(folder);
    if (!this.packages.has(folder)) this.log.set(folder, `it is version ${version}`);
    return undefined;
  }
}
