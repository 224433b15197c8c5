// The error for a search that found no binary: the one fix that fits the cause, and what was tried.
import { NAME, VERSION } from '../version';
import { DENO_ADVICE, libc, loadError, WRONG_NAME } from './hosts';
import { attempt, PREBUILD_VARIABLE, type Search } from './search';

const BUILD_IT =
  'install Python, make and a C++ compiler (on Windows, the Visual Studio Build Tools), then run ' +
  `"npx ${NAME} build" in your project.`;

function denoMayRead(): boolean {
  type Permissions = { querySync(query: object): { state: string } };
  const { Deno } = globalThis as unknown as { Deno: { permissions: Permissions } };
  return Deno.permissions.querySync({ name: 'read' }).state === 'granted';
}

function adviceFor({ packages, errors }: Search, ownFolder = ''): string {
  const has = (words: string): boolean => errors.some((error) => String(error).includes(words));
  if (errors.some((error) => (error as NodeJS.ErrnoException).code === 'ERR_DLOPEN_DISABLED'))
    return 'Run Node with --allow-addons, and without --no-addons.';
  if (has(WRONG_NAME)) return `Keep the name node.exe, or else ${BUILD_IT}`;
  if (has('undefined symbol')) return 'It needs a host that exports OpenSSL 3, as Node.js does.';
  if (process.versions.deno && (has('NotCapable') || !denoMayRead())) return DENO_ADVICE;
  if (errors.length > 0)
    return `If the binary is damaged or from another system, install the package again; or else ${BUILD_IT}`;
  if (ownFolder && 'permission' in process && !process.permission.has('fs.read', ownFolder))
    return `Run Node with --allow-fs-read=${ownFolder}`;
  if (!packages.includes(ownFolder) && attempt(() => process.env.NEXT_RUNTIME))
    return `Next.js has left the binary behind: add serverExternalPackages: ['${NAME}'] to next.config.`;
  if (packages.length === 0)
    return `A bundle or an executable cannot hold the binary: keep version ${VERSION} of the package installed beside it.`;
  return `To make one, ${BUILD_IT}`;
}

export function loadFailure(search: Search, ownFolder: string | undefined): Error {
  const platform = [process.platform, process.arch, attempt(libc)].filter(Boolean).join('-');
  const tried = [...search.log].map(([what, outcome]) => `\n  ${what}: ${outcome}`).join('');
  return loadError(
    `${VERSION} could not load a binary for ${platform}. ${adviceFor(search, ownFolder)}\nIt tried:${tried}`,
    search.errors[0],
  );
}

export function variableFailure(folder: string, reason: string, cause?: unknown): Error {
  return loadError(
    `could not load a binary from ${folder}, where ${PREBUILD_VARIABLE} points: ${reason}\n` +
      'Unset the variable, or set it to the absolute path of a folder that holds build/Release/ or prebuilds/.',
    cause,
  );
}
