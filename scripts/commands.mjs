// Runs other programs for the scripts. It needs only Node, since it runs before anything is installed.
import { execFile, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { availableParallelism, homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = dirname(dirname(fileURLToPath(import.meta.url)));
export const CACHE = join(ROOT, '.cache');
/** For what does not depend on the checkout: downloaded runtimes, and the libraries that zig builds. */
export const USER_CACHE = join(
  process.env.XDG_CACHE_HOME || join(homedir(), '.cache'),
  'openssl-bignumber',
);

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

/** @typedef {[program: string, args: string[], env?: NodeJS.ProcessEnv]} Command */

/**
 * Runs the commands in their order, one on each core. If one fails, this rejects with its output.
 * @param {Command[]} commands
 */
export async function runEach(commands) {
  const remaining = [...commands];
  const work = async () => {
    for (let command; (command = remaining.shift());) await outputOf(command);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
}

/**
 * Runs a command in the background. Resolves with its output, or if it fails, rejects with that.
 * @type {(command: Command) => Promise<string>}
 */
export const outputOf = ([program, args, env]) =>
  new Promise((resolve, reject) => {
    const options = { cwd: ROOT, env: { ...process.env, ...env }, maxBuffer: 2 ** 28 };
    execFile(program, args, options, (error, stdout, stderr) => {
      // The message has the command and its standard error.
      if (error) reject(new Error(`${error.message}\n${stdout}`));
      else resolve(stdout + stderr);
    });
  });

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
 * The command for a script in node_modules, such as "typescript/bin/tsc".
 * @type {(script: string, args: string[]) => [program: string, args: string[]]}
 */
export const toolCommand = (script, args) => [
  process.execPath,
  [join(ROOT, 'node_modules', script), ...args],
];

/**
 * Runs such a script.
 * @param {string} script
 * @param {string[]} args
 * @param {Options} [options]
 */
export function tool(script, args, options) {
  return run(...toolCommand(script, args), options);
}

/** @param {string} program */
export function isInstalled(program) {
  return spawnSync(program, ['--version']).error === undefined;
}
