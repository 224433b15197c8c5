// Projects outside the checkout that install the package. scripts/test-platforms.mjs prepares them.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { devDependencies } from '../../package.json';
import { ROOT } from '../support/child';

export const { folder, tarball, nodes, macNodes, oldOpenSSL, bun, deno, managers } = JSON.parse(
  process.env.PLATFORM_TEST,
);

/** The official Node 24 for Linux x64. With --host there is none. */
export const node24 = nodes?.find(({ version }) => version.startsWith('24.'));

const TAGS = {
  linux: existsSync('/etc/alpine-release') ? '.musl' : '.glibc',
  win32: nodes ? '.mingw' : '',
};

/** What consumer.mjs reports on this runtime, by default with the platform's prebuilt binary. */
export function ran(
  target,
  runtime,
  binary = `${target}/openssl-bignumber${TAGS[target.split('-')[0]] ?? ''}.node`,
) {
  return `${target} ${runtime} ${binary}`;
}

const THIS_NODE = [`${process.platform}-${process.arch}`, `node ${process.versions.node}`];
export const HOST = ran(...THIS_NODE);
export const HOST_FROM_SOURCE = ran(...THIS_NODE, 'Release/openssl_bignumber.node');

jest.setTimeout(900_000);

export function run(cwd, [program, ...args], options = {}) {
  const { status, signal, error, stdout, stderr } = spawnSync(program, args, {
    cwd,
    env: process.env,
    encoding: 'utf8',
    timeout: 800_000,
    ...options,
  });
  return {
    status: error?.message ?? signal ?? status,
    output: `${stdout ?? ''}${stderr ?? ''}`.trim(),
  };
}

/** Runs a command that must succeed, and gives what it printed. */
export function succeed(cwd, command, options = {}) {
  const { status, output } = run(cwd, command, options);
  if (status !== 0) throw new Error(`${command.join(' ')} ended with ${status}:\n${output}`);
  return output;
}

/** The result of a command that succeeded and printed nothing. */
export const quiet = { status: 0, output: '' };

export const node = (...args) => [process.execPath, ...args];
export const npm = (...args) => node(process.env.npm_execpath, ...args);
export const registry = () => succeed(folder, npm('config', 'get', 'registry'));
export const packageIn = (project, ...path) =>
  join(project, 'node_modules', 'openssl-bignumber', ...path);

export function newProject() {
  const project = mkdtempSync(join(folder, 'project-'));
  writeFileSync(join(project, 'package.json'), '{}');
  cpSync(join(__dirname, 'consumer.mjs'), join(project, 'consumer.mjs'));
  cpSync(join(ROOT, 'test', 'data', 'logins.json'), join(project, 'logins.json'));
  return project;
}

export function install(...args) {
  const project = newProject();
  succeed(project, npm('install', '--no-audit', '--no-fund', ...args));
  return project;
}

/** Removes the linters and test tools from a clone, and commits that. They take most of an install's time. */
export function keepOnlyBuildTools(clone) {
  const BUILD_TOOLS = ['@types/node', 'node-addon-api', 'node-gyp', 'prebuildify', 'typescript'];
  const others = Object.keys(devDependencies).filter((name) => !BUILD_TOOLS.includes(name));
  const flags = ['--package-lock-only', '--ignore-scripts', '--no-audit'];
  succeed(clone, npm('uninstall', ...flags, ...others));
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.test'];
  succeed(clone, [
    'git',
    ...identity,
    'commit',
    '--no-gpg-sign',
    '--all',
    '--message=Keep only the build tools',
  ]);
}

/** Runs a script that writes report.txt, and gives the report. */
export function reportOf(project, command = node('consumer.mjs'), options = {}) {
  rmSync(join(project, 'report.txt'), { force: true });
  const { status, output } = run(project, command, options);
  const report =
    existsSync(join(project, 'report.txt')) && readFileSync(join(project, 'report.txt'), 'utf8');
  if (status !== 0 || !report)
    throw new Error(`${command.join(' ')} ended with ${status}:\n${report}\n${output}`);
  return report;
}

/** A script that reports whether the package loads, or with what error. */
export const CATCH = `
  let report = 'loaded';
  try { require('openssl-bignumber'); } catch (error) { report = error.code + ' ' + error.message; }
  require('node:fs').writeFileSync('report.txt', report);`;

/** `describe` where the other runtimes are at hand: on Linux x64, without --host. */
export const describeAll = nodes ? describe : describe.skip;
