// Faults that show only after several calls on the same objects.
import { BigNumber } from 'openssl-bignumber';
import { checkClass } from 'openssl-bignumber/parity';
import { abs, bits } from '../../../support/model';
import { sized, sweep } from '../../../support/sweeps';
import { keepingSign, randomOf, Small, withMethods } from '../small-class';

const bytesOf = (x, size, little) => new BigNumber(x.value).toByteVector(size, little);
const fromBytes = (bytes, little) =>
  (little ? BigNumber.fromBytesLE : BigNumber.fromBytesBE)(bytes).toBigInt();

/** Methods that cache the bytes correctly. */
const CACHING = {
  toByteVector(size, little) {
    return Buffer.from(((this.cache ??= {})[[size, little]] ??= bytesOf(this, size, little)));
  },
  put(value) {
    this.cache = undefined;
    return Small.prototype.put.call(this, value);
  },
};

/** Like CACHING, but the method named `keeper` wrongly passes the old cache to its result. */
const caching = (keeper, method) => ({
  ...CACHING,
  [keeper](...args) {
    const { cache } = this;
    return Object.assign(method.apply(this, args) ?? this, { cache });
  },
});

const ZERO = new Small();
const scratch = { magnitude: 0n, isNegative: false };
const staticBuffer = Buffer.alloc(4000);

