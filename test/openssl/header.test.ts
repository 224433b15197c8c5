// Every function in Node's bn.h is in the raw binding, or CONTRIBUTING.md says why it is left out.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as raw from 'openssl-bignumber/openssl';
import { ROOT } from '../support/child';

const prefix = process.env.npm_config_nodedir ?? dirname(dirname(process.execPath));
const HEADER = join(prefix, 'include', 'node', 'openssl', 'bn.h');

(existsSync(HEADER) ? test : test.skip)('each BN_* function is bound or left out, not both', () => {
  const code = readFileSync(HEADER, 'utf8').replace(/\/\*[^]*?\*\//g, '');
  const declared = new Set(code.match(/\bBN_(?![A-Z\d_]+\()\w+(?=\()/g));
  const guide = readFileSync(join(ROOT, 'CONTRIBUTING.md'), 'utf8');
  const [section] = /### Functions that are left out[^#]*/.exec(guide);
  const rows = section.split('\n').filter((line) => line.startsWith('| `'));
  const leftOut = rows.flatMap((row) =>
    row
      .split('|')[1]
      .match(/BN_[\w*]+/g)
      .map((name) => new RegExp(`^${name.replaceAll('*', '.*')}$`)),
  );
  expect(declared.size).toBeGreaterThan(190);
  expect(
    [...declared].filter((name) => name in raw === leftOut.some((pattern) => pattern.test(name))),
  ).toEqual([]);
});
