// Bundlers and tracers, each with its output run where users would run it.
import { cpSync, mkdtempSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/child';
import { folder, install, node, run, succeed, tarball } from './project';

const project = realpathSync(install(tarball));
const WORKS = { status: 0, output: '0b00 true 7' };
const elsewhere = () => mkdtempSync(join(folder, 'deployed-'));
const toolPath = (name) => JSON.stringify(join(ROOT, 'node_modules', name));

// It reaches the parts that load at first use too.
writeFileSync(
  join(project, 'app.js'),
  `const { BigNumber } = require('openssl-bignumber');
   const { classic } = require('openssl-bignumber/srp6');
   new BigNumber(5).nextPrimeAsync().then((prime) => console.log(
     classic.g.add(4).toBytesLE(2).toString('hex'), classic.checkPassword('a', 'b', classic.register('a', 'b')), String(prime)));`,
);

const BUNDLERS = {
  esbuild: (external) =>
    `require(${toolPath('esbuild')}).buildSync({ entryPoints: ['app.js'], external: ${external}, bundle: true, platform: 'node', outfile: 'out/main.js' })`,
  webpack: (externals) => `require(${toolPath('webpack')})(
    { entry: './app.js', externals: ${externals}, externalsType: 'commonjs', target: 'node', mode: 'production', output: { path: process.cwd() + '/out' } },
    (error, stats) => console.log(error ?? stats.toString('errors-warnings')))`,
};

test.each([
  ['esbuild', "['openssl-bignumber']"],
  ['esbuild', '[]'],
  ['webpack', '[/^openssl-bignumber/]'],
  ['webpack', "['openssl-bignumber']"],
  ['webpack', '[]'],
])('%s, with the externals %s, runs beside the installed package', (bundler, externals) => {
  expect(succeed(project, node('-e', BUNDLERS[bundler](externals)))).toMatch(
    /^(webpack compiled successfully)?$/,
  );
  expect(run(project, node('out/main.js'))).toEqual(WORKS);
});

test('a bundle without the package says what to do', () => {
  succeed(project, node('-e', BUNDLERS.esbuild('[]')));
  const deployed = elsewhere();
  cpSync(join(project, 'out'), deployed, { recursive: true });
  expect(run(deployed, node('main.js')).output).toContain(
    'keep the package installed beside the bundle',
  );
});

test('the files that @vercel/nft traces are enough', () => {
  const trace = `require(${toolPath('@vercel/nft')}).nodeFileTrace(['app.js']).then(({ fileList }) => console.log([...fileList].join('\\n')))`;
  const deployed = elsewhere();
  for (const file of succeed(project, node('-e', trace)).split('\n'))
    cpSync(join(project, file), join(deployed, file));
  expect(run(deployed, node('app.js'))).toEqual(WORKS);
});

test("ncc's output is enough", () => {
  const deployed = elsewhere();
  succeed(
    project,
    node(
      join(ROOT, 'node_modules/@vercel/ncc/dist/ncc/cli.js'),
      'build',
      'app.js',
      '--no-cache',
      '-o',
      deployed,
    ),
  );
  expect(run(deployed, node('index.js'))).toEqual(WORKS);
});