// prettier-ignore
const FAULTS = [
  ['add', 'changes its object', { add(y) { return this.of(this.addAssign(y).value); } }, 'it changes its object'],
  ['add', 'changes its operand', { add(y) { return this.of(y.addAssign(this).value); } }, 'it changes argument 1'],
  ['add', 'drops the sign of a long operand', { add(y) { const sum = this.of(this.value + y.value); if (bits(y.value) > 200) y.put(abs(y.value)); return sum; } }, 'it changes argument 1'],
  ['getNumBits', 'drops the sign', { getNumBits() { return bits(this.put(abs(this.value)).value); } }, 'it changes its object'],
  ['setBinary', 'reverses its bytes', { setBinary(bytes, little) { this.put(fromBytes(little ? bytes.reverse() : bytes, false)); } }, 'it changes argument 1'],
  ['setHexStr', 'clears the value on bad text', { setHexStr(text) { const x = new BigNumber(); const isRead = x.setHexStr(text); this.put(x.toBigInt()); return isRead; } }, 'it refuses the text'],

  ['add', 'returns itself for zero', { add(y) { return y.value ? this.of(this.value + y.value) : this; } }, 'shares state with its object'],
  ['add', 'returns its operand for zero', { add(y) { return this.value ? this.of(this.value + y.value) : y; } }, 'shares state with argument 1'],
  ['assign', 'shares its limbs', { assign(y) { this.cell = y.cell; } }, 'shares state with argument 1'],
  ['setBinary', "keeps the caller's array", {
    setBinary(bytes, little) { this.put(fromBytes(bytes, little)).source = [bytes, little]; },
    put(value) { this.source = undefined; return Small.prototype.put.call(this, value); },
    asDecStr() { return String(this.source ? fromBytes(...this.source) : this.value); },
  }, 'shares state with argument 1'],
  ['setBinary', "caches the caller's array", {
    ...CACHING,
    setBinary(bytes, little) { this.put(fromBytes(bytes, little)).cache = { [[bytes.length, little]]: bytes }; },
  }, 'shares state with argument 1'],
  ['assign', 'shares its cache', {
    put(value) { (this.cache ??= {}).bits = undefined; return Small.prototype.put.call(this, value); },
    getNumBits() { return (this.cache.bits ??= bits(this.value)); },
    assign(y) { this.put(y.value).cache = y.cache; },
  }, 'shares state with argument 1'],
  ['mul', 'returns a constant for zero', { mul(y) { return this.value * y.value ? this.of(this.value * y.value) : Object.assign(this.of(0n), ZERO); } }, 'two calls share state'],
  ['mul', 'returns its scratch space', { mul(y) { return Object.assign(this.of(0n), { cell: scratch }).put(this.value * y.value); } }, 'a later call overwrites'],
  ['toByteVector', 'returns a static buffer', { toByteVector(size, little) { return staticBuffer.subarray(0, bytesOf(this, size, little).copy(staticBuffer)); } }, 'a later call overwrites'],
  ['toByteVector', 'returns its cached array', {
    ...CACHING,
    toByteVector(size, little) { return ((this.cache ??= {})[[size, little]] ??= bytesOf(this, size, little)); },
  }, 'shares state with its object'],

  ['subAssign', 'clears itself first', { subAssign(y) { const x = this.value; this.put(0n); this.put(x - y.value); } }, 'one object is two'],
  ['compareTo', 'is never equal to itself', { compareTo(y) { return y === this ? 1 : 3 * Math.sign(Number(this.value - y.value)); } }, 'one object is two'],
  ['modExp', 'fails if the exponent is the modulus', { modExp(e, m) { return this.of(e === m ? -1n : new BigNumber(this.value).modExp(e.value, m.value).toBigInt()); } }, 'one object is two'],

  ['toByteVector', 'is stale after addAssign', caching('addAssign', Small.prototype.addAssign), 'after addAssign has changed its object'],
  ['toByteVector', 'is stale after setRand', caching('setRand', function (size) { this.put(randomOf(size)); }), 'after setRand has changed its object'],
  ['toByteVector', 'has a cache that add copies', caching('add', Small.prototype.add), 'a number that add has computed'],
  ['toByteVector', 'caches one byte order for both', {
    ...CACHING,
    toByteVector(size, little) { return Buffer.from(((this.cache ??= {})[size] ??= bytesOf(this, size, little))); },
  }, 'its object is wrong in a call'],
  ['isZero', 'is stale after mulAssign', {
    ...caching('mulAssign', Small.prototype.mulAssign), toByteVector: undefined,
    isZero() { return (this.cache ??= this.value === 0n); },
  }, 'after mulAssign'],
  ['asDecStr', 'is never refreshed', { asDecStr() { return (this.text ??= String(this.value)); }, setRand(size) { this.put(randomOf(size)); } }, 'has changed its object'],
  ['asHexStr', 'appends to its last text', { asHexStr() { return (this.text = (this.text ?? '') + new BigNumber(this.value).asHexStr()); } }, 'second call'],
  ['mod', 'remembers its modulus by identity', { mod(m) { return this.of(new BigNumber(this.value).mod((m.remembered ??= m.value)).toBigInt()); } }, 'has changed argument 1'],
  ['setRand', 'draws once for each object', { setRand(size) { this.put(((this.draws ??= {})[size] ??= randomOf(size))); } }, 'draws the same number'],

  ['mul', 'keeps the sign of zero', { mul(y) { return keepingSign(this, y); } }, 'the result is wrong in a call'],
  ['setHexStr', 'keeps the sign of -0', {
    setHexStr(text) { const x = new BigNumber(); if (!x.setHexStr(text)) return false; this.put(x.toBigInt()).cell.isNegative = text[0] === '-'; return true; },
  }, 'the result is wrong in a call'],
  ['mul', 'makes a number that add refuses', {
    mul(y) { return Object.assign(this.of(this.value * y.value), { isTorn: true }); },
    add(y) { if (y.isTorn) throw new Error('torn'); return this.of(this.value + y.value); },
  }, 'the result is wrong in a call'],
  ['div', 'makes a zero that is wrong beside a negative number', {
    div(y) { return Object.assign(this.of(this.value / y.value), { hasNoSign: this.value === 0n }); },
    add(y) { return this.of(this.hasNoSign ? abs(y.value) : this.value + y.value); },
  }, 'the result is wrong in a call'],

  ['getBytes', 'clears all of a larger buffer', { getBytes(buffer, size, little) { buffer.fill(0).set(bytesOf(this, size, little)); } }, 'in a larger buffer'],
  ['getBytes', 'writes at the end of a larger buffer', { getBytes(buffer, size, little) { buffer.set(bytesOf(this, size, little), buffer.length - size); } }, 'in a larger buffer'],
];

