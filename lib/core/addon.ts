// Loads the native addon. Ordinarily node-gyp-build finds it in the package's own folder. In a
// bundle, or if that fails, loading/search.ts looks further.
import { isAbsolute, join } from 'node:path';
import type { Addon } from './addon-types';
import { loadFailure, variableFailure } from './loading/advice';
import { prepareHost, refusalOf } from './loading/hosts';
import { attempt, isInside, nodeGypBuildChoice, PREBUILD_VARIABLE, Search } from './loading/search';

// A bundler removes `__dirname`, makes it relative, or points it into another project.
const ownFolder = attempt(() => (isAbsolute(__dirname) ? join(__dirname, '..', '..') : undefined));
const isBundled = !attempt(() => module.filename === __filename);

function byNodeGypBuild(folder: string): Addon | undefined {
  const choice = nodeGypBuildChoice(folder);
  if (choice && (isBundled || !isInside(folder, choice) || refusalOf(choice))) return undefined;
  // Tracers find the binary by this exact expression, and ncc replaces it with its own copy.
  // eslint-disable-next-line @typescript-eslint/no-require-imports, @typescript-eslint/no-unsafe-call, @typescript-eslint/no-unsafe-member-access
  return require('node-gyp-build')(require('path').join(__dirname, '..', '..')) as Addon;
}

function bySearch(): Addon {
  const search = new Search();
  const found = search.everywhere(ownFolder, isBundled);
  if (found) return found;
  throw loadFailure(search, ownFolder);
}

function byVariable(folder: string): Addon {
  const search = new Search();
  const found = search.loadFrom(folder);
  if (found) return found;
  throw variableFailure(search, folder);
}

function load(): Addon {
  prepareHost();
  const chosenFolder = attempt(() => process.env[PREBUILD_VARIABLE]);
  if (chosenFolder) return byVariable(chosenFolder);
  return attempt(() => ownFolder && byNodeGypBuild(ownFolder)) || bySearch();
}

export const addon = load();
