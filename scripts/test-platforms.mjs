// Packs the tarball and tests it as users get it, outside the checkout.
// With --host, only on this Node; otherwise on every runtime that a Linux x64 machine can run.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isInstalled, npm, tool } from './commands.mjs';
import { fetchPackage, NODE_VERSIONS } from './runtimes.mjs';
import { gypEnvironment } from './toolchain.mjs';

const BUN_VERSION = '1.5.0';
const EMULATORS = { 'qemu-aarch64': 'qemu-user', wine: 'wine and wine64' };

function otherRuntimes() {
  for (const [program, debian] of Object.entries(EMULATORS)) {
    if (!isInstalled(program)) throw new Error(`Install Debian's ${debian}, or pass --host.`);
  }
  /** @type {(target: string, file: string, versions: string[]) => object[]} */
  const nodes = (target, file, versions) =>
    versions.map((version) => ({
      target,
      version,
      path: join(fetchPackage(`node-${target.replace('win32', 'win')}`, version), 'bin', file),
    }));
  return {
    nodes: [
      ...nodes('linux-x64', 'node', [NODE_VERSIONS[22], NODE_VERSIONS[24], NODE_VERSIONS[26]]),
      ...nodes('linux-arm64', 'node', [NODE_VERSIONS[20], NODE_VERSIONS[24]]),
      // Under Wine 8, Node 24 aborts on starting any worker, with or without this package.
      ...nodes('win32-x64', 'node.exe', [NODE_VERSIONS[20], NODE_VERSIONS[22]]),
    ],
    // The binary that the package "bun" installs.
    bun: join(fetchPackage('@oven/bun-linux-x64', BUN_VERSION), 'bin', 'bun'),
  };
}

const hostOnly = process.argv.includes('--host');
const runtimes = hostOnly ? {} : otherRuntimes();
if (!hostOnly) npm(['run', '--silent', 'prebuilds']);

const folder = mkdtempSync(join(tmpdir(), 'bignumber-'));
try {
  const packed = npm(['pack', '--loglevel=error', `--pack-destination=${folder}`], {
    capture: true,
  });
  const tarball = join(folder, packed.trim().split('\n').at(-1) ?? '');
  tool('jest/bin/jest.js', ['--runInBand', '--verbose', '--testMatch', '**/*.check.ts'], {
    env: { ...gypEnvironment(), PLATFORM_TEST: JSON.stringify({ folder, tarball, ...runtimes }) },
  });
} finally {
  rmSync(folder, { recursive: true, force: true });
}
