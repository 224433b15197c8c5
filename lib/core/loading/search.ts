// Looks for the package and its binaries on disk, and records what it has tried. It uses only
// absolute paths, because a relative path would load native code from the working directory.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import type { Addon } from '../addon-types';
import { attempt } from '../errors';
import { NAME, VERSION } from '../version';
import { reasonNotToLoad } from './hosts';

/** The path of a binary that was built from source, relative to the package's folder. */
export const SOURCE_BUILD = join('build', 'Release', 'openssl_bignumber.node');

/** node-gyp-build's environment variable for the folder to load the binary from. */
export const PREBUILD_VARIABLE = 'OPENSSL_BIGNUMBER_PREBUILD';

export const isInside = (folder: string, path: string): boolean =>
  path.startsWith(join(folder, sep));

/** The names of the files in `folder`. There are none if the folder cannot be read. */
export const namesIn = (folder: string): string[] => attempt(() => readdirSync(folder)) ?? [];

/**
 * The binary that node-gyp-build would load. The binary may be outside `folder`, because
 * node-gyp-build also looks beside the executable.
 */
export function nodeGypBuildChoice(folder: string): string | undefined {
  // An import would fail under a permission model, because node-gyp-build reads /etc as it loads.
  // eslint-disable-next-line @typescript-eslint/no-require-imports, @typescript-eslint/no-unsafe-call, @typescript-eslint/no-unsafe-member-access
  return attempt(() => require('node-gyp-build').resolve(folder) as string);
}

/** The file that this code runs from. A bundler can rewrite `__filename`, but not a stack trace. */
export function runningFile(): string | undefined {
  // A new context has its own Error class, so the program's stack trace settings are not changed.
  const PrivateError = runInNewContext('Error') as ErrorConstructor;
  PrivateError.stackTraceLimit = 1;
  PrivateError.prepareStackTrace = (_, [site]) => site?.getFileName();
  const file = new PrivateError().stack;
  return file?.startsWith('file:') ? fileURLToPath(file) : file;
}

/**
 * The program's main script. With `node -e` or `node -p` there is none, and argv[1] is an argument.
 */
function mainScript(): string | undefined {
  const isEval = process.execArgv.some((flag) => /^(-[ep]|--eval|--print)/.test(flag));
  return isEval ? undefined : process.argv[1];
}

/**
 * Whether `path` names a real file. For code from the command line, Bun and Deno invent a file name
 * in the working directory, which must not be searched.
 */
const isRealFile = (path: string): boolean =>
  isAbsolute(path) && !/^(\[eval]|\[stdin]|\$deno\$)/.test(basename(path));

/** The folders where `require` would look for the package from `file`. */
function requireLocations(file: string): string[] {
  const { resolve } = createRequire(file);
  // Yarn's Plug'n'Play has no node_modules folders.
  if (process.versions.pnp) return [dirname(resolve(`${NAME}/package.json`))];
  // Calling `resolve` itself would make Bun download the package if it is missing.
  return (resolve.paths(NAME) ?? []).filter(isAbsolute).map((folder) => join(folder, NAME));
}

function packageJsonIn(folder: string): { name?: string; version?: string } | undefined {
  return attempt(() => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as object);
}

/** The binaries to try: node-gyp-build's choice, a build from source, then the prebuilt ones. */
function binariesIn(folder: string): Set<string> {
  const prebuilds = join(folder, 'prebuilds', `${process.platform}-${process.arch}`);
  // Reverse order puts musl before glibc. The musl binary fails cleanly on a glibc system, but the
  // glibc binary may not fail cleanly on a musl system.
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

function loadBinary(binary: string): Addon {
  const reason = reasonNotToLoad(binary);
  if (reason) throw new Error(reason);
  const loaded = createRequire(binary)(binary) as Partial<Addon>;
  if (!loaded.modExp) throw new Error('it is another addon');
  return loaded as Addon;
}

/** One search for a binary. It records each failure, for the error message that advice.ts makes. */
export class Search {
  /** For each place that was tried, what was wrong with it. */
  readonly problems = new Map<string, string>();
  /** The folders whose binaries were tried. */
  readonly packageFolders = new Set<string>();
  /** The errors that were thrown when binaries were loaded. */
  readonly errors: unknown[] = [];

  /**
   * Tries the package's own folder. Then it tries each copy of the package that `require` would
   * find from the running file, from the main script, and from the executable.
   */
  loadFromAnywhere(ownFolder: string | undefined, isBundled: boolean): Addon | undefined {
    let found: Addon | undefined;
    if (ownFolder && !isBundled) found = this.loadFrom(ownFolder);
    // In a bundle, `ownFolder` may be another project's folder.
    else if (ownFolder && packageJsonIn(ownFolder)?.name === NAME) found = this.loadCopy(ownFolder);

    for (const file of [attempt(runningFile), attempt(mainScript), process.execPath]) {
      if (found || !file || !isRealFile(file)) continue;
      const copies = attempt(() => requireLocations(file))?.filter(packageJsonIn) ?? [];
      if (copies.length === 0)
        this.problems.set(`node_modules for ${file}`, 'the package is not there');
      for (const copy of copies) found ??= this.loadCopy(copy);
    }
    return found;
  }

  /** Tries each binary in one package folder, unless that folder has been tried already. */
  loadFrom(folder: string): Addon | undefined {
    if (this.packageFolders.has(folder) || !isAbsolute(folder)) return undefined;
    this.packageFolders.add(folder);
    const binaries = binariesIn(folder);
    if (binaries.size === 0) this.problems.set(folder, 'it has no binary for this platform');
    for (const binary of binaries) {
      try {
        return loadBinary(binary);
      } catch (error) {
        this.errors.push(error);
        this.problems.set(binary, String(error));
      }
    }
    return undefined;
  }

  /**
   * Tries another copy of the package, if it has our version. A fork may add a suffix such as
   * `-patched.1`.
   */
  private loadCopy(folder: string): Addon | undefined {
    const version = String(packageJsonIn(folder)?.version);
    if (version.split(/[-+]/)[0] === VERSION) return this.loadFrom(folder);
    if (!this.packageFolders.has(folder)) this.problems.set(folder, `it is version ${version}`);
    return undefined;
  }
}
