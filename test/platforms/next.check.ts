// A Next.js app with one route, built and served as its docs say.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { folder, install, node, packageIn, succeed, tarball } from './project';

const next = (...args) => node(join('node_modules', 'next', 'dist', 'bin', 'next'), ...args);
const env = { ...process.env, NODE_ENV: undefined, NEXT_TELEMETRY_DISABLED: '1' };

function newApp(version) {
  const project = install(tarball, `next@${version}`, 'react@19.3.1', 'react-dom@19.3.1');
  mkdirSync(join(project, 'app'));
  writeFileSync(
    join(project, 'app', 'route.js'),
    `import { classic } from 'openssl-bignumber/srp6';
     export const GET = () => Response.json(classic.checkPassword('a', 'b', classic.register('a', 'b')));`,
  );
  return project;
}

function build(project, config, ...flags) {
  writeFileSync(join(project, 'next.config.js'), `module.exports = ${JSON.stringify(config)};`);
  const output = succeed(project, next('build', ...flags), { env });
  expect(output).not.toMatch(/warning|critical/i);
  return output;
}

function standalone(project, config) {
  build(project, { output: 'standalone', ...config });
  const deployed = mkdtempSync(join(folder, 'deployed-'));
  cpSync(join(project, '.next', 'standalone'), deployed, {
    recursive: true,
    verbatimSymlinks: true,
  });
  return deployed;
}

/** The route's answer, and then all that the server printed. */
async function ask(cwd, [program, ...args]) {
  const probe = createServer();
  await once(probe.listen(0, '127.0.0.1'), 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');

  const server = spawn(program, args, { cwd, env: { ...env, PORT: port, HOSTNAME: '127.0.0.1' } });
  const closed = once(server, 'close');
  let answer;
  let log = '';
  try {
    await new Promise((resolve, reject) => {
      for (const stream of [server.stdout, server.stderr])
        stream.on('data', (text) => (log += text).includes('Ready') && resolve());
      closed.then(() => reject(new Error(log)), reject);
    });
    answer = await (await fetch(`http://127.0.0.1:${port}/`)).text();
  } finally {
    server.kill('SIGKILL');
    await closed;
  }
  return `${answer}\n${log}`;
}

/** Checks that an output without the binary names a setting, and that the setting works. */
async function expectSettingToWork(project, deployed) {
  expect(await ask(deployed, node('server.js'))).toContain(
    "serverExternalPackages: ['openssl-bignumber']",
  );
  const external = standalone(project, { serverExternalPackages: ['openssl-bignumber'] });
  expect(await ask(external, node('server.js'))).toMatch(/^true\n/);
}

const start = (project) => ask(project, next('start', '--hostname=127.0.0.1'));

describe('Next.js 16', () => {
  const project = newApp('16.5.2');

  test.each([
    ['Turbopack', []],
    ['webpack', ['--webpack']],
  ])('builds with %s and runs, with no setting', async (bundler, flags) => {
    expect(build(project, {}, ...flags)).toContain(`(${bundler})`);
    expect(await start(project)).toMatch(/^true\n/);
  });

  test('standalone output runs, and without its binary names a setting that works', async () => {
    const deployed = standalone(project);
    expect(await ask(deployed, node('server.js'))).toMatch(/^true\n/);
    rmSync(packageIn(deployed), { recursive: true });
    await expectSettingToWork(project, deployed);
  });
});

test('Next.js 15 runs with no setting, but its standalone output needs one', async () => {
  const project = newApp('15.5.31');
  const deployed = standalone(project);
  expect(await start(project)).toMatch(/^true\n/);
  await expectSettingToWork(project, deployed);
});
