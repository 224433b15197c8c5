// The ways to install and import the package.
import { existsSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { ROOT } from '../support/child';
import { HOST, install, node, npm, packageIn, reportOf, run, succeed, tarball } from './project';

const project = install(tarball);
const ENTRIES = ['openssl-bignumber', 'openssl-bignumber/openssl', 'openssl-bignumber/srp6'];
const tool = (script, ...args) => node(join(ROOT, 'node_modules', script), ...args);
const quiet = { status: 0, output: '' };

const SAMPLE = `
  import { BigNumber, LIMITS, type BigNumberLike } from 'openssl-bignumber';
  import { BN_div } from 'openssl-bignumber/openssl';
  import { classic } from 'openssl-bignumber/srp6';
  const operand: BigNumberLike = BN_div(9n, 2n).quotient;
  const bytes: Buffer = classic.g.add(operand).toBytesLE(2);
  // @ts-expect-error: byte order has no default
  export const misuse = () => new BigNumber(bytes);
  console.log(bytes.toString('hex'), LIMITS.primeBits);`;

test('an ordinary install compiles nothing, and loading prints nothing', () => {
  expect(existsSync(packageIn(project, 'build'))).toBe(false);
  expect(run(project, node('-e', ENTRIES.map((entry) => `require('${entry}');`).join('')))).toEqual(
    quiet,
  );
});

test('the tarball holds only what users need', () => {
  const files = readdirSync(packageIn(project), { recursive: true }).filter((file) =>
    statSync(packageIn(project, file)).isFile(),
  );
  const NEEDED =
    /^(package\.json|README\.md|LICENSE|binding\.gyp|dist\/.*\.(js|d\.ts)|docs\/\w+\.(md|svg)|native\/[\w/]+\.(cc|h)|prebuilds\/(.*\.node|README\.md))$/;
  expect(files).toContain('binding.gyp');
  expect(files.filter((file) => !NEEDED.test(file.replaceAll('\\', '/')))).toEqual([]);
  expect(
    readdirSync(join(project, 'node_modules')).filter((name) => !name.startsWith('.')),
  ).toEqual(['node-addon-api', 'node-gyp-build', 'openssl-bignumber']);
});

test.each(ENTRIES)('require and import of %s give the same things', (entry) => {
  const script = `
    const required = require('${entry}');
    import('${entry}').then((imported) => {
      const names = Object.keys(required);
      console.log(names.length > 0 && names.every((name) => imported[name] === required[name]));
    });`;
  expect(succeed(project, node('-e', script))).toBe('true');
});

test.each([
  ['node16', 'node16', 'sample.cts'],
  ['node16', 'node16', 'sample.mts'],
  ['bundler', 'esnext', 'sample.ts'],
])('types resolve under %s (module %s, %s)', (moduleResolution, module, file) => {
  const typeRoots = [join(ROOT, 'node_modules', '@types')];
  const compilerOptions = {
    moduleResolution,
    module,
    typeRoots,
    target: 'es2022',
    strict: true,
    noEmit: true,
  };
  writeFileSync(join(project, file), SAMPLE);
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: [file] }));
  expect(run(project, tool('typescript/bin/tsc'))).toEqual(quiet);
});

test('publint has nothing to say', () => {
  expect(succeed(project, tool('publint/src/cli.js', 'run', '--strict', tarball))).toContain(
    'All good!',
  );
});

test('are-the-types-wrong finds no problem', () => {
  expect(
    succeed(project, tool('@arethetypeswrong/cli/dist/index.js', '--no-definitely-typed', tarball)),
  ).toContain('No problems found');
});

describe('an esbuild bundle', () => {
  function runBundle(external) {
    const stdin = { contents: SAMPLE, loader: 'ts', resolveDir: project };
    buildSync({
      stdin,
      external,
      bundle: true,
      platform: 'node',
      outfile: join(project, 'out', 'bundle.js'),
    });
    return run(project, node('out/bundle.js')).output;
  }

  test('runs with the package external', () => {
    expect(runBundle(['openssl-bignumber'])).toBe('0b00 16384');
  });

  test('says what to do otherwise', () => {
    expect(runBundle([])).toContain('mark the package as external');
  });
});

test('with no binary, the error names the platform and a fix that works', () => {
  const bare = install('--ignore-scripts', tarball);
  rmSync(packageIn(bare, 'prebuilds'), { recursive: true });
  const message = succeed(
    bare,
    node(
      '-e',
      "try { require('openssl-bignumber'); } catch (error) { console.log(error.code, error.message); }",
    ),
  );
  expect(message).toContain(
    `ERR_BN_LOAD openssl-bignumber has no binary for ${process.platform}-${process.arch}`,
  );
  succeed(bare, npm(.../"npm (.*?)"/.exec(message)[1].split(' ')));
  expect(reportOf(bare)).toBe(HOST);
});

test('an install from git, at the last commit, runs', () => {
  expect(reportOf(install(`git+${pathToFileURL(ROOT)}`))).toBe(HOST);
});
