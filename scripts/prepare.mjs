// Makes the checkout ready to pack, or to install from git or from its folder. The last two need it
// as npm's "prepare" script, which pack.mjs keeps out of the tarball.
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './commands.mjs';
import {
  compileLibrary,
  filesIn,
  installPackages,
  lastChange,
  modifiedAt,
  prebuild,
} from './toolchain.mjs';

const PREBUILDS = join(ROOT, 'prebuilds');
const HOST = `${process.platform}-${process.arch}`;

installPackages();
// The build and the linter check the types. Leaving that out here gives the same files sooner.
compileLibrary('--noCheck');

const newest = lastChange('binding.gyp', 'native');
for (const file of filesIn(PREBUILDS)) {
  if (file.endsWith('.node') && modifiedAt(file) < newest) {
    console.error(`Removing ${file}, which is older than the source.`);
    rmSync(file);
  }
}

const otherLibc = existsSync('/etc/alpine-release') ? '.glibc.node' : '.musl.node';
if (
  !filesIn(PREBUILDS).some(
    (file) => file.startsWith(join(PREBUILDS, HOST, 'openssl')) && !file.endsWith(otherLibc),
  )
) {
  prebuild(HOST, [
    '--name=openssl-bignumber',
    '--strip',
    ...(process.platform === 'linux' ? ['--tag-libc'] : []),
  ]);
}
