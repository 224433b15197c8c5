// Ports that hang or die: the report names the exact request, and keeps the other results.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sized, sweep, thinned } from '../../support/sweeps';
import { checkWith, command, HANG } from '../../support/command';

const cases = sized(300, 4000);
const check = checkWith(cases);

const outcomeOf = ({ status, stdout }) => ({ status, ...JSON.parse(stdout) });

/** A driver that is wrong for large sums, and runs the code `stop` if `isHit`. It buffers `size` bytes. */
const stopping = (size, isHit, stop) => `
  let held = '';
  const flush = (count) => { require('node:fs').writeFileSync(1, held.slice(0, count)); held = held.slice(count); };
  let seen = 0;
  each((sum, operands) => {
    if (${isHit}) { ${stop} }
    held += 'ok\\t' + (sum > 10n ** 90n ? 1 : sum) + '\\n';
    while (held.length >= ${size}) flush(${size > 1 ? size : Infinity});
  }).on('close', () => flush(Infinity));`;

const DIE = 'process.exit(3)';

async function expectStopReported(_, size, stop, error) {
  const run = await check(
    stopping(size, "operands === '3 -2'", stop),
    '--json',
    `--timeout=${stop === HANG ? 2 : 30}`,
  );
  expect(outcomeOf(run)).toMatchObject({
    status: 2,
    ok: false,
    differences: [
      {
        kind: 'value',
        actual: '1',
        // A line that the stop cut short must not be reported as a wrong sum.
        expected: expect.stringMatching(/^\d{91,}$/),
      },
      { kind: 'stopped', args: ['3', '-2'], expected: '1', actual: { error } },
    ],
  });
}

test.concurrent.each([['dies', 1, DIE, 'exited with code 3']])(
  'the request is found on which a driver %s',
  expectStopReported,
);

sweep.concurrent.each([
  ['dies with half a line in its buffer', 101, DIE, 'exited with code 3'],
  ['hangs', 1, HANG, 'was silent for 2 s'],
  ['ends quietly, and never flushed', Infinity, 'process.exit(0)', 'exited with code 0'],
  ['hangs, and does not flush', 8192, HANG, 'was silent for 2 s'],
])('the request is found on which a driver %s', expectStopReported);

test.concurrent(
  "after three stops a function gets only a login's calls, and the other functions continue",
  async () => {
    const script = "each((sum) => sum === undefined ? console.log('ok\\t0') : process.exit(3))";
    expect(outcomeOf(await check(script, '--json', '--only=BN_cmp'))).toMatchObject({
      status: 2,
      checked: ['BN_add', 'BN_cmp'],
      differences: [
        { kind: 'stopped', count: 4, inLogin: { count: 1 } },
        { operation: 'BN_cmp', kind: 'value' },
      ],
      warnings: [expect.stringContaining('BN_add stopped 3 times')],
    });
  },
);

sweep.concurrent(
  'allowed stops end the cases of their region only, and do not decide the exit code',
  async () => {
    const run = await check(
      stopping(1, "operands.includes('-')", DIE),
      '--json',
      '--allow=BN_add:stopped:negative',
    );
    expect(outcomeOf(run)).toMatchObject({
      status: 1,
      differences: [{ kind: 'value' }, { kind: 'stopped', allowed: true }],
    });
  },
);

sweep.concurrent('a stop that cannot be reproduced is still reported', async () => {
  const run = await check(stopping(1, `++seen === ${cases - 2}`, DIE), '--json');
  expect(outcomeOf(run)).toMatchObject({
    status: 2,
    differences: [
      { kind: 'value' },
      { kind: 'stopped', count: 1, note: expect.stringContaining('an earlier request') },
    ],
  });
});

describe('--module', () => {
  const folder = mkdtempSync(join(tmpdir(), 'module-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  function checkModule(name, code, ...options) {
    writeFileSync(join(folder, name), code);
    return command('check', '--cases=100', '--json', '--module', join(folder, name), ...options);
  }

  test.concurrent.each(
    thinned(
      [
        ['plain.cjs', 'module.exports = { BN_add: (a, b) => a + b }; setInterval(() => {}, 1000);'],
        ['default.mjs', 'export default { BN_add: async (a, b) => a + b };'],
        ['named.mjs', 'export const BN_add = (a, b) => a + b;'],
        [
          'compiled.cjs',
          'exports.__esModule = true; exports.default = { BN_add: (a, b) => a + b };',
        ],
      ],
      4,
    ),
  )('%s is a port', async (name, code) => {
    const run = await checkModule(name, code, '--only=BN_add');
    expect(outcomeOf(run)).toMatchObject({ status: 0, checked: ['BN_add'] });
  });

  test.concurrent('a port may print, throw, return any type, and die', async () => {
    const code = `console.log('hello'); module.exports = {
      BN_add: (a, b) => (a === 2n && b === 1n ? process.exit(9) : a + b),
      BN_sub: (a, b) => Number(a - b),
      BN_mul: () => () => 1,
      BN_sqr() { throw { why: 1 }; },
    };`;
    const run = await checkModule('odd.cjs', code, '--only=BN_add,BN_sub,BN_mul,BN_sqr');
    expect(run.stderr).toContain('hello');
    expect(outcomeOf(run)).toMatchObject({
      status: 2,
      differences: [
        { kind: 'stopped', args: ['2', '1'] },
        { kind: 'value', expected: '0', actual: 0 },
        { kind: 'value' },
        { kind: 'refused', actual: { error: '{ why: 1 }' } },
      ],
    });
  });

  sweep.concurrent('a class is also checked with sequences', async () => {
    const code = `module.exports = class extends require(${JSON.stringify(process.cwd())}).BigNumber {
      add(y) { return this.addAssign(y); }
    };`;
    expect(
      outcomeOf(await checkModule('class.cjs', code, '--class', '--only=add,getBytes')),
    ).toMatchObject({
      status: 1,
      differences: [{ operation: 'add', note: expect.stringContaining('its object') }],
    });
  });

  sweep.concurrent('a class gets views, and may return plain arrays', async () => {
    const code = `module.exports = class extends require(${JSON.stringify(process.cwd())}).BigNumber {
      setBinary(bytes, little) { super.setBinary(new Uint8Array(bytes.buffer), little); }
      toByteVector(size, little) { return [...super.toByteVector(size, little)]; }
    };`;
    const run = await checkModule('bytes.cjs', code, '--class', '--only=setBinary,toByteVector');
    expect(outcomeOf(run).differences).toMatchObject([
      { operation: 'setBinary', note: expect.stringContaining('byteOffset') },
    ]);
  });

  sweep.concurrent("a class may be a module's only named export", async () => {
    const code = 'export class BigNum { setDecStr() {} }';
    expect((await checkModule('named-class.mjs', code, '--class')).stderr).toContain(
      "class's asDecStr must be",
    );
  });

  sweep.concurrent('for a class without --class, the error suggests --class', async () => {
    expect(await checkModule('flagless.cjs', 'exports.BigNumber = class {}')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('use checkClass or --class'),
    });
  });

  sweep.concurrent(
    'a module that is not a valid port ends the run, and the error says why',
    async () => {
      expect(await checkModule('misspelt.cjs', 'exports.BN_ad = () => 1')).toMatchObject({
        status: 2,
        stdout: '',
        stderr: expect.stringContaining('did you mean BN_add?'),
      });
    },
  );
});
