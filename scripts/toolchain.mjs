// Installs the development packages, and compiles addons with node-gyp.
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { nodeDirectory } from '../lib/core/loading/node-headers.cjs';
import { CACHE, npm, ROOT, tool } from './commands.mjs';

/** @param {string} path */
export function modifiedAt(path) {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

/** @param {string} folder */
export const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name));

/**
 * The time of the latest change to any of these files or folders. Removing a file counts as a change.
 * @param {string[]} names
 */
export function lastChange(...names) {
  const paths = names
    .map((name) => join(ROOT, name))
    .flatMap((path) => (statSync(path).isDirectory() ? [path, ...filesIn(path)] : path));
  return Math.max(...paths.map(modifiedAt));
}

export function installPackages() {
  // Yarn 2 or later has installed them. npm would rewrite Yarn's lock file in an older format.
  if (existsSync(join(ROOT, 'node_modules', '.yarn-state.yml'))) return;
  const installed = modifiedAt(join(ROOT, 'node_modules', '.package-lock.json'));
  const isComplete = existsSync(join(ROOT, 'node_modules', 'typescript'));
  // npm writes the lock file a moment after node_modules.
  if (isComplete && installed + 5000 >= modifiedAt(join(ROOT, 'package-lock.json'))) return;
  // During "npm install --global" of this folder, the outer npm passes that flag on.
  const here = ['--global=false', '--location=project'];
  npm(['ci', ...here, '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
}

/**
 * The sources and defines in binding.gyp, for tools that run without node-gyp, such as zig and
 * clang-tidy.
 */
export function gypTarget() {
  const json = readFileSync(join(ROOT, 'binding.gyp'), 'utf8').replace(/^\s*#.*$/gm, '');
  /** @type {unknown} */
  const gyp = JSON.parse(json);
  return /** @type {{ targets: [{ sources: string[], defines: string[] }] }} */ (gyp).targets[0];
}

/** The flags with which such a tool sees the same headers and defines as node-gyp's compiler. */
export function compilerFlags() {
  const prefix = nodeDirectory();
  if (prefix === undefined) throw new Error('This Node has no headers: set npm_config_nodedir.');
  const includes = [join(prefix, 'include', 'node'), join(ROOT, 'node_modules', 'node-addon-api')];
  const defines = gypTarget().defines.map((define) => `-D${define}`);
  return ['-std=c++17', '-Inative', ...includes.map((folder) => `-isystem${folder}`), ...defines];
}

export function gypEnvironment() {
  const nodedir = nodeDirectory();
  return {
    JOBS: 'max',
    npm_config_loglevel: 'warn',
    ...(nodedir && { npm_config_nodedir: nodedir }),
  };
}

/**
 * Compiles what has changed in the addon whose binding.gyp is in `cwd`.
 * @param {string} cwd
 * @param {NodeJS.ProcessEnv} [env]
 * @param {string[]} [targets] By default, all.
 */
export function compile(cwd, env, targets = []) {
  const options = {
    cwd,
    env: { ...gypEnvironment(), MAKEFLAGS: '--silent --no-print-directory', ...env },
  };
  /** @type {(...args: string[]) => string} */
  const nodeGyp = (...args) =>
    tool('node-gyp/bin/node-gyp.js', [...args, '--loglevel=error'], options);

  // The makefiles hold the paths of the checkout and of Node, so after a move they must be made anew.
  const stamp = join(cwd, 'build', 'configured-for');
  const paths = JSON.stringify([cwd, options.env.npm_config_nodedir]);
  if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== paths) nodeGyp('clean');
  if (modifiedAt(stamp) <= modifiedAt(join(cwd, 'binding.gyp'))) {
    nodeGyp('configure');
    writeFileSync(stamp, paths);
  }
  nodeGyp('build', ...targets);
}

/**
 * Copies the addon's source to a new folder in the cache, so that building it does not touch build/.
 * @param {string} name
 */
export function stage(name) {
  const folder = join(CACHE, name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const entry of ['binding.gyp', 'native']) {
    cpSync(join(ROOT, entry), join(folder, entry), { recursive: true });
  }
  return folder;
}

/**
 * Runs prebuildify to put one binary into prebuilds/.
 * @param {string} target
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 */
export function prebuild(target, args, env) {
  const folders = [`--cwd=${stage(`prebuild-${target}`)}`, `--out=${ROOT}`];
  tool('prebuildify/bin.js', ['--napi', `--target=${process.versions.node}`, ...folders, ...args], {
    env: { ...gypEnvironment(), ...env },
  });
}

/**
 * Copies binding.gyp and node-addon-api's headers to `folder`, for "openssl-bignumber build". They
 * cannot be shipped in the usual way: a binding.gyp in the package's root implies an install script,
 * and a dependency on node-addon-api makes Yarn fetch node-gyp for every user.
 * @param {string} folder
 */
function packBuildFiles(folder) {
  for (const name of ['napi.h', 'napi-inl.h', 'LICENSE.md']) {
    cpSync(
      join(ROOT, 'node_modules', 'node-addon-api', name),
      join(folder, 'node-addon-api', name),
    );
  }
  const gyp = readFileSync(join(ROOT, 'binding.gyp'), 'utf8');
  writeFileSync(
    join(folder, 'binding.gyp'),
    gyp.replace(/<!\(node -p .*include_dir..\)/, 'node-addon-api'),
  );
}

/**
 * Compiles lib/ to dist/, and the examples to dist/examples/.
 * @param {string[]} flags More flags for compiling lib/.
 */
export function compileLibrary(...flags) {
  const dist = join(ROOT, 'dist');
  // tsc leaves behind the output of a source file that is gone.
  rmSync(dist, { recursive: true, force: true });
  tool('typescript/bin/tsc', flags);
  // The linter checks their types, so that a build does not need the packages that only they use.
  tool('typescript/bin/tsc', ['--project', 'examples', '--noCheck']);
  packBuildFiles(join(dist, 'addon'));
  // This lets npx run the command in the checkout. In an installed package, npm sets the mode itself.
  chmodSync(join(dist, 'cli', 'main.js'), 0o755);
}
