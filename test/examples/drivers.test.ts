// Runs the shipped drivers on ports in Java, C++ and Python.
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { METHODS } from '../parity/rows';
import { printed, ROOT } from '../support/child';
import { sized, sweep } from '../support/sweeps';
import { command, HAS, describeIf } from '../support/command';

const folder = mkdtempSync(join(tmpdir(), 'examples-'));
afterAll(() => rmSync(folder, { recursive: true }));

const example = (name) => join(ROOT, 'examples', 'parity', name);
const PORTS = join(__dirname, 'ports');
// test/platforms/commands.check.ts runs the drivers on right ports with the default number of cases.
const check = (...args) => command('check', `--cases=${sized(20, 420)}`, ...args);
const passed = (what) => printed(expect.stringContaining(`OK: 0 differences in ${what}`));
// A class has one operator %, so it offers either mod and modAssign, or rem and remAssign.
const ALL_METHODS = `${METHODS.length - 2} methods`;
const PASSED_UNPADDED = { ok: true, warnings: [expect.stringContaining('needs padding')] };
const differencesIn = ({ stdout }) =>
  JSON.parse(stdout).differences.map(({ operation, kind }) => `${operation}:${kind}`);

const notesIn = ({ stdout }) =>
  Object.fromEntries(
    JSON.parse(stdout).differences.map(({ operation, note }) => [operation, note]),
  );

describeIf(HAS.python())('Python', () => {
  test.concurrent('driver.py passes', async () => {
    expect(await check('--', 'python3', example('driver.py'))).toEqual(passed('28 functions'));
  });
});

sweep.concurrent(
  'a class that needs an adapter is told so, and passes with adapter.js',
  async () => {
    const port = join(PORTS, 'my-number.js');
    expect(await check('--class', '--module', port)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(
        /constructor without arguments.*driver adapter\.js.*\n.*my-number\.js could not be loaded as a port/,
      ),
    });
    writeFileSync(join(folder, 'adapter.js'), (await command('driver', 'adapter.js')).stdout);
    writeFileSync(
      join(folder, 'my-number.js'),
      `module.exports = require(${JSON.stringify(port)});`,
    );
    expect(await check('--class', '--module', join(folder, 'adapter.js'))).toEqual(
      passed('9 methods'),
    );
  },
);

describeIf(HAS.java())('Java', () => {
  // Java's optimising compiler costs more than it saves in so short a run.
  const LIGHT = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];
  let compiled;

  /** Compiles all the sources together, because Java's compiler takes a second to start. */
  async function java(...args) {
    const sources = [
      example('Driver.java'),
      example('ClassDriver.java'),
      join(PORTS, 'BigNumber.java'),
      join(PORTS, 'HexNumber.java'),
    ];
    await (compiled ??= promisify(execFile)('javac', [
      ...LIGHT.map((flag) => `-J${flag}`),
      '-Xlint:all',
      '-Werror',
      '-d',
      folder,
      ...sources,
    ]));
    return ['--', 'java', ...LIGHT, '-cp', folder, ...args];
  }

  sweep.concurrent('Driver.java passes', async () => {
    expect(await check(...(await java('Driver')))).toEqual(passed('28 functions'));
  });

  sweep.concurrent(
    'without its three fixes, Driver.java has the faults that the docs list',
    async () => {
      const obvious = readFileSync(example('Driver.java'), 'utf8')
        .replace('shiftRight(number(1), count(2))', 'number(1).shiftRight(count(2))')
        .replace(
          'magnitude(number(1))',
          'number(1).signum() == 0 ? new byte[0] : number(1).abs().toByteArray()',
        )
        .replace('toHex(number(1))', 'number(1).toString(16).toUpperCase()');
      writeFileSync(join(folder, 'Obvious.java'), obvious);
      const run = await check(
        '--json',
        '--only=BN_rshift,BN_bn2bin,BN_bn2hex',
        '--',
        'java',
        join(folder, 'Obvious.java'),
      );
      expect([run.status, differencesIn(run)]).toEqual([
        1,
        ['BN_rshift:value', 'BN_bn2bin:value', 'BN_bn2hex:value'],
      ]);
    },
  );

  sweep.concurrent(
    'ClassDriver.java finds the methods of a class on the class path, and the right overloads',
    async () => {
      expect(await check('--class', ...(await java('ClassDriver', 'example.BigNumber')))).toEqual(
        passed(ALL_METHODS),
      );
    },
  );

  sweep.concurrent(
    'ClassDriver.java finds faults that need several calls, and reports no other method',
    async () => {
      const run = await check(
        '--class',
        '--json',
        ...(await java('-Dfaulty', 'ClassDriver', 'example.BigNumber')),
      );
      // The next test covers toByteVector.
      expect({ ...notesIn(run), toByteVector: undefined }).toEqual({
        setBinary: 'it changes argument 1',
        setRand: expect.stringContaining('top bit'),
        add: 'it changes its object',
        shiftLeft: 'the result shares state with its object',
        asHexStr: expect.stringContaining('has changed its object'),
        getBytes: expect.stringContaining('in a larger buffer'),
      });
    },
  );

  sweep.concurrent('ClassDriver.java finds a fault in the overload without a flag', async () => {
    // From 420 cases on, the kit runs every login width with every length.
    const options = ['--class', '--json', '--only=toByteVector', '--cases=420'];
    const run = await check(
      ...options,
      ...(await java('-Dfaulty', 'ClassDriver', 'example.BigNumber')),
    );
    expect(differencesIn(run)).toEqual(['toByteVector:value']);
  });

  sweep.concurrent(
    'ClassDriver.java accepts the method names and hex text of MaNGOS ports',
    async () => {
      const run = await check(
        '--class',
        '--json',
        ...(await java('ClassDriver', 'example.HexNumber')),
      );
      expect(JSON.parse(run.stdout)).toMatchObject({
        ok: true,
        checked: ['setBinary', 'setHexStr', 'mul', 'modExp', 'asHexStr', 'toByteVector'],
        warnings: [],
      });
    },
  );

  sweep.concurrent('ClassDriver.java checks an asByteArray without a size', async () => {
    const run = async (...flags) =>
      check(
        '--class',
        '--json',
        '--only=toByteVector',
        ...(await java(...flags, 'ClassDriver', 'example.UnsizedNumber')),
      );
    expect(JSON.parse((await run()).stdout)).toMatchObject(PASSED_UNPADDED);
    expect(JSON.parse((await run('-Dfaulty')).stdout).differences).toMatchObject([{ inLogin: {} }]);
  });

  sweep.concurrent('a missing class is explained once', async () => {
    const { status, stderr } = await check('--class', ...(await java('ClassDriver', 'BigNumber')));
    expect([status, stderr.match(/Name the class with its package/g).length]).toEqual([2, 1]);
  });
});

