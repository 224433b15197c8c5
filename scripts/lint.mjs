// Runs tsc on the source, and every linter on all code. With --fix, runs the formatters instead.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run, runEach, tool } from './commands.mjs';
import { compilerFlags, installPackages } from './toolchain.mjs';

const cpp = ['native', 'bench', 'examples', 'test'].flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.(cc|h)$/.test(name))
    .map((name) => `${folder}/${name}`)
    // Released drivers must stay as they are.
    .filter((file) => !file.startsWith('test/data/')),
);

/** @param {string} file */
const flagsFor = (file) =>
  file.startsWith('examples/') ? ['-std=c++20', '-Itest/examples/ports'] : compilerFlags();

installPackages();
if (process.argv.includes('--fix')) {
  tool('prettier/bin/prettier.cjs', ['--write', '--log-level=warn', '.']);
  run('clang-format', ['-i', ...cpp]);
} else {
  for (const project of ['.', 'examples', 'bench', 'scripts']) {
    tool('typescript/bin/tsc', ['--noEmit', '--project', project]);
  }
  tool('eslint/bin/eslint.js', ['--max-warnings=0']);
  tool('prettier/bin/prettier.cjs', ['--check', '.']);
  run('clang-format', ['--dry-run', '--Werror', ...cpp]);
  // The analyzer looks only at the file that it is given, so it gets each source by itself.
  const sources = cpp.filter((file) => file.endsWith('.cc') && file !== 'native/all_sources.cc');
  await runEach(
    'clang-tidy',
    sources.map((file) => ['--quiet', file, '--', '-Wall', '-Wextra', ...flagsFor(file)]),
  );
}
