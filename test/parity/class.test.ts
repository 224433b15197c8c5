import { BigNumber } from 'openssl-bignumber';
import { checkClass, SKIP } from 'openssl-bignumber/parity';
import { METHODS } from '../../lib/parity/cases';
import { failure } from '../support/errors';
import { abs, bits } from '../support/model';
import { sized } from '../support/sweeps';

/** A right class of a few methods, whose state is in an object of its own, as limbs would be. */
class Small {
  cell = { magnitude: 0n, isNegative: false };

  get value() {
    return this.cell.isNegative ? -this.cell.magnitude : this.cell.magnitude;
  }
  put(value) {
    Object.assign(this.cell, { magnitude: abs(value), isNegative: value < 0n });
    return this;
  }
  of(value) {
    return new this.constructor().put(value);
  }
  setDecStr(text) {
    return /^-?\d+$/.test(text) && Boolean(this.put(BigInt(text)));
  }
  asDecStr() {
    return String(this.value);
  }
  assign(y) {
    return this.put(y.value);
  }
  addAssign(y) {
    return this.put(this.value + y.value);
  }
  mulAssign(y) {
    return this.put(this.value * y.value);
  }
  add(y) {
    return this.of(this.value + y.value);
  }
  isNegative() {
    return this.cell.isNegative;
  }
  getNumBits() {
    return bits(this.value);
  }
}

const withMethods = (methods) => {
  const Port = class extends Small {};
  Object.assign(Port.prototype, methods);
  return Port;
};

test('our own class passes, in every method', async () => {
  const report = await checkClass(BigNumber, { cases: sized(100, 4000) });
  expect(report).toMatchObject({ ok: true, differences: [], checked: METHODS, skipped: 0 });
  expect(String(report)).toContain('OK: 0 differences in 34 methods');
});

test('so does a class that lacks most', async () => {
  const report = await checkClass(Small, { cases: 200 });
  expect([report.ok, report.checked.length, report.notOffered.length]).toEqual([true, 8, 26]);
});

const keepingSign = (x, y) => {
  const product = x.of(x.value * y.value);
  product.cell.isNegative = x.cell.isNegative !== y.cell.isNegative;
  return product;
};

// prettier-ignore
test.each([
  ['add', 'changes its object', { add(y) { return this.of(this.addAssign(y).value); } }, /it changes its object to/],
  ['add', 'changes its operand', { add(y) { return this.of(y.addAssign(this).value); } }, /it changes argument 1 to/],
  ['add', 'returns itself for zero', { add(y) { return y.value ? this.of(this.value + y.value) : this; } }, /shares state with its object/],
  ['assign', 'shares its limbs', { assign(y) { this.cell = y.cell; } }, /shares state with argument 1/],
  ['getNumBits', 'drops the sign', { getNumBits() { return bits(this.put(abs(this.value)).value); } }, /it changes its object to/],
  ['setBinary', 'reverses its bytes', { setBinary(bytes, little) { this.put(BigInt(`0x0${(little ? bytes.reverse() : bytes).toString('hex')}`)); } }, /it changes argument 1/],
  ['setHexStr', 'clears the value on bad text', { setHexStr(text) { const x = new BigNumber(); const isRead = x.setHexStr(text); this.put(x.toBigInt()); return isRead; } }, /it changes its object to 0/],
  ['subAssign', 'clears itself first', { subAssign(y) { const x = this.value; this.put(0n); this.put(x - y.value); } }, /with one object for the equal operands, it gives/],
  ['mul', 'keeps the sign of zero', { mul(y) { return keepingSign(this, y); } }, /result\.isNegative\(\) gives true, not false/],
  ['mul', 'makes a number that add cannot take', {
    mul(y) { return Object.assign(this.of(this.value * y.value), { isTorn: true }); },
    add(y) { if (y.isTorn) throw new Error('torn'); return this.of(this.value + y.value); },
  }, /zero\.add\(result\) gives "an error: torn"/],
  ['setRand', 'leaves the top bit free', { setRand(size) { this.put(BigNumber.random(size).toBigInt() | 1n); } }, /top bit/],
])('a %s that %s is found, and no other method is blamed', async (operation, _, methods, note) => {
  const { differences } = await checkClass(withMethods(methods), { cases: 60 });
  expect(differences).toMatchObject([{ operation, kind: 'value', note: expect.stringMatching(note) }]);
});

// prettier-ignore
test.each([
  ['mul', 'prints -0', {
    mul(y) { return keepingSign(this, y); },
    asDecStr() { return `${this.cell.isNegative ? '-' : ''}${this.cell.magnitude}`; },
  }, { actual: '-0' }],
  ['getNumBits', 'is always wrong', { getNumBits: () => 1 }, { actual: 1 }],
  ['getBytes', 'does not pad', { getBytes(buffer, size, little) {
    const bytes = new BigNumber(this.value).toByteVector(0, little);
    buffer.set(bytes, little ? 0 : size - bytes.length);
  } }, { args: [0n, 1, false] }],
  ['add', 'gives a bigint where an object is due', { add(y) { return this.value + y.value; } }, { args: [0n, 0n] }],
])('a %s that %s is wrong by itself', async (operation, _, methods, part) => {
  const { differences } = await checkClass(withMethods(methods), { cases: 60 });
  expect(differences).toMatchObject([{ operation, kind: 'value', ...part }]);
});

test.each([
  ['maxBits', { maxBits: 100 }, (value) => value, 0],
  ['SKIP', {}, (value) => (bits(value) > 50 ? SKIP : value), expect.any(Number)],
])('a class of a fixed width passes with %s', async (_, options, take, skipped) => {
  const Fixed = withMethods({
    put(value) {
      if (bits(value) > 100) throw new Error('overflow');
      return Small.prototype.put.call(this, value);
    },
    setDecStr(text) {
      const isRead = /^-?\d+$/.test(text);
      return isRead && (take(BigInt(text)) === SKIP ? SKIP : Boolean(this.put(BigInt(text))));
    },
  });
  const report = await checkClass(Fixed, { cases: 200, ...options });
  expect(report).toMatchObject({ ok: true, checked: { length: 8 }, skipped });
});

test.each([
  [new BigNumber(), {}, 'INVALID_TYPE', 'Class must be a class'],
  [Map, {}, 'INVALID_TYPE', 'setDecStr must be a method'],
  [withMethods({ asDecStr: undefined }), {}, 'INVALID_TYPE', 'asDecStr must be a method'],
  [Small, { only: ['SetRand'] }, 'OUT_OF_RANGE', 'did you mean setRand?'],
  [Small, { allow: ['BN_add:value'] }, 'OUT_OF_RANGE', 'use checkParity'],
])('a mistake in the call rejects (%#)', async (Class, options, code, message) => {
  await expect(checkClass(Class, options)).rejects.toEqual(failure(code, message));
});
