// Whether this run tests what it is meant to. The loader would fall back to a stale prebuilt binary
// if the fresh build did not load, and every other test would pass.
import { readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { addon } from '../lib/core/addon';
import { SOURCE_BUILD } from '../lib/core/loading/search';
import { scripts } from '../package.json';
import { printed, ROOT, runScript } from './support/child';
import { sized } from './support/sweeps';

const fresh = realpathSync(join(process.env.OPENSSL_BIGNUMBER_PREBUILD || ROOT, SOURCE_BUILD));

test('the tests load the binary that has just been built', () => {
  expect(addon).toBe(jest.requireActual(fresh));
});

test('so do the processes that they start', () => {
  const script =
    "console.log(Object.keys(require.cache).filter((file) => file.endsWith('.node')).join())";
  expect(runScript(script)).toEqual(printed(fresh));
});

// "npm pack" takes it out for a moment. If that was interrupted, run "npm run postpack".
test('package.json has its prepare script', () => {
  expect(scripts.prepare).toBe('node scripts/prepare.mjs');
});

const promisesSweeps = /^test:(sweeps|sanitize)$/.test(process.env.npm_lifecycle_event);
(promisesSweeps ? test : test.skip)('the sweeps run at full size', () => {
  expect(sized('quick', 'full')).toBe('full');
});

const isLinuxX64 = process.platform === 'linux' && process.arch === 'x64';
(isLinuxX64 && !process.env.OPENSSL_ia32cap ? test : test.skip)(
  'exponentiations are paired by default just if the processor has IFMA',
  () => {
    const hasIfma = readFileSync('/proc/cpuinfo', 'utf8').includes('avx512ifma');
    expect(addon.hasPairedPath(1024)).toBe(hasIfma);
  },
);
