// Makes the error for when no binary can be loaded. It says how to fix that, and what was tried.
import { isAbsolute, join } from 'node:path';
import { attempt } from '../errors';
import { NAME, VERSION } from '../version';
import { DENO_ADVICE, loadError, NEEDS_NODE_EXE } from './hosts';
import { namesIn, PREBUILD_VARIABLE, type Search } from './search';

const PLATFORM = `${process.platform}-${process.arch}`;
const HOW_TO_BUILD =
  'install Python, make and a C++ compiler (on Windows, the Visual Studio Build Tools), then run ' +
  `"npx ${NAME} build" in your project.`;

function denoMayRead(): boolean {
  type Permissions = { querySync(query: object): { state: string } };
  const { Deno } = globalThis as unknown as { Deno: { permissions: Permissions } };
  return Deno.permissions.querySync({ name: 'read' }).state === 'granted';
}

/** Whether Node's permission model is on, and forbids reading `folder`. */
const nodeMayNotRead = (folder: string): boolean =>
  'permission' in process && !process.permission.has('fs.read', folder);

/** Chooses the one fix that fits the cause of the failure. `ownFolder` is undefined in a bundle. */
function adviceFor({ packageFolders, errors }: Search, ownFolder: string | undefined): string {
  const someErrorSays = (words: string): boolean =>
    errors.some((error) => String(error).includes(words));

  // First, the causes that come from the host or its permissions.
  if (errors.some((error) => (error as NodeJS.ErrnoException).code === 'ERR_DLOPEN_DISABLED')) {
    return 'Run Node with --allow-addons, which needs Node 20.12 or later, and without --no-addons.';
  }
  if (someErrorSays(NEEDS_NODE_EXE)) return `Keep the name node.exe, or else ${HOW_TO_BUILD}`;
  if (someErrorSays('undefined symbol')) {
    return 'It needs a host that exports OpenSSL 3, as Node.js does.';
  }
  if (process.versions.deno && (someErrorSays('NotCapable') || !denoMayRead())) return DENO_ADVICE;
  if (ownFolder && nodeMayNotRead(ownFolder)) return `Run Node with --allow-fs-read=${ownFolder}`;

  // Next, the causes that come from packing or bundling.
  const [folder] = packageFolders;
  const platforms = folder ? namesIn(join(folder, 'prebuilds')) : [];
  const others = platforms.includes(PLATFORM) ? [] : platforms.filter((name) => name.includes('-'));
  const found = others.length > 0 ? `This copy has a binary only for ${others.join(', ')}. ` : '';
  if (!ownFolder && errors.length === 0 && !found && attempt(() => process.env.NEXT_RUNTIME))
    return `Next.js has not copied the binary to its output: add serverExternalPackages: ['${NAME}'] to next.config.`;
  if (!folder)
    return `A bundle or an executable cannot hold the binary: keep version ${VERSION} of the package installed beside it and readable, or set ${PREBUILD_VARIABLE} to the package's folder.`;
  // A tool that collects a program's files, such as Nuxt's, copies at most one binary, and not the
  // C++ source. Advice to compile would be useless there.
  if (!namesIn(folder).includes('native'))
    return `${found}On a ${PLATFORM} system, run node -e "require('${NAME}')" in your project and fix any error. Then build the output there.`;
  if (errors.length === 0)
    return `${found}Install a tarball that "npm pack" has made on ${PLATFORM}, or else ${HOW_TO_BUILD}`;
  return `If the binary is damaged or from another system, install the package again; or else ${HOW_TO_BUILD}`;
}

/** One indented line for each place that was tried. */
const listProblems = ({ problems }: Search): string =>
  [...problems].map(([place, problem]) => `\n  ${place}: ${problem}`).join('');

/** The error for a search that has looked everywhere. `ownFolder` is undefined in a bundle. */
export function noBinaryError(search: Search, ownFolder: string | undefined): Error {
  const advice = adviceFor(search, ownFolder);
  return loadError(
    `${VERSION} could not load a binary for ${PLATFORM}. ${advice}\nIt tried:${listProblems(search)}`,
    search.errors[0],
  );
}

/** The error for a `folder` that the user chose with the environment variable. */
export function prebuildVariableError(search: Search, folder: string): Error {
  const reason = isAbsolute(folder) ? listProblems(search) : ' it is not an absolute path';
  const advice = nodeMayNotRead(folder)
    ? `Run Node with --allow-fs-read=${folder}`
    : 'Unset the variable, or set it to the absolute path of a folder that holds build/Release/ or prebuilds/.';
  const failure = `could not load a binary from ${folder}, where ${PREBUILD_VARIABLE} points:`;
  return loadError(`${failure}${reason}\n${advice}`, search.errors[0]);
}
