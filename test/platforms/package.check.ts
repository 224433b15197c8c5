// The ways to install and import the package.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { logIn, open } from '../examples/realm/client';
import { ROOT } from '../support/child';
import { deadLinks } from '../support/links';
import { samplesIn } from '../support/samples';
import { folder, install, node, npm, packageIn, quiet, run, succeed, tarball } from './project';

const project = install(tarball);
const ENTRIES = ['', '/openssl', '/srp6', '/world', '/parity'].map(
  (path) => `openssl-bignumber${path}`,
);
const tool = (script, ...args) => node(join(ROOT, 'node_modules', script), ...args);

test('an ordinary install compiles nothing, and loading prints nothing', () => {
  expect(existsSync(packageIn(project, 'build'))).toBe(false);
  expect(run(project, node('-e', ENTRIES.map((entry) => `require('${entry}');`).join('')))).toEqual(
    quiet,
  );
});

test('npx runs the command from the tarball, with no install', () => {
  const bare = mkdtempSync(join(folder, 'bare-'));
  writeFileSync(join(bare, 'port.js'), 'exports.BN_add = (a, b) => a + b;');
  const npx = npm('exec', '--yes', `--cache=${join(bare, 'cache')}`, `--package=${tarball}`, '--');
  expect(succeed(bare, [...npx, 'openssl-bignumber', 'check', '--module', './port.js'])).toContain(
    'OK: 0 differences in 1 function',
  );
});

test('the tarball holds only what users need', () => {
  const files = readdirSync(packageIn(project), { recursive: true }).filter((file) =>
    statSync(packageIn(project, file)).isFile(),
  );
  const NEEDED =
    /^(package\.json|README\.md|CHANGELOG\.md|SECURITY\.md|LICENSE|dist\/.*\.(c?js|d\.c?ts)|dist\/addon\/.*|examples\/parity\/[\w.-]+|examples\/(realm\/)?[\w-]+\.ts|docs\/[\w-]+\.(md|svg)|native\/[\w/]+\.(cc|h)|prebuilds\/(.*\.node|README\.md))$/;
  expect(files).toContain(join('dist', 'addon', 'binding.gyp'));
  expect(files.filter((file) => !NEEDED.test(file.replaceAll('\\', '/')))).toEqual([]);
  expect(
    readdirSync(join(project, 'node_modules')).filter((name) => !name.startsWith('.')),
  ).toEqual(['node-gyp-build', 'openssl-bignumber']);
});

test("the manual's command starts the example realm, and a client logs in", async () => {
  const [command] = samplesIn('docs/srp6.md', 'sh');
  const [, script] = command.code.trim().split(' ');
  const realm = spawn(process.execPath, [script, '0', '0'], { cwd: project });
  try {
    const [output] = await Promise.race([once(realm.stdout, 'data'), once(realm.stderr, 'data')]);
    expect(String(output)).toMatch(/^Logon on/);
    const link = await open(Number(/(?<=:)\d+/.exec(output)));
    const { success } = await logIn(link, 'PLAYER', 'PLAYER');
    expect(await link.read(32)).toEqual(success);
  } finally {
    realm.kill();
  }
});

test('every link in the packed docs leads to a packed file', () => {
  const pages = readdirSync(packageIn(project), { recursive: true }).filter((file) =>
    /^(docs.)?[\w-]+\.md$/.test(file),
  );
  expect(pages).toContain('README.md');
  expect(deadLinks(packageIn(project), pages)).toEqual([]);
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

test('the command is installed, and checks a driver', () => {
  const driver =
    "require('node:readline').createInterface({ input: process.stdin }).on('line', (line) => console.log('ok\\t' + line.split('\\t')[1]))";
  writeFileSync(join(project, 'driver.js'), driver);
  const check = npm(
    'exec',
    '--',
    'openssl-bignumber',
    'check',
    '--only=BN_bn2dec',
    '--',
    ...node('driver.js'),
  );
  expect(succeed(project, check)).toContain('OK: 0 differences');
});
