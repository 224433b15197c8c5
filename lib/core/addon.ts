// Loads the native half. After node-gyp-build's choice it tries each place in turn, and takes the
// first binary that works and is of this package, at this version.
import { join } from 'node:path';
import type { Addon } from './addon-types';
import { loadFailure } from './loading/advice';
import { provideOpenSSL, refusalOf } from './loading/hosts';
import {
  attempt,
  binariesIn,
  installedFor,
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
function byNodeGypBuild(folder: string): Addon | undefined {
  // Not imported: it reads /etc as it loads, which a permission model may forbid.
  const choice = attempt(() => require('node-gyp-build').resolve(folder) as string);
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

provideOpenSSL();
export const addon = attempt(() => ownFolder && byNodeGypBuild(ownFolder)) || search();
