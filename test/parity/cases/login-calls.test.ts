// Which differences the report marks as able to break logins.
import { BigNumber } from 'openssl-bignumber';
import { checkClass, SKIP } from 'openssl-bignumber/parity';
import { battleNetV1, battleNetV2, classic } from 'openssl-bignumber/srp6';
import { bits, mod } from '../../support/model';
import { sweep } from '../../support/sweeps';
import { ROWS } from '../rows';
import { withMethods } from '../class/small-class';

const [N, N1, N2] = [classic, battleNetV1, battleNetV2].map((variant) => variant.N.toBigInt());
/** An odd number of this many bits. */
const of = (size) => (1n << BigInt(size - 1)) + 1n;
const ones = (size) => Buffer.alloc(size, 1);

// prettier-ignore
describe.each([
  ['add addAssign BN_add', [[of(112), of(4096)], [-of(258), N]], [[of(111), N], [N, of(4097)], [-N, of(200)], [N, 0n]]],
  ['sub subAssign BN_sub', [[of(112), of(4096)]], [[of(111), N], [-of(258), N]]],
  ['mul mulAssign BN_mul', [[3n, N], [N, 3n], [N2, N]], [[3n, 3n], [2n, N], [N, 4n], [N, -N], [of(2049), N]]],
  ['mod modAssign rem remAssign BN_mod BN_nnmod',
    [[of(300), N], [-of(258), N], [of(2304), N2], [of(512), N1 - 1n]],
    [[5n, N], [2n * N, N], [of(300), -N], [of(300), of(255)], [of(300), of(257)]]],
  ['BN_mod_add BN_mod_sub BN_mod_mul', [[of(256), of(160), N]], [[1n, of(160), N], [of(256), of(160), 7n]]],
  ['modExp BN_mod_exp BN_mod_exp_mont BN_mod_exp_mont_consttime',
    [[7n, of(152), N], [2n, of(2048), N2], [-of(258), of(321), N], [of(1024), of(256), N1]],
    [[3n, of(152), N], [N, of(152), N], [7n, 3n, N], [7n, of(152), N - 1n], [7n, of(152), of(512)]]],
  ['getBytes toByteVector BN_bn2binpad BN_bn2lebinpad',
    [[of(256), 32], [of(233), 32], [of(312), 40], [of(248), 0], [of(2048), 256]],
    [[of(232), 32], [of(257), 32], [of(256), 33], [-of(256), 32], [0n, 0], [of(200), 0]]],
  ['getNumBytes BN_num_bytes BN_bn2bin', [[of(256)], [of(152)]], [[128n], [-of(256)]]],
  ['setBinary', [[0n, ones(32)], [5n, ones(20)]], [[-1n, ones(32)], [0n, ones(33)], [0n, Buffer.alloc(32)]]],
  ['BN_bin2bn BN_lebin2bn', [[ones(16)]], [[ones(1)]]],
])('%s', (names, inLogin, others) => {
  test.each(names.split(' '))('a login calls %s only with some arguments', (name) => {
    const judge = (args) => ROWS[name].isLoginCall(...args);
    expect([inLogin.map(judge), others.map(judge)]).toEqual([inLogin.map(() => true), others.map(() => false)]);
  });
});

const power = (x, e, m) => new BigNumber(x).modExp(e, m).toBigInt();
const bytesOf = (x, size, little) => new BigNumber(x).toByteVector(size, little);

// prettier-ignore
const FAULTS = {
  // It is wrong in every case, and no login calls it.
  setQword(word) { this.put(word + 1n); },
  // It is wrong only where no login goes.
  add(y) { return this.of(this.value + y.value + (bits(this.value) < 64 ? 1n : 0n)); },
  // It puts a single byte of padding at the wrong end.
  toByteVector(size, little) {
    const bytes = bytesOf(this.value, 0, little);
    return size === bytes.length + 1 && little ? Buffer.concat([Buffer.of(0), bytes]) : bytesOf(this.value, size, little);
  },
  // It keeps the sign of a negative base.
  modExp(e, m) {
    const isNegative = this.value < 0n && e.value % 2n === 1n;
    return this.of(isNegative ? -power(-this.value, e.value, m.value) : power(this.value, e.value, m.value));
  },
};
const checkFaults = (options) =>
  checkClass(withMethods(FAULTS), { only: Object.keys(FAULTS), cases: 500, ...options });
const headlinesOf = (report) => String(report).match(/(?<=^\w+\[value]: )\w+/gm);

test('the differences that can break logins come first, and the text says so', async () => {
  const report = await checkFaults();
  expect(headlinesOf(report)).toEqual(['toByteVector', 'modExp', 'setQword', 'add']);
  expect(report.differences.map(({ operation, inLogin }) => [operation, inLogin])).toEqual([
    ['setQword', undefined],
    ['add', undefined],
    ['modExp', expect.objectContaining({ count: expect.any(Number) })],
    ['toByteVector', expect.objectContaining({ args: [expect.any(BigInt), 16, true] })],
  ]);
  expect(String(report).match(/This can break logins\. It showed in \d+ calls/g)).toHaveLength(2);
  expect(String(report)).toMatch(/such as:\n +BigNumber\(\d{35,}\)\.toByteVector\(16, true\)\n/);
  expect(String(report)).toContain('\nCan break logins: modExp, toByteVector\n');
});

sweep('an allowed difference that can break logins is still named', async () => {
  const report = await checkFaults({ allow: ['modExp:value'] });
  expect(headlinesOf(report)).toEqual(['toByteVector', 'setQword', 'add', 'modExp']);
  expect(String(report)).toContain('\nCan break logins: modExp, toByteVector\n');
});

sweep('a difference does not come first for calls of a login that are allowed', async () => {
  const report = await checkFaults({ allow: ['toByteVector:value:ordinary'] });
  expect(headlinesOf(report)).toEqual(['modExp', 'setQword', 'add', 'toByteVector']);
});

test('the text names no login if no difference can break one', async () => {
  expect(String(await checkFaults({ only: ['setQword', 'add'] }))).not.toMatch(/login/);
});

test.each([N, N1, N2])(
  'modExp gets a negative base and a long, odd exponent with each N (%#)',
  async (m) => {
    const Port = withMethods({
      modExp(e, modulus) {
        const isHit = modulus.value === m && this.value < -m && bits(e.value) > 200 && e.value % 2n;
        return this.of(
          power(mod(this.value, modulus.value), e.value, modulus.value) + (isHit ? 1n : 0n),
        );
      },
    });
    const { differences } = await checkClass(Port, { only: ['modExp'], cases: 110 });
    expect(differences).toMatchObject([{ inLogin: { args: { 2: m } } }]);
  },
);

test("a method that skips all of a login's calls passes, with a warning", async () => {
  const modExp = function (e, m) {
    return bits(m.value) > 200 ? SKIP : this.of(power(this.value, e.value, m.value));
  };
  const report = await checkClass(withMethods({ modExp }), { only: ['modExp'], cases: 200 });
  expect([report.ok, report.warnings[0]]).toEqual([
    true,
    expect.stringContaining('modExp ran no call like'),
  ]);
});
