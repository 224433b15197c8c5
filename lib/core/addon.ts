// Loads the native half. After node-gyp-build's choice it tries each place in turn, and takes the
// first binary that works and is of this package, at this version. An environment variable can name
// a folder instead, and then no other place is tried.
import { isAbsolute, join, sep } from 'node:path';
import type { Addon } from './addon-types';
import { loadFailure, variableFailure } from './loading/advice';
import { provideOpenSSL, refusalOf } from './loading/hosts';
import {
  attempt,
  binariesIn,
  installedFor,
  open,
  PREBUILD_VARIABLE,
  runningFile,
  Search,
  versionIn,
} from './loading/search';
import { VERSION } from './version';

// A bundler changes `__dirname`, or leaves none.
const ownFolder = attempt(() => join(__dirname, '..', '..'));

/** The package's own folder, and then where it is installed for each of these files. */
function* places(): Generator<[label: string, folders: string[]]> {
  if (ownFolder) yield [ownFolder, [ownFolder]];
  for (const file of [runningFile(), process.argv[1], process.execPath]) {
    if (file) yield [`node_modules for ${file}`, installedFor(file)];
  }
}

/* eslint-disable @typescript-eslint/no-require-imports, @typescript-eslint/no-unsafe-call, @typescript-eslint/no-unsafe-member-access */
function nodeGypBuildChoice(folder: string): string | undefined {
  // Not imported: it reads /etc as it loads, which a permission model may forbid.
  return attempt(() => require('node-gyp-build').resolve(folder) as string);
}

function byNodeGypBuild(folder: string): Addon | undefined {
  const choice = nodeGypBuildChoice(folder);
  // In a bundle the folder is another project's, and so may its addon be.
  const isOurs = versionIn(folder) === VERSION && binariesIn(folder).includes(choice ?? '');
  if (choice && (!isOurs || refusalOf(choice))) return undefined;
  // Tracers find the binary by this very expression, and ncc puts its own copy in its place.
  return require('node-gyp-build')(require('path').join(__dirname, '..', '..')) as Addon;
}
/* eslint-enable */

function search(): Addon {
  const tried = new Search();
  for (const [label, folders] of places()) {
    const found = tried.lookIn(label, folders);
    if (found) return found;
  }
  throw loadFailure(tried, ownFolder);
}

function fromVariable(folder: string): Addon {
  if (!isAbsolute(folder)) throw variableFailure(folder, 'it is not an absolute path');
  // In a folder with no binary, node-gyp-build goes on to look beside the executable.
  const choice = nodeGypBuildChoice(folder);
  const binary = choice?.startsWith(join(folder, sep)) ? choice : binariesIn(folder)[0];
  if (!binary) throw variableFailure(folder, 'it has no binary for this platform');
  try {
    const loaded = open(binary) as Partial<Addon>;
    if (!loaded.modExp) throw new Error(`${binary} is another addon`);
    return loaded as Addon;
  } catch (error) {
    throw variableFailure(folder, String(error), error);
  }
}

function load(): Addon {
  provideOpenSSL();
  const chosenFolder = attempt(() => process.env[PREBUILD_VARIABLE]);
  if (chosenFolder) return fromVariable(chosenFolder);
  return attempt(() => ownFolder && byNodeGypBuild(ownFolder)) || search();
}

export const addon = load();
