// A right class with the constructor and the method names that examples/parity/adapter.js expects.
const { BigNumber } = require('openssl-bignumber');

module.exports = class MyNumber {
  constructor(value) {
    this.value = BigNumber.from(value);
  }
  static fromArray(bytes, littleEndian) {
    return new MyNumber((littleEndian ? BigNumber.fromBytesLE : BigNumber.fromBytesBE)(bytes));
  }
  toString(radix) {
    return this.value.toString(radix);
  }
  toArray(minSize, littleEndian) {
    return [...this.value.toByteVector(minSize, littleEndian)];
  }
  add(y) {
    return new MyNumber(this.value.add(y.value));
  }
  subtract(y) {
    return new MyNumber(this.value.sub(y.value));
  }
  multiply(y) {
    return new MyNumber(this.value.mul(y.value));
  }
  mod(m) {
    return new MyNumber(this.value.mod(m.value));
  }
  modPow(e, m) {
    return new MyNumber(this.value.modExp(e.value, m.value));
  }
};
