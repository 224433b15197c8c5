import { execFile, spawnSync } from 'node:child_process';
import { join } from 'node:path';

export const ROOT = join(__dirname, '..', '..');

const optionsWith = (env) => ({
  cwd: ROOT,
  // Reading extra certificates would double the time that a child takes to start.
  env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
  encoding: 'utf8',
  timeout: 110_000,
});

/** Runs Node in the checkout, where the package's name leads to its build. */
export function runNode(args, env = {}) {
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, args, optionsWith(env));
  return { status: signal ?? status, stdout: stdout.trim(), stderr };
}

/** The same for `test.concurrent`, where tests that mostly wait do so together. */
export function runNodeAsync(args, env = {}) {
  return new Promise((resolve) => {
    const child = execFile(process.execPath, args, optionsWith(env), (_, stdout, stderr) =>
      resolve({ status: child.signalCode ?? child.exitCode, stdout: stdout.trim(), stderr }),
    );
  });
}

export function runScript(script, flags = [], env = {}) {
  return runNode(
    [...flags, '-e', `const { BigNumber } = require('openssl-bignumber');\n${script}`],
    env,
  );
}

/** What a run looks like that printed `stdout` and ended well. */
export const printed = (stdout) => ({ status: 0, stdout, stderr: '' });
