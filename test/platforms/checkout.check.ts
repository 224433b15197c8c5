// A new checkout of the last commit, with a space in its own path and in Node's.
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  utimesSync,
} from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { version } from '../../package.json';
import { ROOT } from '../support/child';
import {
  describeAll,
  folder,
  keepOnlyBuildTools,
  managers,
  newProject,
  node24,
  ran,
  registry,
  reportOf,
  succeed,
  tarball,
} from './project';

/** The files in a tarball, with the binary of only one platform. Yarn 1 lists folders too. */
const filesIn = (packed) =>
  succeed(folder, ['tar', '-tzf', packed])
    .split('\n')
    .filter((path) => /\.\w+$/.test(path) && !/prebuilds\/(?!linux-x64.*glibc)/.test(path))
    .sort();

describeAll('a checkout', () => {
  const home = mkdtempSync(join(folder, 'home-'));
  const [checkout, nodedir] = ['my checkout', 'my node'].map((name) => join(home, name));
  const node = join(nodedir, 'bin', 'node');
  const env = {
    ...process.env,
    npm_config_nodedir: nodedir,
    YARN_NPM_REGISTRY_SERVER: registry(),
    YARN_GLOBAL_FOLDER: join(folder, 'yarn'),
    YARN_ENABLE_TELEMETRY: '0',
    PATH: `${dirname(node)}${delimiter}${process.env.PATH}`,
  };
  const npm = (cwd, ...args) => succeed(cwd, [node, process.env.npm_execpath, ...args], { env });

  beforeAll(() => {
    // Node 24 would compile as C++20.
    cpSync(dirname(dirname(node24.path)), nodedir, { recursive: true });
    succeed(home, ['git', 'clone', '--quiet', ROOT, checkout]);
  });

  test('installs from its folder', () => {
    const project = newProject();
    npm(project, 'install', '--no-audit', checkout);
    expect(reportOf(project, [node, 'consumer.mjs'])).toBe(
      ran('linux-x64', `node ${node24.version}`),
    );
  });

  test('installs its command globally', () => {
    keepOnlyBuildTools(checkout);
    rmSync(join(checkout, 'node_modules'), { recursive: true });
    npm(home, 'install', '--global', '--prefix', home, checkout);
    const command = join(home, 'bin', 'openssl-bignumber');
    expect(succeed(home, [command, '--version'], { env })).toContain(version);
  });

  /** Packs the checkout, checks that it is unchanged, and returns what the command printed. */
  function expectToPack(command) {
    const { status, stdout, stderr } = spawnSync(command[0], command.slice(1), {
      cwd: checkout,
      env,
      encoding: 'utf8',
    });
    expect({ status, stderr }).toMatchObject({ status: 0 });
    expect(succeed(checkout, ['git', 'status', '--short'])).toBe('');
    const packed = join(
      checkout,
      readdirSync(checkout).find((name) => name.endsWith('.tgz')),
    );
    expect(filesIn(packed)).toEqual(filesIn(tarball));
    const manifest = succeed(home, ['tar', '-xzOf', packed, 'package/package.json']);
    expect(JSON.parse(manifest).scripts).not.toHaveProperty('prepare');
    rmSync(packed);
    return stdout;
  }

  test('is packed by npm pack --json, which prints only JSON', () => {
    const printed = expectToPack([node, process.env.npm_execpath, 'pack', '--json']);
    expect(JSON.stringify(JSON.parse(printed))).toContain(`openssl-bignumber-${version}.tgz`);
  });

  test.each([
    ['pnpm', () => [managers.pnpm]],
    ['Yarn 1', () => [node, managers.yarn1]],
  ])('is packed by %s, with nothing installed', (_, manager) => {
    rmSync(join(checkout, 'node_modules'), { recursive: true });
    expectToPack([...manager(), 'pack']);
  });

  test('builds as C++17, then compiles only after a change, and builds after a move', () => {
    const LOGIN = 'OK: client and server agree';
    expect(npm(checkout, 'start')).toContain(LOGIN);
    const makefile = readFileSync(join(checkout, 'build', 'openssl_bignumber.target.mk'), 'utf8');
    expect(new Set(makefile.match(/-std=\S+/g))).toEqual(new Set(['-std=c++17']));

    const compiled = () => npm(checkout, 'start').match(/\w+\.o$/gm);
    expect(compiled()).toBeNull();
    utimesSync(join(checkout, 'native', 'primes', 'scan.cc'), new Date(), new Date());
    expect(compiled()).toEqual(['all_sources.o']);

    const moved = join(folder, 'moved');
    renameSync(checkout, moved);
    expect(npm(moved, 'start')).toContain(LOGIN);
    renameSync(moved, checkout);
  });

  // Yarn 4 runs no script before it has installed.
  test('is packed by Yarn 4 after its install, whose lock file stays usable', () => {
    rmSync(join(checkout, 'node_modules'), { recursive: true });
    succeed(checkout, [node, managers.yarn, 'install'], { env });
    expectToPack([node, managers.yarn, 'pack']);
    expect(succeed(checkout, [node, managers.yarn, 'run', 'postpack'], { env })).toBe('');
  });
});
