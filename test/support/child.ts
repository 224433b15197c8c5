// Runs Node in a child process, for tests that need a new process or the built package.
import { execFile, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { sized } from './sweeps';

export const ROOT = join(__dirname, '..', '..');

const optionsWith = (env, cwd = ROOT) => ({
  cwd,
  // Reading extra certificates would double the time that a child takes to start.
  env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
  encoding: 'utf8',
  // A little less than jest's own timeout, so that no child outlives its test.
  timeout: sized(110_000, 590_000),
});

/** Runs Node in the checkout, where `require('openssl-bignumber')` loads the build in dist/. */
export function runNode(args, env = {}) {
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, args, optionsWith(env));
  return { status: signal ?? status, stdout: stdout.trim(), stderr };
}

/** An async {@link runNode}, so that tests under `test.concurrent` can wait at the same time. */
export function runNodeAsync(args, env = {}, cwd = ROOT) {
  return new Promise((resolve) => {
    const child = execFile(process.execPath, args, optionsWith(env, cwd), (_, stdout, stderr) =>
      resolve({ status: child.signalCode ?? child.exitCode, stdout: stdout.trim(), stderr }),
    );
  });
}

/** Runs a script in which `BigNumber` is already imported. */
export function runScript(script, flags = [], env = {}) {
  return runNode(
    [...flags, '-e', `const { BigNumber } = require('openssl-bignumber');\n${script}`],
    env,
  );
}

/** The result of a run that printed `stdout`, printed no errors, and exited with status 0. */
export const printed = (stdout) => ({ status: 0, stdout, stderr: '' });
