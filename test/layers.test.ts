import { spawnSync } from 'node:child_process';
import { printed, ROOT, runScript } from './support/child';

test.each([
  ['lib/openssl/bind.ts', "export { gcd } from '../big-number/arithmetic';", true],
  ['lib/core/limits.ts', "import '../openssl';", true],
  ['lib/pool/mod-exp.ts', "require('../big-number');", true],
  ['lib/big-number/bits.ts', "void import('openssl-bignumber/srp6');", true],
  ['lib/big-number/bits.ts', "import '../openssl';", false],
])('in %s, ESLint refuses %s: %p', (file, input, isRefused) => {
  const args = ['node_modules/eslint/bin/eslint.js', '--stdin', `--stdin-filename=${file}`];
  const { stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: ROOT,
    input,
    encoding: 'utf8',
  });
  expect([stderr, stdout.includes('only from the layers below')]).toEqual(['', isRefused]);
});

test('the main entry loads nothing from the layers above it', () => {
  const script = `
    const folders = Object.keys(require.cache).map((path) => /dist.([\\w-]+)/.exec(path)?.[1]);
    console.log(folders.includes('big-number'), folders.some((name) => /srp6|parity|world|cli/.test(name)));`;
  expect(runScript(script)).toEqual(printed('true false'));
});
