// The package managers, the build from source, and an install from git.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../support/child';
import {
  CATCH,
  describeAll,
  folder,
  HOST,
  HOST_FROM_SOURCE,
  install,
  keepOnlyBuildTools,
  managers,
  newProject,
  node,
  node24,
  npm,
  packageIn,
  registry,
  reportOf,
  succeed,
  tarball,
} from './project';

const gitUrl = (repository) => `git+${pathToFileURL(repository)}`;
// But for one about the machine's own npm settings.
const WARNING = /warn(?! Unknown \w+ config)|ignored build|must be built|node-gyp@/i;

/** Takes the binaries away, and follows the advice of the error that comes of it. */
function expectAdviceToWork(project, npx) {
  rmSync(packageIn(project, 'prebuilds'), { recursive: true });
  const message = reportOf(project, node('-e', CATCH));
  expect(message).toContain(`could not load a binary for ${process.platform}-${process.arch}`);
  succeed(project, [...npx, .../"npx (.*?)"/.exec(message)[1].split(' ')]);
  expect(reportOf(project)).toBe(HOST_FROM_SOURCE);
  expect(readdirSync(packageIn(project)).filter((name) => name.startsWith('.'))).toEqual([]);
}

test('with no binary, the error names the platform and a fix that works', () => {
  expectAdviceToWork(install(tarball), npm('exec', '--'));
});

test('a tarball from another system gets an error that names that system', () => {
  const project = install(tarball);
  rmSync(packageIn(project, 'prebuilds'), { recursive: true });
  mkdirSync(packageIn(project, 'prebuilds', 'aix-ppc64'), { recursive: true });
  expect(reportOf(project, node('-e', CATCH))).toMatch(
    /^ERR_BN_LOAD .* a binary only for aix-ppc64\. Install a tarball that "npm pack" has made on/,
  );
});

test("another system's build in a copied node_modules gives way to the prebuilt binary", () => {
  const project = install(tarball);
  mkdirSync(packageIn(project, 'build', 'Release'), { recursive: true });
  writeFileSync(packageIn(project, 'build', 'Release', 'openssl_bignumber.node'), 'x'.repeat(999));
  expect(reportOf(project)).toBe(HOST);
});

test.each([{ name: '@me/fork' }, { version: '9.9.9-patched.1' }])(
  'a fork with %j loads',
  (change) => {
    const project = install(tarball);
    const manifest = packageIn(project, 'package.json');
    writeFileSync(manifest, JSON.stringify({ ...JSON.parse(readFileSync(manifest)), ...change }));
    expect(reportOf(project, node('-e', CATCH))).toBe('loaded');
  },
);

test('methods first called after the package has gone from the disk work', () => {
  const script = `
    const { BigNumber } = require('openssl-bignumber');
    require('node:fs').rmSync('node_modules/openssl-bignumber/dist', { recursive: true });
    new BigNumber(9).sqrt().modInverse(7).nextPrimeAsync().then((prime) => console.log(prime.toBase64Url()));`;
  expect(succeed(install(tarball), node('-e', script))).toBe('Bw');
});

test('an install from git, at the last commit, runs', () => {
  expect(reportOf(install(gitUrl(ROOT)))).toBe(HOST);
});

describeAll('other package managers', () => {
  const npm12 = (...args) => [node24.path, managers.npm12, ...args];
  const clone = join(folder, 'clone');

  beforeAll(() => {
    succeed(folder, ['git', 'clone', '--quiet', ROOT, clone]);
    keepOnlyBuildTools(clone);
  });

  test('each is the version that it is named for', () => {
    const commands = [node(managers.npm10), npm12(), [managers.pnpm], node(managers.yarn)];
    const majors = commands.map(
      (command) => /^\d+(?=\.)/m.exec(succeed(folder, [...command, '--version']))[0],
    );
    expect(majors).toEqual(['10', '12', '12', '4']);
  });

  test('npm 10 installs from git', () => {
    const project = newProject();
    succeed(project, node(managers.npm10, 'install', '--no-audit', gitUrl(clone)));
    expect(reportOf(project)).toBe(HOST);
  });

  test('npm 12 installs from git, with the flag in the docs', () => {
    const project = newProject();
    succeed(project, npm12('install', '--no-audit', '--allow-git=all', gitUrl(clone)));
    expect(reportOf(project)).toBe(HOST);
  });

  test('npm 12 installs with no warning, and with no binary the fix works', () => {
    const project = newProject();
    expect(succeed(project, npm12('install', '--no-audit', tarball))).not.toMatch(WARNING);
    expectAdviceToWork(project, npm12('exec', '--'));
  });

  test('pnpm installs with no warning', () => {
    const project = newProject();
    const output = succeed(project, [
      managers.pnpm,
      'add',
      `--store-dir=${join(folder, 'pnpm')}`,
      `--registry=${registry()}`,
      tarball,
    ]);
    expect([output, reportOf(project)]).toEqual([expect.not.stringMatching(WARNING), HOST]);
  });

  test("Yarn installs with no warning and no node-gyp, and runs under Plug'n'Play", () => {
    const project = newProject();
    const settings = {
      npmRegistryServer: registry(),
      globalFolder: join(folder, 'yarn'),
      enableTelemetry: false,
      enableImmutableInstalls: false,
    };
    writeFileSync(join(project, '.yarnrc.yml'), JSON.stringify(settings));
    const output = succeed(
      project,
      node(managers.yarn, 'add', `openssl-bignumber@file:${tarball}`),
    );
    expect(output + readFileSync(join(project, 'yarn.lock'), 'utf8')).not.toMatch(WARNING);
    expect(reportOf(project, node(managers.yarn, 'node', '-e', CATCH))).toBe('loaded');
    // Yarn lets `import` find packages only when asked to.
    writeFileSync(
      join(project, '.yarnrc.yml'),
      JSON.stringify({ ...settings, pnpEnableEsmLoader: true }),
    );
    succeed(project, node(managers.yarn, 'install'));
    expect(reportOf(project, node(managers.yarn, 'node', 'consumer.mjs'))).toBe(HOST);
  });
});
