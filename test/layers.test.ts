import { printed, runScript } from './support/child';
import { sweep } from './support/sweeps';

sweep(
  "ESLint refuses an import from a higher layer, however it is written, and Node's pool",
  () => {
    const cases = [
      ['lib/openssl/bind.ts', "export { gcd } from '../big-number/arithmetic';", true],
      ['lib/core/limits.ts', "import '../openssl';", true],
      ['lib/pool/mod-exp.ts', "require('../big-number');", true],
      ['lib/big-number/bits.ts', "void import('openssl-bignumber/srp6');", true],
      ['lib/big-number/bits.ts', "import '../openssl';", false],
      ['lib/srp6/hash.ts', "Buffer.from('a');", true],
      ['lib/world/proof.ts', 'const { concat } = Buffer;', true],
      ['lib/world/proof.ts', 'Buffer.alloc(1);', false],
    ];
    const script = `
    const eslint = new (require('eslint').ESLint)({ overrideConfig: require('typescript-eslint').configs.disableTypeChecked });
    const isRefused = async ([filePath, code]) => /layers below|shared pool/.test(JSON.stringify(await eslint.lintText(code, { filePath })));
    Promise.all(${JSON.stringify(cases)}.map(isRefused)).then((verdicts) => console.log(verdicts.join()));`;
    expect(runScript(script)).toEqual(printed(cases.map(([, , isRefused]) => isRefused).join()));
  },
);

test('the main entry loads nothing from the layers above it', () => {
  const script = `
    const folders = Object.keys(require.cache).map((path) => /dist.([\\w-]+)/.exec(path)?.[1]);
    console.log(folders.includes('big-number'), folders.some((name) => /srp6|parity|world|cli/.test(name)));`;
  expect(runScript(script)).toEqual(printed('true false'));
});
