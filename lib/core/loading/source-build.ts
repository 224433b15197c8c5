// Compiles the addon from the packed source, for a platform that has no binary.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { nodeDirectory } from './node-headers.cjs';
import { SOURCE_BUILD } from './search';

const ROOT = join(__dirname, '..', '..', '..');
const NODE_FOLDER = dirname(process.execPath);

/** The one that the package manager names, the project's own, or the one in Node's npm. */
function findNodeGyp(): string {
  const script = join('node-gyp', 'bin', 'node-gyp.js');
  const folders = [
    ...(require.resolve.paths('node-gyp') ?? []),
    ...[join(NODE_FOLDER, '..', 'lib'), NODE_FOLDER].map((prefix) =>
      join(prefix, 'node_modules', 'npm', 'node_modules'),
    ),
  ];
  const found = [
    process.env.npm_config_node_gyp,
    ...folders.map((folder) => join(folder, script)),
  ].find((path) => path?.endsWith('.js') && existsSync(path));
  if (found) return found;
  throw new Error('node-gyp was not found. Add it to your project, and run this again.');
}

/** Gives the binary's path. node-gyp-build prefers that place to the prebuilt ones. */
export function buildFromSource(): string {
  const args = [findNodeGyp(), 'rebuild', '--jobs=max', '--loglevel=error'];
  const headers = nodeDirectory();
  if (headers) args.push(`--nodedir=${headers}`);
  // In a folder of its own, so that a failure leaves an earlier build alone.
  const folder = mkdtempSync(join(ROOT, '.build-'));
  try {
    cpSync(join(ROOT, 'native'), join(folder, 'native'), { recursive: true });
    cpSync(join(ROOT, 'dist', 'addon'), folder, { recursive: true });
    if (spawnSync(process.execPath, args, { cwd: folder, stdio: ['ignore', 2, 2] }).status !== 0) {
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