// Each row is a seed, a number of cases, and the step through FAULTS. The first few test cases find
// every fault, so only a sample also runs at the slow default size, to look for false alarms there.
describe.each(
  sized(
    [[1, 100, 9]],
    [
      [1, 200, 1],
      [2, 200, 1],
      [3, 200, 1],
      [1, 4000, 4],
    ],
  ),
)('with seed %i and %i cases', (seed, cases, step) => {
  test.each(FAULTS.filter((_, i) => i % step === 0))(
    '%s that %s is found, and no other method is reported',
    async (operation, _, methods, note) => {
      const { differences } = await checkClass(withMethods(methods), { seed, cases });
      expect(differences).toMatchObject([
        {
          operation,
          kind: 'value',
          note: expect.stringContaining(note),
          sequence: expect.any(Array),
        },
      ]);
      // The kit must undo its changes to a constant that the class returned.
      expect(ZERO.value).toBe(0n);
    },
  );
});

const ADD_IN_PLACE = {
  add(y) {
    return this.addAssign(y);
  },
};

test('a difference has the shortest sequence, and the text shows it', async () => {
  const report = await checkClass(withMethods(ADD_IN_PLACE), { cases: 100 });
  const sequence = ['x = BigNumber(0)', 'y = BigNumber(1)', 'result = x.add(y)', 'read x'];
  expect(report.differences).toMatchObject([
    { args: [0n, 1n], expected: 0n, actual: 1n, sequence },
  ]);
  expect(String(report)).toMatch(
    / in at least \d+ of 100 cases\n +calls {2}x = .*; result = x\.add\(y\); read x\n/,
  );
});

test('a single call is printed with its object separate from its arguments', async () => {
  const report = await checkClass(
    withMethods({
      setRand() {
        this.put(0n);
      },
      getBytes() {},
    }),
    { cases: 40 },
  );
  expect(String(report).match(/(?<=call {2}).*/g)).toEqual([
    'BigNumber(1).getBytes(buffer, 1, false)',
    'BigNumber(1).setRand(1)',
  ]);
});

test('an allowed fault passes, and is not reported under another method', async () => {
  const report = await checkClass(withMethods(ADD_IN_PLACE), { cases: 100, allow: ['add:value'] });
  expect(report).toMatchObject({ ok: true, differences: [{ operation: 'add', allowed: true }] });
});

describe('a method that a sequence calls on a result', () => {
  const mul = function (y) {
    return keepingSign(this, y);
  };
  const reported = async (methods, options) =>
    (await checkClass(withMethods(methods), { cases: 100, ...options })).differences.map(
      ({ operation }) => operation,
    );

  test('finds the fault even if the option only leaves it out', async () => {
    expect(await reported({ mul }, { only: ['mul'] })).toEqual(['mul']);
  });

  sweep('is not trusted if it is allowed to be wrong', async () => {
    expect(await reported({ mul }, { allow: ['isNegative:value:zero'] })).toEqual([]);
    expect(await reported({ mul }, { allow: ['isNegative:value:negative'] })).toEqual(['mul']);
  });

  sweep('is not trusted if it is wrong on new objects', async () => {
    let calls = 0;
    expect(
      await reported({
        isNegative() {
          return calls++ % 3 === 0;
        },
      }),
    ).toEqual(['isNegative']);
    expect(await reported({ isNegative: () => true }, { only: ['add'] })).toEqual([]);
  });

  test('is not called if the option only leaves it out and it may be slow', async () => {
    const modExp = jest.fn();
    expect([await reported({ modExp }, { only: ['add'] }), modExp.mock.calls]).toEqual([[], []]);
  });
});

test('a class that shares its limbs until it changes them passes', async () => {
  const Port = withMethods({
    ...CACHING,
    assign({ cell, cache }) {
      Object.assign(this, { cell, cache });
    },
    put(value) {
      return Object.assign(this, {
        cache: undefined,
        cell: { magnitude: abs(value), isNegative: value < 0n },
      });
    },
  });
  expect((await checkClass(Port, { cases: sized(30, 4000) })).differences).toEqual([]);
});

test('a zero that keeps its sign in setBinary passes, because OpenSSL does the same', async () => {
  const Port = withMethods({
    setBinary(bytes, little) {
      const value = fromBytes(bytes, little);
      Object.assign(this.cell, { magnitude: value, isNegative: !value && this.cell.isNegative });
    },
  });
  expect((await checkClass(Port, { cases: 100 })).differences).toEqual([]);
});
