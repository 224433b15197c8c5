// Runs other programs for the scripts. It needs only Node, since it runs before anything is installed.
import { execFile, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const ROOT = dirname(dirname(fileURLToPath(import.meta.url)));
export const CACHE = join(ROOT, '.cache');

/** @typedef {{ cwd?: string, env?: NodeJS.ProcessEnv, capture?: boolean }} Options */

/**
 * Runs a program, and throws if it fails. With `capture`, its output is returned. Otherwise the output
 * goes to stderr, so that stdout stays clean for commands such as `npm pack --json`.
 * @param {string} program
 * @param {string[]} args
 * @param {Options} options
 */
export function run(program, args, { cwd = ROOT, env = {}, capture = false } = {}) {
  const { status, signal, error, stdout } = spawnSync(program, args, {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore', capture ? 'pipe' : 2, 2],
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status === 0) return capture ? stdout : '';
  const cause = error?.message ?? signal ?? `exit code ${status}`;
  throw new Error(`${[program, ...args].join(' ')} failed: ${cause}\n${capture ? stdout : ''}`);
}

/**
 * Runs a program once for each list of arguments, one process per core. If a run fails, this rejects
 * with its output.
 * @param {string} program
 * @param {string[][]} argumentLists
 */
export async function runEach(program, argumentLists) {
  const remaining = [...argumentLists];
  const work = async () => {
    for (let args; (args = remaining.shift());)
      await promisify(execFile)(program, args, { cwd: ROOT });
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
}

/** The script of the npm that started this one. If pnpm or Yarn did, that of the npm beside Node. */
const NPM_CLI = [
  process.env.npm_execpath ?? '',
  join(dirname(process.execPath), 'node_modules', 'npm', 'bin', 'npm-cli.js'),
].find((path) => basename(path) === 'npm-cli.js' && existsSync(path));

/**
 * Runs npm, by its script if that is known. On Windows, "npm" itself would need a shell.
 * @param {string[]} args
 * @param {Options} [options]
 */
export function npm(args, options) {
  // The outer npm passes its flags on through the environment, and these two would break the inner npm.
  const env = { npm_config_dry_run: 'false', npm_config_json: 'false', ...options?.env };
  return NPM_CLI
    ? run(process.execPath, [NPM_CLI, ...args], { ...options, env })
    : run('npm', args, { ...options, env });
}

/**
 * Runs a script in node_modules, such as "typescript/bin/tsc".
 * @param {string} script
 * @param {string[]} args
 * @param {Options} [options]
 */
export function tool(script, args, options) {
  return run(process.execPath, [join(ROOT, 'node_modules', script), ...args], options);
}

/** @param {string} program */
export function isInstalled(program) {
  return spawnSync(program, ['--version']).error === undefined;
}
