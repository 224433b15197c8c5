// Builds the addon, the library and the examples, and first installs the packages if needed.
import { existsSync, mkdirSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from './commands.mjs';
import { compile, compileLibrary, installPackages, lastChange, modifiedAt } from './toolchain.mjs';

// This file's modification time is the start of the last successful run of tsc.
const STAMP = join(ROOT, 'out', 'built');
// prettier-ignore
const INPUTS = ['lib', 'examples', 'scripts', 'binding.gyp', 'tsconfig.json', 'package.json', 'package-lock.json'];

installPackages();
compile(ROOT);
if (lastChange(...INPUTS) >= modifiedAt(STAMP) || !existsSync(join(ROOT, 'dist', 'addon'))) {
  const start = new Date();
  compileLibrary();
  mkdirSync(dirname(STAMP), { recursive: true });
  writeFileSync(STAMP, '');
  utimesSync(STAMP, start, start);
}
