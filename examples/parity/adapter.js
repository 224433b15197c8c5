// Lets the parity kit check a JavaScript class that has another constructor or other method names.
// Change each call of MyNumber and of `.number` to fit your class, delete the methods that it
// lacks, and run:
//   npx openssl-bignumber check --class --module ./adapter.js
// If your class is an ES module, save this file as adapter.mjs, and use `import` and
// `export default Adapter` in place of `require` and `module.exports`.
//
// Keep the adapter thin: a fault that it corrects is a fault that the kit cannot find.
const MyNumber = require('./my-number');

const wrap = (number) => Object.assign(new Adapter(), { number });

class Adapter {
  number = new MyNumber('0');

  // The kit sets and reads every value with these two. It needs no other method.
  setDecStr(text) {
    if (!/^-?\d+$/.test(text)) return false;
    this.number = new MyNumber(text);
    return true;
  }
  asDecStr() {
    return this.number.toString(10);
  }

  // `bytes` is a Buffer. To leave out a case, return SKIP from 'openssl-bignumber/parity'.
  setBinary(bytes, littleEndian) {
    this.number = MyNumber.fromArray([...bytes], littleEndian);
  }
  // The bytes of the magnitude, with high zero bytes added up to `minSize`. An array will do.
  toByteVector(minSize, littleEndian) {
    return this.number.toArray(minSize, littleEndian);
  }

  add(y) {
    return wrap(this.number.add(y.number));
  }
  sub(y) {
    return wrap(this.number.subtract(y.number));
  }
  mul(y) {
    return wrap(this.number.multiply(y.number));
  }
  // mod is never negative. Name this method rem if its result has the sign of this number.
  mod(m) {
    return wrap(this.number.mod(m.number));
  }
  modExp(exponent, m) {
    return wrap(this.number.modPow(exponent.number, m.number));
  }
}

module.exports = Adapter;
