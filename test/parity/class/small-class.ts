// A port for tests to plant faults in.
import { BigNumber } from 'openssl-bignumber';
import { abs, bits } from '../../support/model';

/** A correct class with a few methods. Its state is in a separate object, as an array of limbs would be. */
export class Small {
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

export const withMethods = (methods) => {
  const Port = class extends Small {};
  Object.assign(Port.prototype, methods);
  return Port;
};

/** A product whose zero may be negative. */
export const keepingSign = (x, y) => {
  const product = x.of(x.value * y.value);
  product.cell.isNegative = x.cell.isNegative !== y.cell.isNegative;
  return product;
};

/** A number that a correct `setRand` could give. */
export function randomOf(size) {
  const x = new BigNumber();
  x.setRand(size);
  return x.toBigInt();
}
