// A new checkout of the last commit, with a space in its own path and in Node's.
import { cpSync, mkdtempSync, readFileSync, renameSync, rmSync, utimesSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { version } from '../../package.json';
import { ROOT } from '../support/child';
import { describeAll, folder, newProject, node24, ran, reportOf, succeed } from './project';

describeAll('a checkout', () => {
  const home = mkdtempSync(join(folder, 'home-'));
  const [checkout, nodedir] = ['my checkout', 'my node'].map((name) => join(home, name));
  const node = join(nodedir, 'bin', 'node');
  const env = {
    ...process.env,
    npm_config_nodedir: nodedir,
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
    rmSync(join(checkout, 'node_modules'), { recursive: true });
    npm(home, 'install', '--global', '--prefix', home, checkout);
    const command = join(home, 'bin', 'openssl-bignumber');
    expect(succeed(home, [command, '--version'], { env })).toContain(version);
  });

  test('is unchanged by npm pack', () => {
    npm(checkout, 'pack', `--pack-destination=${home}`);
    expect(succeed(checkout, ['git', 'status', '--short'])).toBe('');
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
  });
});
