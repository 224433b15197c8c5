import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { BigNumber } from 'openssl-bignumber';
import * as raw from 'openssl-bignumber/openssl';
import * as srp6 from 'openssl-bignumber/srp6';
import * as world from 'openssl-bignumber/world';
import { METHODS } from './parity/rows';
import { printed, ROOT, runNode, runNodeAsync } from './support/child';
import { deadLinks } from './support/links';
import { printedBy, samplesIn } from './support/samples';
import { sweep } from './support/sweeps';

const read = (page) => readFileSync(join(ROOT, page), 'utf8');
const PAGES = [
  'README.md',
  'CHANGELOG.md',
  'CONTRIBUTING.md',
  'SECURITY.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

const TYPESCRIPT = {
  loader: 'ts',
  tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
};
// The samples of docs/accounts.md need a database, so test/examples/accounts runs them.
const SAMPLES = PAGES.filter((page) => page !== 'docs/accounts.md').flatMap((page) =>
  samplesIn(page, 'js', 'ts').map(({ language, code }, i) => [page, i + 1, code, language]),
);

for (const [page, number, code, language] of SAMPLES) {
  // The kit's samples run a check at its default size.
  const testOrSweep = code.includes('openssl-bignumber/parity') ? sweep : test;
  testOrSweep.concurrent(`${page}: sample ${number} prints what its comments say`, async () => {
    const type = /^import /m.test(code) ? 'module' : 'commonjs';
    const script = language === 'ts' ? transformSync(code, TYPESCRIPT).code : code;
    expect(await runNodeAsync([`--input-type=${type}`, '-e', script])).toEqual(
      printed(printedBy(code)),
    );
  });
}

test.each([
  ['login', 2],
  ['rsa', 3],
])('examples/%s.ts passes its %i checks', (name, checks) => {
  const { status, stdout } = runNode([join('dist', 'examples', `${name}.js`)]);
  expect([status, stdout.match(/^OK: /gm).length]).toEqual([0, checks]);
});

test('examples/other-games.ts reads a block with a sign byte, and agrees on a secret', () => {
  expect(runNode([join('dist', 'examples', 'other-games.js')]).stdout).toMatch(
    /^A block of 65 bytes holds player:secret\nThe server has (\w{32})\nThe client has \1$/,
  );
});

test('examples/login.ts exits non-zero on a mismatch', () => {
  const code = read('dist/examples/login.js').replace("password: 'PLAYER'", "password: 'OTHER'");
  expect(runNode(['-e', code])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('MISMATCH'),
  });
});

const members = [BigNumber, BigNumber.prototype].flatMap((owner) =>
  Object.getOwnPropertyNames(owner).filter(
    (name) => typeof owner[name] === 'function' && name !== 'constructor',
  ),
);

test.each([
  ['docs/api.md', members],
  ['docs/srp6.md docs/accounts.md', [srp6, srp6.classic, world].flatMap(Object.keys)],
  ['docs/openssl.md', Object.keys(raw)],
  ['docs/semantics.md', members],
  ['docs/drivers.md', METHODS],
])('%s names every public function', (pages, names) => {
  const text = pages.split(' ').map(read).join();
  expect(names.filter((name) => !new RegExp(`[\`.]${name}\\b`).test(text))).toEqual([]);
});

test("the README's speeds are those of docs/performance.md", () => {
  const script = `
    import { readFileSync } from 'node:fs';
    import { headlineCells } from './scripts/bench-headline.mjs';
    console.log(JSON.stringify(headlineCells(readFileSync('docs/performance.md', 'utf8'))));`;
  const shown = /<!-- headline -->([^]*?)<!-- end -->/
    .exec(read('README.md'))[1]
    .trim()
    .split('\n');
  expect(shown.toSpliced(1, 1).map((line) => line.split(/ *\| */).slice(1, -1))).toEqual(
    JSON.parse(runNode(['--input-type=module', '-e', script]).stdout),
  );
});

test('every link leads to a file, and to its heading', () => {
  expect(deadLinks(ROOT, PAGES)).toEqual([]);
});
