// Compiles the addon from the source in the package, for a platform that has no prebuilt binary.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { nodeDirectory } from './node-headers.cjs';
import { SOURCE_BUILD } from './search';

const ROOT = join(__dirname, '..', '..', '..');
const NODE_FOLDER = dirname(process.execPath);

/** Finds node-gyp: the one that the package manager names, or else the project's, or else npm's. */
function findNodeGyp(): string {
  const script = join('node-gyp', 'bin', 'node-gyp.js');
  const npmModules = join('node_modules', 'npm', 'node_modules');
  const folders = [
    ...(require.resolve.paths('node-gyp') ?? []),
    join(NODE_FOLDER, '..', 'lib', npmModules), // Unix
    join(NODE_FOLDER, npmModules), // Windows
  ];
  const paths = [process.env.npm_config_node_gyp, ...folders.map((folder) => join(folder, script))];
  const found = paths.find((path) => path?.endsWith('.js') && existsSync(path));
  if (found) return found;
  throw new Error('node-gyp was not found. Add it to your project, and run this again.');
}

/**
 * Builds the binary and returns its path. node-gyp-build prefers that path to the prebuilt
 * binaries.
 */
export function buildFromSource(): string {
  const args = [findNodeGyp(), 'rebuild', '--jobs=max', '--loglevel=error'];
  const headers = nodeDirectory();
  if (headers) args.push(`--nodedir=${headers}`);
  // The build runs in a temporary folder, so that a failure does not destroy an earlier build.
  const folder = mkdtempSync(join(ROOT, '.build-'));
  try {
    cpSync(join(ROOT, 'native'), join(folder, 'native'), { recursive: true });
    cpSync(join(ROOT, 'dist', 'addon'), folder, { recursive: true });
    // All of node-gyp's output goes to stderr, which is file descriptor 2.
    const { status } = spawnSync(process.execPath, args, { cwd: folder, stdio: ['ignore', 2, 2] });
    if (status !== 0) {
      throw new Error(
        'the build failed. It needs Python, make and a C++17 compiler (on Windows, the Visual Studio ' +
          "Build Tools), and Node's headers: without a network, set npm_config_nodedir to them.",
      );
    }
    const binary = join(ROOT, SOURCE_BUILD);
    mkdirSync(dirname(binary), { recursive: true });
    renameSync(join(folder, SOURCE_BUILD), binary);
    return binary;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
