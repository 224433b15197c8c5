// npm run prebuilds [-- target...]
// Fills prebuilds/ for this machine and, on Linux x64, for the targets that it cross-compiles to.
// With --for-pack it builds only this machine's binary, and only if that is missing.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { isInstalled, ROOT, tool } from './commands.mjs';
import { gypEnvironment, installPackages, modifiedAt, stage } from './toolchain.mjs';

const PREBUILDS = join(ROOT, 'prebuilds');
const HOST = `${process.platform}-${process.arch}`;

/** @type {Record<string, { compiler: string, debian: string, name?: string, args: string[] } | undefined>} */
const CROSS =
  HOST !== 'linux-x64'
    ? {}
    : {
        'linux-arm64': {
          compiler: 'aarch64-linux-gnu-g++',
          debian: 'g++-aarch64-linux-gnu',
          args: ['--strip-bin=aarch64-linux-gnu-strip'],
        },
        'win32-x64': {
          compiler: 'x86_64-w64-mingw32-g++-posix',
          debian: 'g++-mingw-w64-x86-64-posix',
          // lib/core/addon.ts knows this build by the "mingw" in its name.
          name: 'openssl-bignumber.mingw',
          args: [
            '--strip-bin=x86_64-w64-mingw32-strip',
            `--node-gyp=${join(ROOT, 'scripts', 'mingw-build.mjs')}`,
          ],
        },
      };

/** @param {string} target */
function build(target) {
  const cross = CROSS[target];
  if (!cross && target !== HOST) throw new Error(`${HOST} cannot build for ${target}.`);
  if (cross && !isInstalled(cross.compiler)) {
    throw new Error(
      `${target} needs ${cross.compiler}, from Debian's ${cross.debian}. For this machine alone: npm run prebuilds -- ${HOST}`,
    );
  }
  const [platform = '', arch = ''] = target.split('-');
  const args = [
    '--napi',
    '--strip',
    `--name=${cross?.name ?? 'openssl-bignumber'}`,
    `--platform=${platform}`,
    `--arch=${arch}`,
    `--target=${process.versions.node}`,
    `--cwd=${stage(`prebuild-${target}`)}`,
    `--out=${ROOT}`,
    ...(platform === 'linux' ? ['--tag-libc'] : []),
    ...(cross?.args ?? []),
  ];
  tool('prebuildify/bin.js', args, {
    env: { ...gypEnvironment(), ...(cross && { CXX: cross.compiler }) },
  });
}

/** Removes binaries that are older than their source, so that none is ever packed. */
function removeStale() {
  const sources = [
    'binding.gyp',
    ...readdirSync(join(ROOT, 'native'), { recursive: true, encoding: 'utf8' }).map((name) =>
      join('native', name),
    ),
  ];
  const newest = Math.max(...sources.map((source) => modifiedAt(join(ROOT, source))));
  for (const entry of readdirSync(PREBUILDS, { recursive: true, encoding: 'utf8' })) {
    if (entry.endsWith('.node') && modifiedAt(join(PREBUILDS, entry)) < newest) {
      console.error(`Removing prebuilds/${entry}, which is older than the source.`);
      rmSync(join(PREBUILDS, entry));
    }
  }
}

function hasHostBinary() {
  const folder = join(PREBUILDS, HOST);
  const otherLibc = existsSync('/etc/alpine-release') ? '.glibc.' : '.musl.';
  return existsSync(folder) && readdirSync(folder).some((name) => !name.includes(otherLibc));
}

const { values, positionals } = parseArgs({
  options: { 'for-pack': { type: 'boolean' } },
  allowPositionals: true,
});
installPackages();
removeStale();
if (values['for-pack']) {
  if (!hasHostBinary()) build(HOST);
} else {
  (positionals.length > 0 ? positionals : [HOST, ...Object.keys(CROSS)]).forEach(build);
}
