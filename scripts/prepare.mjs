// Makes the checkout ready to pack. npm runs this as "prepack", and as "postprepare" for an install
// from git. It is not the "prepare" script, because npm 12 would then warn everyone who installs the
// tarball.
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
compileLibrary();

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
