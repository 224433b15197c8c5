import { printed, runScript } from './support/child';
import { sweep } from './support/sweeps';

sweep('ESLint refuses an import from a higher layer, however it is written', () => {
  const cases = [
    ['lib/openssl/bind.ts', "export { gcd } from '../big-number/arithmetic';", true],
    ['lib/core/limits.ts', "import '../openssl';", true],
    ['lib/pool/mod-exp.ts', "require('../big-number');", true],
    ['lib/big-number/bits.ts', "void import('openssl-bignumber/srp6');", true],
    ['lib/big-number/bits.ts', "import '../openssl';", false],
  ];
  const script = `
    const eslint = new (require('eslint').ESLint)({ overrideConfig: require('typescript-eslint').configs.disableTypeChecked });
    const isRefused = async ([filePath, code]) => JSON.stringify(await eslint.lintText(code, { filePath })).includes('layers below');
    Promise.all(${JSON.stringify(cases)}.map(isRefused)).then((verdicts) => console.log(verdicts.join()));`;
  expect(runScript(script)).toEqual(printed(cases.map(([, , isRefused]) => isRefused).join()));
});

test('the main entry loads nothing from the layers above it', () => {
  const script = `
    const folders = Object.keys(require.cache).map((path) => /dist.([\\w-]+)/.exec(path)?.[1]);
    console.log(folders.includes('big-number'), folders.some((name) => /srp6|parity|world|cli/.test(name)));`;
  expect(runScript(script)).toEqual(printed('true false'));
});
