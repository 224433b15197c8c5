// Builds the addon, the library and the examples, first installing the packages if need be.
import { chmodSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, tool } from './commands.mjs';
import { compile, installPackages } from './toolchain.mjs';

installPackages();
compile(ROOT);
// tsc leaves behind the output of a source file that is gone.
rmSync(join(ROOT, 'dist'), { recursive: true, force: true });
tool('typescript/bin/tsc', []);
// For npx in the checkout. An install does this by itself.
chmodSync(join(ROOT, 'dist', 'cli', 'main.js'), 0o755);
tool('typescript/bin/tsc', ['--project', 'examples']);
