// Builds the addon, the library and the examples, first installing the packages if need be.
import { ROOT, tool } from './commands.mjs';
import { compile, compileLibrary, installPackages } from './toolchain.mjs';

installPackages();
compile(ROOT);
compileLibrary();
tool('typescript/bin/tsc', ['--project', 'examples']);
