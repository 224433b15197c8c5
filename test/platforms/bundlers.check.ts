// Bundlers and tracers, each with its output run where users would run it.
import {
  cpSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/child';
import {
  bun,
  describeAll,
  folder,
  install,
  node,
  node24,
  npm,
  packageIn,
  run,
  succeed,
  tarball,
} from './project';

const project = realpathSync(
  install(
    tarball,
    'rollup@4.52.5',
    '@rollup/plugin-commonjs@29.1.2',
    '@rollup/plugin-node-resolve@16.1.0',
    'postject@1.0.0-alpha.6',
  ),
);
const WORKS = { status: 0, output: '0b00 true 7' };
const elsewhere = () => mkdtempSync(join(folder, 'deployed-'));
const toolPath = (name) => JSON.stringify(join(ROOT, 'node_modules', name));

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

/** Hides the build machine's copy of the package meanwhile, since it must not be what loads. */
function awayFromBuild(check) {
  renameSync(join(project, 'node_modules'), join(project, 'away'));
  try {
    check();
  } finally {
    renameSync(join(project, 'away'), join(project, 'node_modules'));
  }
}

/** Runs a file of out/ from another folder: beside no package, beside another version, and beside this one. */
function expectToDeploy(file, launcher = []) {
  const deployed = elsewhere();
  const start = () => run(folder, [...launcher, join(deployed, 'bin', file)]);
  cpSync(join(project, 'out', file), join(deployed, 'bin', file));
  awayFromBuild(() => {
    const alone = start().output;
    expect(alone).toMatch(/keep version [\d.]+ of the package installed beside it.*\nIt tried:/);
    expect(alone).not.toMatch(/^\S*Error: .*compiler/m);

    cpSync(join(project, 'away', 'openssl-bignumber'), packageIn(deployed), { recursive: true });
    expect(start()).toEqual(WORKS);

    const manifest = packageIn(deployed, 'package.json');
    writeFileSync(
      manifest,
      readFileSync(manifest, 'utf8').replace(/"version": ".*"/, '"version": "0.0.1"'),
    );
    expect(start().output).toContain(`${packageIn(deployed)}: it is version 0.0.1`);
  });
}

const BANNER =
  "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);";

test.each([
  ['esbuild', 'main.js', BUNDLERS.esbuild('[]')],
  ['webpack', 'main.js', BUNDLERS.webpack('[]')],
  [
    'esbuild',
    'main.mjs',
    `require(${toolPath('esbuild')}).buildSync({ entryPoints: ['app.js'], bundle: true, minify: true, platform: 'node', format: 'esm', banner: { js: "${BANNER}" }, outfile: 'out/main.mjs' })`,
  ],
  [
    'Rollup',
    'main.mjs',
    `require('rollup').rollup({ input: 'app.js', plugins: [require('@rollup/plugin-node-resolve')(), require('@rollup/plugin-commonjs')()] })
      .then((bundle) => bundle.write({ file: 'out/main.mjs', format: 'es' }))`,
  ],
])("%s's %s loads the package beside it, wherever that is", (_, file, script) => {
  succeed(project, node('-e', script));
  expectToDeploy(file, node());
});

test('a bundle that another program imports looks beside itself', () => {
  succeed(project, node('-e', BUNDLERS.esbuild('[]')));
  const host = join(elsewhere(), 'host.js');
  writeFileSync(host, `require(${JSON.stringify(join(project, 'out', 'main.js'))});`);
  expect(run(folder, node(host))).toEqual(WORKS);
});

/** Starts a bundle that has no package beside it, in a folder that has one. */
function expectToIgnoreWorkingDirectory(file, commandFor) {
  const deployed = join(elsewhere(), file);
  cpSync(join(project, 'out', file), deployed);
  for (const argument of ['word', join(project, 'word')])
    expect(run(project, [...commandFor(deployed), argument]).output).toContain('ERR_BN_LOAD');
}

test('a bundle never loads from the working directory', () => {
  succeed(project, node('-e', BUNDLERS.esbuild('[]')));
  expectToIgnoreWorkingDirectory('main.js', (file) =>
    node('-e', `require(${JSON.stringify(file)})`),
  );
});

test('a bundle takes no diagnostic report, which would wait for every worker', () => {
  succeed(project, node('-e', BUNDLERS.esbuild('[]')));
  const script = "process.report.getReport = () => process.exit(3); require('./out/main.js')";
  expect(run(project, node('-e', script))).toEqual(WORKS);
});

test('a startup snapshot refuses the package, and can load it once it has started', () => {
  writeFileSync(
    join(project, 'snapshot.js'),
    `try { require('openssl-bignumber'); } catch (error) { console.log(error.code); }
     require('node:v8').startupSnapshot.setDeserializeMainFunction(() =>
       require('node:module').createRequire(process.argv[1])('./app.js'));`,
  );
  succeed(project, node('-e', BUNDLERS.esbuild('[]').replace('app.js', 'snapshot.js')));
  const blob = ['--no-warnings', '--snapshot-blob', 'snapshot.blob'];
  expect(succeed(project, node(...blob, '--build-snapshot', 'out/main.js'))).toBe('ERR_BN_LOAD');
  expect(run(project, node(...blob, join(project, 'app.js')))).toEqual(WORKS);
});

describeAll('executables, and Bun', () => {
  test("Bun's executable also finds the package where it was built", () => {
    succeed(project, [bun, 'build', 'app.js', '--compile', '--outfile=out/app']);
    const deployed = join(elsewhere(), 'app');
    cpSync(join(project, 'out', 'app'), deployed);
    expect(run(folder, [deployed])).toEqual(WORKS);
  });

  test.each([
    [['--target=node', '--outfile=out/main.mjs'], 'main.mjs', node()],
    [['--target=bun', '--outfile=out/main.js'], 'main.js', [bun]],
    [['--compile', '--outfile=out/app'], 'app', []],
  ])('bun build %j', (flags, file, launcher) => {
    succeed(project, [bun, 'build', 'app.js', ...flags]);
    expectToDeploy(file, launcher);
  });

  test('a Node single executable', () => {
    succeed(project, node('-e', BUNDLERS.esbuild('[]')));
    const config = { main: 'out/main.js', output: 'sea.blob', disableExperimentalSEAWarning: true };
    writeFileSync(join(project, 'sea.json'), JSON.stringify(config));
    // An official build, since a distribution's may keep Node in a shared library.
    const { path } = node24;
    succeed(project, [path, '--experimental-sea-config', 'sea.json']);
    cpSync(path, join(project, 'out', 'sea'));
    const fuse = '--sentinel-fuse=NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2';
    succeed(project, npm('exec', '--', 'postject', 'out/sea', 'NODE_SEA_BLOB', 'sea.blob', fuse));
    expectToDeploy('sea');
    expectToIgnoreWorkingDirectory('sea', (file) => [file]);
  });
});

test('the files that @vercel/nft traces are enough, on the system that traced them', () => {
  const trace = `require(${toolPath('@vercel/nft')}).nodeFileTrace(['app.js']).then(({ fileList }) => console.log([...fileList].join('\\n')))`;
  const deployed = elsewhere();
  for (const file of succeed(project, node('-e', trace)).split('\n'))
    cpSync(join(project, file), join(deployed, file));
  awayFromBuild(() => expect(run(deployed, node('app.js'))).toEqual(WORKS));

  const prebuilds = packageIn(deployed, 'prebuilds');
  renameSync(join(prebuilds, `${process.platform}-${process.arch}`), join(prebuilds, 'aix-ppc64'));
  expect(run(deployed, node('app.js')).output).toMatch(
    /only for aix-ppc64\..*build the output there/,
  );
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
  awayFromBuild(() => expect(run(deployed, node('index.js'))).toEqual(WORKS));
});