describeIf(HAS.cpp())('class_driver.cc', () => {
  async function build(name, ...flags) {
    const args = [
      '-std=c++20',
      '-Wall',
      '-Werror',
      '-I',
      PORTS,
      example('class_driver.cc'),
      '-lcrypto',
    ];
    await promisify(execFile)('g++', [...args, ...flags, '-o', join(folder, name)]);
    return join(folder, name);
  }

  let built;
  const current = () => (built ??= build('current'));
  const aborting = async () => [
    '--class',
    '--only=toByteVector',
    '--',
    'env',
    'FAULT=abort',
    await current(),
  ];

  sweep.concurrent('passes a correct class, and continues after an abort', async () => {
    expect(await check('--class', '--', await current())).toEqual(passed(ALL_METHODS));
    expect(await check('--allow=toByteVector:stopped:zero', ...(await aborting()))).toEqual(
      printed(expect.stringContaining('OK: 0 differences and 1 allowed')),
    );
  });

  sweep.concurrent('finds faults that need several calls', async () => {
    const only = '--only=setBinary,subAssign,add,getNumBits';
    const run = await check(
      '--class',
      '--json',
      only,
      '--',
      'env',
      'FAULT=sequences',
      await current(),
    );
    expect(notesIn(run)).toEqual({
      setBinary: 'it changes argument 1',
      subAssign: 'it is wrong when one object is two of its operands',
      add: 'it changes its object',
      getNumBits: expect.stringContaining('has changed its object'),
    });
  });

  sweep.concurrent('reports an abort as the docs show', async () => {
    const { status, stdout } = await command('check', ...(await aborting()));
    const [, shown] = /```text\n([^]*?) \(OpenSSL /.exec(
      readFileSync(join(ROOT, 'docs', 'parity.md'), 'utf8'),
    );
    expect([status, stdout.split(' (OpenSSL ')[0]]).toEqual([2, shown]);
  });

  sweep.concurrent(
    'with two overloads, the one with a flag is also tested at the width of a session key',
    async () => {
      const driver = ['env', 'FAULT=session-key', await build('overloads', '-DOLD_FORK=2')];
      for (const seed of [1, 2, 3, 4, 5, 6]) {
        const run = await command(
          'check',
          '--class',
          '--json',
          '--only=toByteVector',
          '--cases=400',
          `--seed=${seed}`,
          '--',
          ...driver,
        );
        expect(differencesIn(run)).toEqual(['toByteVector:value']);
      }
    },
  );

  sweep.concurrent('checks an AsByteArray without a size', async () => {
    const driver = await build('unsized', '-DOLD_FORK=5');
    const run = (fault) =>
      check('--class', '--json', '--only=toByteVector', '--', 'env', `FAULT=${fault}`, driver);
    expect(JSON.parse((await run('none')).stdout)).toMatchObject(PASSED_UNPADDED);
    expect(JSON.parse((await run('order')).stdout).differences).toMatchObject([
      { operation: 'toByteVector', inLogin: {} },
    ]);
  });

  sweep.concurrent.each([
    ['a pointer', 1, true],
    ['a pointer, with and without a flag', 2, false],
    ['a vector', 3, false],
    ['a unique_ptr', 4, false],
  ])(
    'accepts an older fork whose AsByteArray returns %s, and finds wrong padding',
    async (_, form, skips) => {
      const driver = await build(`old-${form}`, `-DOLD_FORK=${form}`);
      const run = await command('check', '--class', '--cases=400', '--', driver);
      expect(run).toEqual(passed('24 methods'));
      expect(run.stdout).toMatch(/Not offered: setDword, setDecStr, modAssign,/);
      expect(/\d+ of toByteVector/.test(run.stdout)).toBe(skips);
      const faulty = await check(
        '--class',
        '--json',
        '--only=toByteVector',
        '--',
        'env',
        'FAULT=padding',
        driver,
      );
      expect(differencesIn(faulty)).toEqual(['toByteVector:value']);
    },
  );
});
