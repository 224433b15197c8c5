import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export const ROOT = join(__dirname, '..', '..');

/** Runs Node in the checkout, where the package's name leads to its build. */
export function runNode(args, env = {}) {
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: ROOT,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    timeout: 110_000,
  });
  return { status: signal ?? status, stdout: stdout.trim(), stderr };
}

export function runScript(script, flags = [], env = {}) {
  return runNode(
    [...flags, '-e', `const { BigNumber } = require('openssl-bignumber');\n${script}`],
    env,
  );
}

/** What a run looks like that printed `stdout` and ended well. */
export const printed = (stdout) => ({ status: 0, stdout, stderr: '' });
