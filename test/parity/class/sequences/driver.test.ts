// Sequences through a driver: drivers that do not support them, and ports that die during one.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../../../support/child';
import { sweep, thinned } from '../../../support/sweeps';
import { command, HANG } from '../../../support/command';

/** A driver for `add`, which runs the code `other` for any other request. */
const singlesOnly = (other) => `
  require('node:readline').createInterface({ input: process.stdin }).on('line', (line) => {
    const [name, x, y] = line.split('\\t');
    if (name === 'add') console.log('ok\\t' + (BigInt(x) + BigInt(y)));
    else { ${other} }
  });`;

const check = async (...args) => {
  const { status, stdout, stderr } = await command(
    'check',
    '--class',
    '--cases=60',
    '--json',
    ...args,
  );
  return { status, stderr, ...JSON.parse(stdout) };
};

test.concurrent.each(
  thinned(
    [
      ['says unsupported', "console.log('unsupported')"],
      ['responds with an error', "console.log('error\\tno such method')"],
      ['dies', 'BigInt(x)'],
      ['prints something else', "console.log('what?')"],
      ['does nothing', ''],
      ['gives a wrong result', "console.log('ok\\t1')"],
    ],
    3,
  ),
)('a driver that %s when it gets a sequence passes, with a warning', async (_, other) => {
  expect(await check('--only=add', '--', process.execPath, '-e', singlesOnly(other))).toMatchObject(
    {
      status: 0,
      stderr: '',
      warnings: [expect.stringContaining('does not answer "sequence"'), expect.anything()],
    },
  );
});

describe('when a port dies', () => {
  const folder = mkdtempSync(join(tmpdir(), 'sequences-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  function checkWith(name, methods, ...options) {
    const port = join(folder, `${name}.cjs`);
    writeFileSync(
      port,
      `module.exports = class extends require(${JSON.stringify(ROOT)}).BigNumber { ${methods} };`,
    );
    return check(`--module=${port}`, ...options);
  }

  test.concurrent('only in a sequence, that sequence is reported', async () => {
    const methods = 'add(y) { return y === this ? process.exit(3) : super.add(y); }';
    expect(await checkWith('alias', methods, '--only=add')).toMatchObject({
      status: 2,
      differences: [
        { operation: 'add', kind: 'stopped', sequence: ['x = BigNumber(0)', 'x.add(x)'] },
      ],
      warnings: expect.arrayContaining([
        '3 sequences of add stopped, so its other sequences were not run',
      ]),
    });
  });

  sweep.concurrent('or hangs in a sequence, no more sequences are run', async () => {
    const methods = `add(y) { if (y === this) ${HANG} return super.add(y); } sub(y) { if (y === this) ${HANG} return super.sub(y); }`;
    expect(
      await checkWith('hang', methods, '--only=add,sub', '--timeout=3', '--cases=4000'),
    ).toMatchObject({
      status: 2,
      differences: [{ operation: 'add', kind: 'stopped', count: 1 }],
      warnings: expect.arrayContaining([
        'a sequence of add hung, so the remaining sequences were not run',
      ]),
    });
  });

  sweep.concurrent.each([
    [
      'that is allowed',
      `add(y) { if (y === this) ${HANG} return super.add(y); }`,
      ['--allow=add:stopped'],
    ],
    ['of a method that is not checked', `isNegative() { ${HANG} }`, []],
  ])(
    'or has a hang %s, the sequences of the next method still run',
    async (name, method, options) => {
      const methods = `${method} mul(y) { return this.mulAssign(y); }`;
      const { status, differences } = await checkWith(
        name,
        methods,
        '--only=add,mul',
        '--timeout=3',
        '--cases=4000',
        ...options,
      );
      expect([status, differences.at(-1)]).toMatchObject([1, { operation: 'mul', kind: 'value' }]);
    },
  );

  sweep.concurrent('the call is shown, however many differences come before it', async () => {
    const port = join(folder, 'last.cjs');
    const wrong = 'add sub mul div mod rem shiftLeft exp modExp getNumBits'.split(' ');
    writeFileSync(
      port,
      `module.exports = class extends require(${JSON.stringify(ROOT)}).BigNumber {
      ${wrong.map((name) => `${name}() { return 99; }`).join(' ')}
      isZero() { return super.isZero() && process.exit(3); } };`,
    );
    const { stdout } = await command(
      'check',
      '--class',
      '--cases=20',
      `--only=${wrong},isZero`,
      `--module=${port}`,
    );
    expect(stdout).toMatch(
      /cases\nerror\[stopped]: isZero .*\n +call {2}BigNumber\(0\)\.isZero\(\)/,
    );
  });

  sweep.concurrent(
    'in a later call that also dies on new objects, the first call is not reported',
    async () => {
      const methods = 'isNegative() { process.exit(3); }';
      expect(await checkWith('helper', methods, '--only=setDword')).toMatchObject({
        status: 0,
        differences: [],
      });
    },
  );
});
