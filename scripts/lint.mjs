// Runs tsc on the source, and every linter on all code. With --fix, runs the formatters instead.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run, runEach, tool, toolCommand } from './commands.mjs';
import { compilerFlags, installPackages } from './toolchain.mjs';

const cpp = ['examples', 'bench', 'test', 'native'].flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.(cc|h)$/.test(name))
    .map((name) => `${folder}/${name}`)
    // Released drivers must stay as they are.
    .filter((file) => !file.startsWith('test/data/')),
);

// Reading the headers takes most of clang-tidy's time, so the addon gets most checks as one file. But
// these checks look only at the file that they are given, so they run on each of its sources.
const ALL_SOURCES = 'native/all_sources.cc';
const MAIN_FILE_CHECKS = ['clang-analyzer-*', 'clang-diagnostic-*', 'misc-unused-*'];

/** @param {string} file */
function checksFor(file) {
  if (file === ALL_SOURCES) return ['-bugprone-suspicious-include', '-clang-analyzer-*'];
  return file.startsWith('native/') ? ['-*', ...MAIN_FILE_CHECKS] : [];
}

/** @type {(file: string) => import('./commands.mjs').Command} */
function clangTidy(file) {
  const flags = file.startsWith('examples/')
    ? ['-std=c++20', '-Itest/examples/ports']
    : compilerFlags();
  const checks = `--checks=${checksFor(file).join()}`;
  return ['clang-tidy', ['--quiet', checks, file, '--', '-Wall', '-Wextra', ...flags]];
}

installPackages();
if (process.argv.includes('--fix')) {
  tool('prettier/bin/prettier.cjs', ['--write', '--log-level=warn', '.']);
  run('clang-format', ['-i', ...cpp]);
} else {
  await runEach([
    ...['.', 'examples', 'bench', 'scripts'].map((project) =>
      toolCommand('typescript/bin/tsc', ['--noEmit', '--project', project]),
    ),
    toolCommand('eslint/bin/eslint.js', ['--max-warnings=0']),
    toolCommand('prettier/bin/prettier.cjs', ['--check', '.']),
    ['clang-format', ['--dry-run', '--Werror', ...cpp]],
    ...cpp.filter((file) => file.endsWith('.cc')).map(clangTidy),
  ]);
  console.log('No linter found a problem.');
}
