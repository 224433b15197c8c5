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
  // Tracers find the binary by this exact expression. With no choice it throws, except in ncc's
  // output, where it has been replaced by ncc's own copy of the binary.
  // eslint-disable-next-line @typescript-eslint/no-require-imports, @typescript-eslint/no-unsafe-call, @typescript-eslint/no-unsafe-member-access
  return require('node-gyp-build')(require('path').join(__dirname, '..', '..')) as Addon;
}

function load(): Addon {
  prepareHost();
  const search = new Search();
  const chosenFolder = attempt(() => process.env[PREBUILD_VARIABLE]);
  const found = chosenFolder
    ? search.loadFrom(chosenFolder)
    : attempt(() => ownFolder && byNodeGypBuild(ownFolder)) ||
      search.everywhere(ownFolder, isBundled);
  if (found) return found;
  if (chosenFolder) throw variableFailure(search, chosenFolder);
  throw loadFailure(search, isBundled ? undefined : ownFolder);
}

export const addon = load();
