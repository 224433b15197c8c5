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

/** Tracers, such as Nuxt's, copy only the files that ran on the machine that built the output. */
const isTraced = (folder: string): boolean => !namesIn(folder).includes('native');

function tracedAdvice(folder: string): string {
  const found = namesIn(join(folder, 'prebuilds')).join(' and ') || 'another system';
  return `This output was built for ${found}: build it on the system that runs it.`;
}

function adviceFor({ packages, errors }: Search, ownFolder = ''): string {
  const has = (words: string): boolean => errors.some((error) => String(error).includes(words));
  const [first] = packages;
  if (errors.some((error) => (error as NodeJS.ErrnoException).code === 'ERR_DLOPEN_DISABLED'))
    return 'Run Node with --allow-addons, and without --no-addons.';
  if (has(WRONG_NAME)) return `Keep the name node.exe, or else ${BUILD_IT}`;
  if (has('undefined symbol')) return 'It needs a host that exports OpenSSL 3, as Node.js does.';
  if (process.versions.deno && (has('NotCapable') || !denoMayRead())) return DENO_ADVICE;
  if (errors.length === 0) {
    if (ownFolder && 'permission' in process && !process.permission.has('fs.read', ownFolder))
      return `Run Node with --allow-fs-read=${ownFolder}`;
    if (!packages.has(ownFolder) && attempt(() => process.env.NEXT_RUNTIME))
      return `Next.js has left the binary behind: add serverExternalPackages: ['${NAME}'] to next.config.`;
  }
  if (!first)
    return `A bundle or an executable cannot hold the binary: keep version ${VERSION} of the package installed beside it.`;
  if (isTraced(first)) return tracedAdvice(first);
  if (errors.length === 0) return `To make one, ${BUILD_IT}`;
  return `If the binary is damaged or from another system, install the package again; or else ${BUILD_IT}`;
}

const triedIn = ({ log }: Search): string =>
  [...log].map(([what, outcome]) => `\n  ${what}: ${outcome}`).join('');

export function loadFailure(search: Search, ownFolder: string | undefined): Error {
  return loadError(
    `${VERSION} could not load a binary for ${PLATFORM}. ${adviceFor(search, ownFolder)}\nIt tried:${triedIn(search)}`,
    search.errors[0],
  );
}

export function variableFailure(search: Search, folder: string): Error {
  const reason = isAbsolute(folder) ? triedIn(search) : ' it is not an absolute path';
  return loadError(
    `could not load a binary from ${folder}, where ${PREBUILD_VARIABLE} points:${reason}\n` +
      'Unset the variable, or set it to the absolute path of a folder that holds build/Release/ or prebuilds/.',
    search.errors[0],
  );
}
