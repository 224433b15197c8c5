// Loads the native addon. Normally node-gyp-build finds it in the package's own folder. In a
// bundle, or if node-gyp-build fails, loading/search.ts looks in other places.
import { isAbsolute, join } from 'node:path';
import type { Addon } from './addon-types';
import { attempt } from './errors';
import { noBinaryError, prebuildVariableError } from './loading/advice';
import { prepareHost, reasonNotToLoad } from './loading/hosts';
import { isInside, nodeGypBuildChoice, PREBUILD_VARIABLE, Search } from './loading/search';

// A bundler may remove `__dirname`, make it relative, or point it into another project.
const ownFolder = attempt(() => (isAbsolute(__dirname) ? join(__dirname, '..', '..') : undefined));
const isBundled = !attempt(() => module.filename === __filename);

/** Loads node-gyp-build's choice, unless it may be another project's binary or cannot run here. */
function loadWithNodeGypBuild(folder: string): Addon | undefined {
  const choice = nodeGypBuildChoice(folder);
  if (choice) {
    const mayBeAnotherProjects = isBundled || !isInside(folder, choice);
    if (mayBeAnotherProjects || reasonNotToLoad(choice)) return undefined;
  }
  // Keep this expression exactly as it is: tools that collect a program's files, such as
  // @vercel/nft and ncc, look for it to find the binary. If node-gyp-build finds no binary, the
  // expression throws. It must run even then, because ncc replaces it with code that loads ncc's
  // copy of the binary.
  // eslint-disable-next-line @typescript-eslint/no-require-imports, @typescript-eslint/no-unsafe-call, @typescript-eslint/no-unsafe-member-access
  return require('node-gyp-build')(require('path').join(__dirname, '..', '..')) as Addon;
}

function load(): Addon {
  prepareHost();
  const search = new Search();
  // Deno throws here if the program may not read environment variables.
  const chosenFolder = attempt(() => process.env[PREBUILD_VARIABLE]);
  if (chosenFolder) {
    const chosen = search.loadFrom(chosenFolder);
    if (!chosen) throw prebuildVariableError(search, chosenFolder);
    return chosen;
  }
  const own = ownFolder ? attempt(() => loadWithNodeGypBuild(ownFolder)) : undefined;
  const found = own ?? search.loadFromAnywhere(ownFolder, isBundled);
  if (!found) throw noBinaryError(search, isBundled ? undefined : ownFolder);
  return found;
}

export const addon = load();
