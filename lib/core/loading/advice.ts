// The error for a search that found no binary: the one fix that fits the cause, and what was tried.
import { isAbsolute, join } from 'node:path';
import { NAME, VERSION } from '../version';
import { DENO_ADVICE, loadError, WRONG_NAME } from './hosts';
import { attempt, namesIn, PREBUILD_VARIABLE, type Search } from './search';

const PLATFORM = `${process.platform}-${process.arch}`;
const BUILD_IT =
  'install Python, make and a C++ compiler (on Windows, the Visual Studio Build Tools), then run ' +
  `"npx ${NAME} build" in your project.`;

function denoMayRead(): boolean {
  type Permissions = { querySync(query: object): { state: string } };
  const { Deno } = globalThis as unknown as { Deno: { permissions: Permissions } };
  return Deno.permissions.querySync({ name: 'read' }).state === 'granted';
}

const mayNotRead = (folder: string): boolean =>
  'permission' in process && !process.permission.has('fs.read', folder);

/** `ownFolder` is empty in a bundle. */
function adviceFor({ packages, errors }: Search, ownFolder: string): string {
  const has = (words: string): boolean => errors.some((error) => String(error).includes(words));
  if (errors.some((error) => (error as NodeJS.ErrnoException).code === 'ERR_DLOPEN_DISABLED'))
    return 'Run Node with --allow-addons, and without --no-addons.';
  if (has(WRONG_NAME)) return `Keep the name node.exe, or else ${BUILD_IT}`;
  if (has('undefined symbol')) return 'It needs a host that exports OpenSSL 3, as Node.js does.';
  if (process.versions.deno && (has('NotCapable') || !denoMayRead())) return DENO_ADVICE;
  if (ownFolder && mayNotRead(ownFolder)) return `Run Node with --allow-fs-read=${ownFolder}`;
  if (!ownFolder && errors.length === 0 && attempt(() => process.env.NEXT_RUNTIME))
    return `Next.js has left the binary behind: add serverExternalPackages: ['${NAME}'] to next.config.`;
  const [folder] = packages;
  if (!folder)
    return `A bundle or an executable cannot hold the binary: keep version ${VERSION} of the package installed beside it and readable, or set ${PREBUILD_VARIABLE} to the package's folder.`;
  // A tracer, such as Nuxt's, copies one binary and not the source, so nothing can be compiled.
  if (!namesIn(folder).includes('native')) {
    const others = namesIn(join(folder, 'prebuilds')).filter((name) => name !== PLATFORM);
    return `The binary in this output is ${others[0] ? `for ${others[0]}` : 'missing, damaged or for another system'}: build the output on the system that runs it.`;
  }
  if (errors.length === 0) return `To make one, ${BUILD_IT}`;
  return `If the binary is damaged or from another system, install the package again; or else ${BUILD_IT}`;
}

const triedIn = ({ log }: Search): string =>
  [...log].map(([what, outcome]) => `\n  ${what}: ${outcome}`).join('');

export function loadFailure(search: Search, ownFolder = ''): Error {
  return loadError(
    `${VERSION} could not load a binary for ${PLATFORM}. ${adviceFor(search, ownFolder)}\nIt tried:${triedIn(search)}`,
    search.errors[0],
  );
}

export function variableFailure(search: Search, folder: string): Error {
  const reason = isAbsolute(folder) ? triedIn(search) : ' it is not an absolute path';
  const advice = mayNotRead(folder)
    ? `Run Node with --allow-fs-read=${folder}`
    : 'Unset the variable, or set it to the absolute path of a folder that holds build/Release/ or prebuilds/.';
  const failure = `could not load a binary from ${folder}, where ${PREBUILD_VARIABLE} points:`;
  return loadError(`${failure}${reason}\n${advice}`, search.errors[0]);
}
