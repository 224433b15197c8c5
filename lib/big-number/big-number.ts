// The BigNumber class. Each method checks its arguments, and leaves any longer work to another file
// in this folder. A string such as 'mod: modulus' is the label that an error message starts with.
/* eslint-disable prefer-rest-params -- a rest parameter would put extra arguments into the types */
import { addon } from '../core/addon';
import {
  atLeast,
  bitCount,
  booleanOf,
  byteCount,
  count,
  divisor,
  exponentOf,
  modulusOf,
  modulusSized,
  operand,
  operandBetween,
  radixOf,
} from '../core/arguments';
import { BRAND } from '../core/brand';
import type { NewBuffer } from '../core/buffers';
import {
  asUint8Array,
  type BytesLike,
  isByteContainer,
  type WritableBytes,
} from '../core/byte-input';
import { typeError } from '../core/errors';
import { LIMITS, withinLimit } from '../core/limits';
import { abs, bitLength, byteLength } from '../core/magnitude';
import type { AbortOptions, ProgressOptions } from '../pool/task';
import { multiply, nonNegativeMod, power, toSafeInteger } from './arithmetic';
import * as base64Url from './base64url';
import * as batch from './batch';
import { isBitSet, lowDword, shiftLeft, shiftRight, withBit } from './bits';
import {
  magnitudeBytes,
  readSigned,
  readUnsigned,
  signedBytes,
  unsignedBytes,
  writeMagnitude,
} from './bytes';
import {
  asksForHex,
  isCallback,
  paddingOf,
  refuseLittleEndianText,
  refuseOtherByteOrder,
} from './extra-arguments';
import { gcd, lcm } from './gcd';
import * as modular from './modular';
import * as primes from './primes';
import * as primesAsync from './primes-async';
import * as random from './random';
import { root } from './roots';
import { paddedText, parse, tryParse } from './text';

/**
 * An integer that a method accepts as an operand: a `BigNumber`, a `bigint`, or a `number` that is
 * a safe integer. For text, use {@link BigNumber.from} first.
 */
export type BigNumberLike = BigNumber | bigint | number;

/** One job for {@link BigNumber.modExpBatch}, which computes base^exponent mod modulus. */
export interface ModExpJob {
  /** The number that is raised to a power. */
  readonly base: BigNumberLike;
  /** The power. It must not be negative. */
  readonly exponent: BigNumberLike;
  /** The modulus. It must not be zero, and its sign is ignored. */
  readonly modulus: BigNumberLike;
}

/** Options for {@link BigNumber.generatePrime} and {@link BigNumber.generatePrimeAsync}. */
export interface PrimeOptions {
  /**
   * Whether to generate a safe prime: a prime p for which (p - 1) / 2 is prime too. That takes far
   * longer. The default is false.
   */
  readonly safe?: boolean | undefined;
  /**
   * If this is given, the prime leaves the remainder `rem` when it is divided by `add`. It must be
   * positive, and have no more bits than the prime.
   */
  readonly add?: BigNumberLike | undefined;
  /**
   * The remainder of the prime when it is divided by `add`, from 0 to `add` - 1. It needs `add`.
   * The default is 1, or 3 for a safe prime.
   */
  readonly rem?: BigNumberLike | undefined;
}

/**
 * A large integer whose methods give the same results as OpenSSL's `BIGNUM`. Where OpenSSL would
 * silently give a wrong number, they throw. The value is held in a `bigint`.
 *
 * Only `assign`, and the methods named `set…` and `…Assign`, change the number. If a method throws,
 * the number is unchanged. Every method throws a `TypeError` for an argument of the wrong type, and
 * a `RangeError` for a size over {@link LIMITS}.
 *
 * Compare two numbers with {@link BigNumber.equals}, because `===` compares the objects and not
 * their values.
 * @example
 * const n = BigNumber.from('1000000007');
 * n.mul(2).add(1); // 2000000015
 * new BigNumber(2).modExp(100, n); // 976371285
 */
export class BigNumber {
  // This is not a #private field, because toEqual and deepStrictEqual cannot see those. They would
  // find any two numbers equal.
  private value = 0n;

  /** Makes the number zero. */
  constructor();
  /**
   * Copies a number, or reads **hex** text. For decimal text, use {@link BigNumber.from}.
   * @param value A `BigNumber`, a `bigint`, a safe integer, or hex in either case with an
   *   optional sign and `0x`.
   * @throws SyntaxError if the text is not hex.
   * @throws TypeError if `value` is undefined.
   * @example new BigNumber('10') // 16
   */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- an optional parameter would allow undefined
  constructor(value: BigNumberLike | string);
  /**
   * Reads an unsigned number from bytes. Empty input is 0.
   * @param littleEndian True if the first byte is the least significant, false if it is the most
   *   significant. There is no default.
   * @example new BigNumber(Uint8Array.of(0, 1), true) // 256
   */
  constructor(bytes: BytesLike, littleEndian: boolean);
  constructor(value?: unknown, littleEndian?: unknown) {
    // `new BigNumber(undefined)` must throw, so that a missing database column is not read as zero.
    if (arguments.length > 0) this.value = initialValue(value, littleEndian);
  }

  // Making numbers

  /**
   * Copies a number, or reads **decimal** text. Text that starts with `0x`, `0o` or `0b` is read as
   * hex, octal or binary. Text may have a sign, and white space around it.
   *
   * For other hex, use {@link BigNumber.fromHex}. JavaScript may also call `from(text, 'hex')`.
   * @throws SyntaxError for any other text, such as `1,000`, `1e3` or `1.0`.
   * @example BigNumber.from('10') // 10
   * @example BigNumber.from('-0x10') // -16
   */
  static from(value: BigNumberLike | string): BigNumber {
    refuseLittleEndianText('from', arguments);
    if (typeof value !== 'string') return of(operand(value, 'from: value'));
    return of(parse(value, asksForHex(arguments) ? 'pasted hex' : 'literal', 'from: value'));
  }

  /**
   * Reads hex text, with an optional sign and `0x`. It allows spaces, line breaks and colons
   * between the digits, so you can paste a number from an RFC or from the `openssl` command.
   * @throws SyntaxError for any other character, for a colon at the end, and for a byte without its
   *   leading zero, as in `1:0:1`.
   * @example BigNumber.fromHex('01:00:01') // 65537
   */
  static fromHex(text: string): BigNumber {
    refuseLittleEndianText('fromHex', arguments);
    return of(parse(text, 'pasted hex', 'fromHex: text'));
  }

  /**
   * Reads text in the given radix.
   * @param text Digits in either case, with an optional sign. In radix 2, 8 and 16 they may have
   *   the prefix `0b`, `0o` or `0x`.
   * @param radix From 2 to 36.
   * @throws SyntaxError for a character that is not a digit of that radix.
   * @throws RangeError if `radix` is out of range.
   * @example BigNumber.parse('zz', 36) // 1295
   */
  static parse(text: string, radix: number): BigNumber {
    refuseLittleEndianText('parse', arguments);
    return of(parse(text, radixOf(radix, 'parse: radix'), 'parse: text'));
  }

  /**
   * Reads an unsigned number from big-endian bytes (most significant first). Empty input is 0.
   * @example BigNumber.fromBytesBE([1, 0]) // 256
   */
  static fromBytesBE(bytes: BytesLike): BigNumber {
    refuseOtherByteOrder('fromBytesBE', arguments);
    return of(readUnsigned(bytes, false, 'fromBytesBE: bytes'));
  }

  /**
   * Reads an unsigned number from little-endian bytes (least significant first). Empty input is 0.
   * @example BigNumber.fromBytesLE([0, 1]) // 256
   */
  static fromBytesLE(bytes: BytesLike): BigNumber {
    refuseOtherByteOrder('fromBytesLE', arguments);
    return of(readUnsigned(bytes, true, 'fromBytesLE: bytes'));
  }

  /**
   * Reads a signed number from big-endian bytes in two's complement, which is how Java's
   * `BigInteger` and DER write it. Empty input is 0.
   * @example BigNumber.fromSignedBytesBE([0xff, 0x7f]) // -129
   */
  static fromSignedBytesBE(bytes: BytesLike): BigNumber {
    refuseOtherByteOrder('fromSignedBytesBE', arguments);
    return of(readSigned(bytes, false, 'fromSignedBytesBE: bytes'));
  }

  /**
   * Reads a signed number from little-endian bytes in two's complement. Empty input is 0.
   * @example BigNumber.fromSignedBytesLE([0x7f, 0xff]) // -129
   */
  static fromSignedBytesLE(bytes: BytesLike): BigNumber {
    refuseOtherByteOrder('fromSignedBytesLE', arguments);
    return of(readSigned(bytes, true, 'fromSignedBytesLE: bytes'));
  }

  /**
   * Reads a number of a JSON Web Key: unsigned big-endian bytes in base64url. It also accepts a
   * leading zero byte, `=` padding, the standard base64 alphabet, and line breaks.
   * @throws SyntaxError for any other character, or if the end of the text shows that it was cut.
   * @example BigNumber.fromBase64Url('AQAB') // 65537
   */
  static fromBase64Url(text: string): BigNumber {
    return of(base64Url.read(text, 'fromBase64Url: text'));
  }

  /**
   * A cryptographically secure random number from 0 to 2^bits - 1. Each value is equally likely.
   * @throws RangeError if `bits` is negative.
   * @example BigNumber.random(8).lt(256) // true
   */
  static random(bits: BigNumberLike): BigNumber {
    return of(random.uniform(bitCount(bits, 'random: bits')));
  }

  /**
   * A cryptographically secure random number from 0 to `bound` - 1, like `BN_rand_range`. Each
   * value is equally likely.
   * @throws RangeError if `bound` is less than 1.
   */
  static randomBelow(bound: BigNumberLike): BigNumber {
    return of(random.below(atLeast(bound, 'randomBelow: bound', 1n)));
  }

  /**
   * Generates a random prime of exactly `bits` bits, with `BN_generate_prime_ex`. This blocks the
   * event loop, so for a large prime use {@link BigNumber.generatePrimeAsync}.
   * @param bits From 2 to `LIMITS.primeBits`.
   * @param options `safe` asks for a safe prime. `add` and `rem` ask for a prime with a given
   *   remainder.
   * @throws RangeError if OpenSSL cannot generate a prime of that size that fits the options.
   * @example BigNumber.generatePrime(64).getNumBits() // 64
   * @example BigNumber.generatePrime(64, { add: 12, rem: 11 }).mod(12) // 11
   */
  static generatePrime(bits: BigNumberLike, options: PrimeOptions = {}): BigNumber {
    return of(primes.generatePrime(bits, options));
  }

  // Changing this number

  /**
   * Sets this number to a signed 32-bit value, and returns this number.
   * @throws RangeError unless `value` is from -2^31 to 2^31 - 1. In C++ such a value would wrap
   *   around.
   */
  setDword(value: BigNumberLike): this {
    return store(this, operandBetween(value, 'setDword: value', -0x8000_0000n, 0x7fff_ffffn));
  }

  /**
   * Sets this number to an unsigned 32-bit value, and returns this number.
   * @throws RangeError unless `value` is from 0 to 2^32 - 1. In C++ such a value would wrap around.
   */
  setDwordUnsigned(value: BigNumberLike): this {
    return store(this, operandBetween(value, 'setDwordUnsigned: value', 0n, 0xffff_ffffn));
  }

  /**
   * Sets this number to an unsigned 64-bit value, and returns this number.
   * @throws RangeError unless `value` is from 0 to 2^64 - 1. In C++ such a value would wrap around.
   */
  setQword(value: BigNumberLike): this {
    return store(this, operandBetween(value, 'setQword: value', 0n, 0xffff_ffff_ffff_ffffn));
  }

  /**
   * Sets this number from unsigned bytes, like `BN_lebin2bn` or `BN_bin2bn`, and returns this
   * number. Empty input is 0.
   * @param littleEndian True if the first byte is the least significant, false if it is the most
   *   significant. There is no default.
   * @example new BigNumber().setBinary([0, 1], true) // 256
   */
  setBinary(bytes: BytesLike, littleEndian: boolean): this {
    const isLittleEndian = booleanOf(littleEndian, 'setBinary: littleEndian');
    return store(this, readUnsigned(bytes, isLittleEndian, 'setBinary: bytes'));
  }

  /**
   * Sets this number from hex text.
   * @param text Hex in either case. It may have a sign, `0x`, and white space around it.
   * @returns True if the text was read. For any other text it returns false, and the number is
   *   unchanged.
   * @example
   * const n = new BigNumber();
   * n.setHexStr('ff'); // true
   * n.setHexStr('12zz'); // false
   * n.toNumber(); // 255
   */
  setHexStr(text: string): boolean {
    return storeIfParsed(this, tryParse(text, 16, 'setHexStr: text'));
  }

  /**
   * Sets this number from decimal text.
   * @param text Decimal digits. They may have a sign, and white space around them.
   * @returns True if the text was read. For any other text it returns false, and the number is
   *   unchanged.
   */
  setDecStr(text: string): boolean {
    return storeIfParsed(this, tryParse(text, 10, 'setDecStr: text'));
  }

  /**
   * Sets this number to a secure random **odd** number of **exactly** `bits` bits, as the game
   * servers do, and returns this number. If the top and bottom bits should be random too, use
   * {@link BigNumber.random}.
   * @throws RangeError if `bits` is less than 1.
   * @example new BigNumber().setRand(152).getNumBits() // 152
   */
  setRand(bits: BigNumberLike): this {
    return store(this, random.oddOfSize(bitCount(bits, 'setRand: bits', 1)));
  }

  /** Sets this number to the value of `other`, and returns this number. */
  assign(other: BigNumberLike): this {
    return store(this, operand(other, 'assign: other'));
  }

  /** Adds `other` to this number, like `+=`, and returns this number. */
  addAssign(other: BigNumberLike): this {
    const sum = this.value + operand(other, 'addAssign: other');
    return store(this, withinLimit(sum, 'addAssign: the result'));
  }

  /** Subtracts `other` from this number, like `-=`, and returns this number. */
  subAssign(other: BigNumberLike): this {
    const difference = this.value - operand(other, 'subAssign: other');
    return store(this, withinLimit(difference, 'subAssign: the result'));
  }

  /** Multiplies this number by `other`, like `*=`, and returns this number. */
  mulAssign(other: BigNumberLike): this {
    const factor = operand(other, 'mulAssign: other');
    return store(this, multiply(this.value, factor, 'mulAssign: the result'));
  }

  /**
   * Divides this number by `other`, like `/=`, and returns this number. It rounds toward zero.
   * @throws RangeError if `other` is zero.
   */
  divAssign(other: BigNumberLike): this {
    return store(this, this.value / divisor(other, 'divAssign: other'));
  }

  /**
   * Sets this number to its remainder from 0 to |modulus| - 1, like {@link mod}, and returns this
   * number.
   * @throws RangeError if `modulus` is zero.
   */
  modAssign(modulus: BigNumberLike): this {
    return store(this, nonNegativeMod(this.value, divisor(modulus, 'modAssign: modulus')));
  }

  /**
   * Sets this number to its remainder, keeping its sign like {@link rem}, and returns this number.
   * This is the `%=` of the C++ servers that use `BN_mod`.
   * @throws RangeError if `other` is zero.
   */
  remAssign(other: BigNumberLike): this {
    return store(this, this.value % divisor(other, 'remAssign: other'));
  }

  /**
   * Multiplies this number by 2^bits, like `<<=`, and returns this number.
   * @throws RangeError if `bits` is negative.
   */
  shiftLeftAssign(bits: BigNumberLike): this {
    const shift = count(bits, 'shiftLeftAssign: bits');
    return store(this, shiftLeft(this.value, shift, 'shiftLeftAssign: the result'));
  }

  // Arithmetic

  /** Returns this number plus `other`, like `BN_add`. */
  add(other: BigNumberLike): BigNumber {
    return of(withinLimit(this.value + operand(other, 'add: other'), 'add: the result'));
  }

  /** Returns this number minus `other`, like `BN_sub`. */
  sub(other: BigNumberLike): BigNumber {
    return of(withinLimit(this.value - operand(other, 'sub: other'), 'sub: the result'));
  }

  /** Returns this number times `other`, like `BN_mul`. */
  mul(other: BigNumberLike): BigNumber {
    return of(multiply(this.value, operand(other, 'mul: other'), 'mul: the result'));
  }

  /**
   * Returns this number divided by `other`, rounded toward zero, like `BN_div`.
   * @throws RangeError if `other` is zero.
   * @example new BigNumber(-7).div(2) // -3
   */
  div(other: BigNumberLike): BigNumber {
    return of(this.value / divisor(other, 'div: other'));
  }

  /**
   * Returns the remainder from 0 to |modulus| - 1, like `BN_nnmod`. It is never negative. For the
   * behaviour of `%`, use {@link rem}.
   * @throws RangeError if `modulus` is zero.
   * @example new BigNumber(-7).mod(3) // 2
   */
  mod(modulus: BigNumberLike): BigNumber {
    return of(nonNegativeMod(this.value, divisor(modulus, 'mod: modulus')));
  }

  /**
   * Returns the remainder with the sign of this number, like `BN_mod` and `%`. For a remainder that
   * is never negative, use {@link mod}.
   * @throws RangeError if `other` is zero.
   * @example new BigNumber(-7).rem(3) // -1
   */
  rem(other: BigNumberLike): BigNumber {
    return of(this.value % divisor(other, 'rem: other'));
  }

  /**
   * Divides this number by `other`, and returns the results of both {@link div} and {@link rem}.
   * @throws RangeError if `other` is zero.
   * @example new BigNumber(-7).divRem(2) // { quotient: BigNumber(-3), remainder: BigNumber(-1) }
   */
  divRem(other: BigNumberLike): {
    /** The quotient, rounded toward zero. */
    quotient: BigNumber;
    /** The remainder, which has the sign of the number that was divided. */
    remainder: BigNumber;
  } {
    const b = divisor(other, 'divRem: other');
    const quotient = this.value / b;
    return { quotient: of(quotient), remainder: of(this.value - quotient * b) };
  }

  /**
   * Returns this number to the power `exponent`, like `BN_exp`. 0^0 is 1.
   * @throws RangeError if `exponent` is negative.
   * @example new BigNumber(2).exp(10) // 1024
   */
  exp(exponent: BigNumberLike): BigNumber {
    return of(power(this.value, atLeast(exponent, 'exp: exponent', 0n), 'exp: the result'));
  }

  /** Returns this number with the opposite sign. */
  neg(): BigNumber {
    return of(-this.value);
  }

  /** Returns the absolute value. */
  abs(): BigNumber {
    return of(abs(this.value));
  }

  /**
   * Returns the square root, rounded down.
   * @throws RangeError if this number is negative.
   * @example new BigNumber(15).sqrt() // 3
   */
  sqrt(): BigNumber {
    return of(root(this.value, 2n, 'sqrt: the value'));
  }

  /**
   * Returns the root of the given degree, rounded toward zero.
   * @param degree 2 for the square root, 3 for the cube root, and so on.
   * @throws RangeError if `degree` is less than 1, or if it is even and this number is negative.
   * @example new BigNumber(-30).root(3) // -3
   */
  root(degree: BigNumberLike): BigNumber {
    return of(root(this.value, atLeast(degree, 'root: degree', 1n), 'root: the value'));
  }

  /**
   * Returns the greatest common divisor, like `BN_gcd`. It is never negative.
   * @throws RangeError if either number has more than `LIMITS.modulusBits` bits.
   * @example new BigNumber(-12).gcd(18) // 6
   */
  gcd(other: BigNumberLike): BigNumber {
    return of(gcd(modulusSized(this, 'gcd: the value'), modulusSized(other, 'gcd: other')));
  }

  /**
   * Returns the least common multiple. It is never negative, and it is 0 if either number is 0.
   * @throws RangeError if either number has more than `LIMITS.modulusBits` bits.
   * @example new BigNumber(-4).lcm(6) // 12
   */
  lcm(other: BigNumberLike): BigNumber {
    return of(lcm(modulusSized(this, 'lcm: the value'), modulusSized(other, 'lcm: other')));
  }

  // Modular arithmetic

  /**
   * Returns this number to the power `exponent`, modulo `modulus`, like `BN_mod_exp`. The result is
   * from 0 to |modulus| - 1.
   *
   * **It is constant-time only if the modulus is odd and the exponent has more than 64 bits.** The
   * time then does not reveal the exponent's value. It still depends on the length of each operand
   * and of the result, on the modulus, and on whether the base is negative, below 256, or near or
   * above the modulus. An attacker who chooses the base can learn a fixed exponent from the
   * result's length, so read docs/security.md before you use this for RSA decryption or for
   * Diffie-Hellman with a fixed key.
   * @param exponent Not negative, and of up to `LIMITS.exponentBits` bits. For a negative power,
   *   call {@link modInverse} first.
   * @param modulus Odd or even, and of up to `LIMITS.modulusBits` bits. Its sign is ignored.
   * @throws RangeError if `exponent` is negative or `modulus` is zero.
   * @example new BigNumber(4).modExp(13, 497) // 445
   */
  modExp(exponent: BigNumberLike, modulus: BigNumberLike): BigNumber {
    const e = exponentOf(exponent, 'modExp: exponent');
    return of(addon.modExp(this.value, e, modulusOf(modulus, 'modExp: modulus')));
  }

  /**
   * Returns (this + other) mod modulus, from 0 to |modulus| - 1, like `BN_mod_add`.
   * @throws RangeError if `modulus` is zero.
   */
  modAdd(other: BigNumberLike, modulus: BigNumberLike): BigNumber {
    const b = operand(other, 'modAdd: other');
    return of(nonNegativeMod(this.value + b, modulusOf(modulus, 'modAdd: modulus')));
  }

  /**
   * Returns (this - other) mod modulus, from 0 to |modulus| - 1, like `BN_mod_sub`.
   * @throws RangeError if `modulus` is zero.
   * @example new BigNumber(4).modSub(5, 7) // 6
   */
  modSub(other: BigNumberLike, modulus: BigNumberLike): BigNumber {
    const b = operand(other, 'modSub: other');
    return of(nonNegativeMod(this.value - b, modulusOf(modulus, 'modSub: modulus')));
  }

  /**
   * Returns (this × other) mod modulus, from 0 to |modulus| - 1, like `BN_mod_mul`.
   * @throws RangeError if `modulus` is zero.
   */
  modMul(other: BigNumberLike, modulus: BigNumberLike): BigNumber {
    const b = operand(other, 'modMul: other');
    const m = modulusOf(modulus, 'modMul: modulus');
    return of(nonNegativeMod((this.value % m) * (b % m), m));
  }

  /**
   * Returns the modular inverse, like `BN_mod_inverse`: the x from 0 to |modulus| - 1 for which
   * (this × x) mod modulus is 1. It is not constant-time.
   * @throws RangeError with code `ERR_BN_NO_INVERSE` if this number shares a factor with `modulus`,
   *   or if `modulus` is 1 or -1.
   * @throws RangeError if `modulus` is zero.
   * @example new BigNumber(3).modInverse(7) // 5
   */
  modInverse(modulus: BigNumberLike): BigNumber {
    return of(modular.modInverse(this.value, modulusOf(modulus, 'modInverse: modulus')));
  }

  /**
   * Returns one of the two square roots of this number modulo `prime`, like `BN_mod_sqrt`. The
   * other root is `prime` minus the result.
   * @param prime A prime of up to `LIMITS.primeBits` bits. If it is not prime, the method either
   *   returns a correct root or throws.
   * @throws RangeError with code `ERR_BN_NO_ROOT` if there is no root.
   * @throws RangeError if `prime` is zero.
   * @example new BigNumber(2).modSqrt(7) // 4
   */
  modSqrt(prime: BigNumberLike): BigNumber {
    return of(modular.modSqrt(this.value, modulusOf(prime, 'modSqrt: prime', LIMITS.primeBits)));
  }

  /**
   * Returns the Jacobi symbol (this | n), like `BN_kronecker`.
   * @returns 0 if this number shares a factor with `n`, and otherwise 1 or -1. For a prime `n`, 1
   *   means that this number has a square root modulo `n`.
   * @throws RangeError unless `n` is odd and positive.
   * @example new BigNumber(3).jacobi(7) // -1
   */
  jacobi(n: BigNumberLike): -1 | 0 | 1 {
    return modular.jacobi(modulusSized(this, 'jacobi: the value'), modulusSized(n, 'jacobi: n'));
  }

  // Primes

  /**
   * Whether this number is prime, like `BN_check_prime`. The chance that a composite number passes
   * is below 2^-128. No negative number is prime.
   * @throws RangeError if this number has more than `LIMITS.primeBits` bits.
   * @example new BigNumber(65537).isProbablePrime() // true
   */
  isProbablePrime(): boolean {
    return primes.isProbablePrime(this.value);
  }

  /**
   * Returns the smallest prime that is greater than this number. This blocks the event loop, so for
   * a large number use {@link nextPrimeAsync}.
   * @throws RangeError if this number or the result has more than `LIMITS.primeBits` bits.
   * @example new BigNumber(113).nextPrime() // 127
   */
  nextPrime(): BigNumber {
    return of(primes.nextPrime(this.value));
  }

  // Async methods, which run on libuv's thread pool

  /**
   * Computes {@link modExp} on libuv's thread pool, so the event loop stays free. Concurrent calls
   * are batched automatically. It is constant-time under the same conditions: an odd modulus, and
   * an exponent of more than 64 bits.
   *
   * The operands are read when you call it, so you may change them afterwards.
   * @param options `signal` aborts the call.
   * @returns A promise of the result. It rejects if `exponent` is negative, `modulus` is zero, or
   *   another argument is invalid.
   * @example await new BigNumber(4).modExpAsync(13, 497) // 445
   */
  modExpAsync(
    exponent: BigNumberLike,
    modulus: BigNumberLike,
    options?: AbortOptions,
  ): Promise<BigNumber> {
    return batch.modExpAsync(this.value, exponent, modulus, options, ofFirst);
  }

  /**
   * Computes {@link modExp} for many jobs, in parallel on libuv's thread pool. A job is
   * constant-time if its modulus is odd and its exponent has more than 64 bits.
   *
   * The jobs are read when you call it, so you may change them afterwards.
   * @returns A promise of the results, in the order of the jobs. It rejects if any job is invalid.
   * @example await BigNumber.modExpBatch([{ base: 4, exponent: 13, modulus: 497 }]) // [ BigNumber(445) ]
   */
  static modExpBatch(jobs: readonly ModExpJob[]): Promise<BigNumber[]>;
  /**
   * Computes {@link modExp} for many jobs, in parallel on libuv's thread pool. A job is
   * constant-time if its modulus is odd and its exponent has more than 64 bits.
   *
   * The jobs are read when you call it, so you may change them afterwards.
   * @param options `signal` aborts the call. `onProgress` is told how many jobs are done.
   * @returns A promise of the results, in the order of the jobs. It rejects if any job is invalid.
   * @example
   * let jobsDone = 0;
   * const jobs = [{ base: 4, exponent: 13, modulus: 497 }];
   * await BigNumber.modExpBatch(jobs, { onProgress: ({ done }) => (jobsDone = done) });
   * jobsDone; // 1
   */
  static modExpBatch(
    jobs: readonly ModExpJob[],
    // eslint-disable-next-line @typescript-eslint/unified-signatures -- `batches.map(modExpBatch)` needs the overload with one parameter
    options: ProgressOptions | undefined,
  ): Promise<BigNumber[]>;
  static async modExpBatch(jobs: unknown, options?: unknown): Promise<BigNumber[]> {
    return (await batch.modExpBatch(jobs, options)).map(of);
  }

  /**
   * Tests whether this number is prime, like {@link isProbablePrime}, in parallel on libuv's thread
   * pool.
   * @param options `signal` aborts the call.
   * @returns A promise of the answer. It rejects if this number has more than `LIMITS.primeBits`
   *   bits.
   * @example await new BigNumber(65537).isProbablePrimeAsync() // true
   */
  async isProbablePrimeAsync(options?: AbortOptions): Promise<boolean> {
    return primesAsync.isProbablePrime(this.value, options);
  }

  /**
   * Finds the smallest prime that is greater than this number, like {@link nextPrime}, in parallel
   * on libuv's thread pool.
   * @param options `signal` aborts the search. `onProgress` is told how many candidates were
   *   tried, and an estimate of the total.
   * @returns A promise of the prime. It rejects if this number or the result has more than
   *   `LIMITS.primeBits` bits.
   * @example await new BigNumber(113).nextPrimeAsync() // 127
   */
  async nextPrimeAsync(options?: ProgressOptions): Promise<BigNumber> {
    return of(await primesAsync.nextPrime(this.value, options));
  }

  /**
   * Generates a random prime of exactly `bits` bits, like {@link BigNumber.generatePrime}, in
   * parallel on libuv's thread pool.
   * @param bits From 2 to `LIMITS.primeBits`.
   * @param options `safe` asks for a safe prime. `add` and `rem` ask for a prime with a given
   *   remainder. `signal` aborts the search. `onProgress` is told how many candidates were tried,
   *   and an estimate of the total.
   * @returns A promise of the prime. It rejects if OpenSSL cannot generate a prime of that size
   *   that fits the options.
   * @example
   * const prime = await BigNumber.generatePrimeAsync(256, { signal: AbortSignal.timeout(60_000) });
   * prime.getNumBits(); // 256
   */
  static async generatePrimeAsync(
    bits: BigNumberLike,
    options: PrimeOptions & ProgressOptions = {},
  ): Promise<BigNumber> {
    return of(await primesAsync.generatePrime(bits, options));
  }

  // Comparing

  /**
   * Compares this number with `other`, like `BN_cmp`.
   * @returns -1 if this number is less than `other`, 0 if they are equal, and 1 if it is greater.
   */
  compareTo(other: BigNumberLike): -1 | 0 | 1 {
    const b = operand(other, 'compareTo: other');
    return this.value < b ? -1 : this.value > b ? 1 : 0;
  }

  /**
   * Whether this number has the same value as `other`. It is not constant-time, so do not use it to
   * compare secrets.
   */
  equals(other: BigNumberLike): boolean {
    return this.value === operand(other, 'equals: other');
  }

  /** Whether this number is less than `other`. */
  lt(other: BigNumberLike): boolean {
    return this.value < operand(other, 'lt: other');
  }

  /** Whether this number is less than or equal to `other`. */
  lte(other: BigNumberLike): boolean {
    return this.value <= operand(other, 'lte: other');
  }

  /** Whether this number is greater than `other`. */
  gt(other: BigNumberLike): boolean {
    return this.value > operand(other, 'gt: other');
  }

  /** Whether this number is greater than or equal to `other`. */
  gte(other: BigNumberLike): boolean {
    return this.value >= operand(other, 'gte: other');
  }

  /** Whether this number is 0. */
  isZero(): boolean {
    return this.value === 0n;
  }

  /** Whether this number is less than 0. */
  isNegative(): boolean {
    return this.value < 0n;
  }

  /** Whether this number is odd. */
  isOdd(): boolean {
    return (this.value & 1n) === 1n;
  }

  // Bits of the absolute value, as in OpenSSL

  /**
   * Returns the number of bits in the absolute value, like `BN_num_bits`. It is 0 for zero.
   * @example new BigNumber(-128).getNumBits() // 8
   */
  getNumBits(): number {
    return bitLength(this.value);
  }

  /**
   * Returns the number of bytes in the absolute value, like `BN_num_bytes`. It is 0 for zero.
   * @example new BigNumber(256).getNumBytes() // 2
   */
  getNumBytes(): number {
    return byteLength(this.value);
  }

  /**
   * Returns this number times 2^bits, like `BN_lshift`.
   * @throws RangeError if `bits` is negative.
   */
  shiftLeft(bits: BigNumberLike): BigNumber {
    return of(shiftLeft(this.value, count(bits, 'shiftLeft: bits'), 'shiftLeft: the result'));
  }

  /**
   * Returns this number divided by 2^bits, rounded toward zero, like `BN_rshift`. The `>>` of a
   * `bigint` rounds down instead.
   * @throws RangeError if `bits` is negative.
   * @example new BigNumber(-5).shiftRight(1) // -2
   */
  shiftRight(bits: BigNumberLike): BigNumber {
    return of(shiftRight(this.value, atLeast(bits, 'shiftRight: bits', 0n)));
  }

  /**
   * Whether a bit of the **absolute value** is 1, like `BN_is_bit_set`. For a negative number this
   * differs from Java's `testBit`, which uses two's complement.
   * @param index The position of the bit. Bit 0 is the lowest.
   * @throws RangeError if `index` is negative.
   * @example new BigNumber(-6).isBitSet(2) // true
   */
  isBitSet(index: BigNumberLike): boolean {
    return isBitSet(this.value, atLeast(index, 'isBitSet: index', 0n));
  }

  /**
   * Returns a copy with one bit of the **absolute value** set or cleared, like `BN_set_bit` or
   * `BN_clear_bit`. The sign is kept.
   * @param index The position of the bit. Bit 0 is the lowest.
   * @param on True sets the bit to 1, and false sets it to 0.
   * @throws RangeError if `index` is negative.
   * @example new BigNumber(-5).withBit(1, true) // -7
   */
  withBit(index: BigNumberLike, on: boolean): BigNumber {
    const bit = atLeast(index, 'withBit: index', 0n);
    return of(withBit(this.value, bit, booleanOf(on, 'withBit: on'), 'withBit: the result'));
  }

  // Bits in two's complement, as in bigint

  /**
   * Returns the bitwise AND in two's complement, like the `&` of a `bigint`.
   * @example new BigNumber(-5).and(0xff) // 251
   */
  and(other: BigNumberLike): BigNumber {
    return of(withinLimit(this.value & operand(other, 'and: other'), 'and: the result'));
  }

  /** Returns the bitwise OR in two's complement, like the `|` of a `bigint`. */
  or(other: BigNumberLike): BigNumber {
    return of(this.value | operand(other, 'or: other'));
  }

  /** Returns the bitwise exclusive OR in two's complement, like the `^` of a `bigint`. */
  xor(other: BigNumberLike): BigNumber {
    return of(withinLimit(this.value ^ operand(other, 'xor: other'), 'xor: the result'));
  }

  /**
   * Returns the bitwise NOT in two's complement, like the `~` of a `bigint`.
   * @example new BigNumber(5).not() // -6
   */
  not(): BigNumber {
    return of(withinLimit(~this.value, 'not: the result'));
  }

  /**
   * Returns the lowest `bits` bits as a signed number in two's complement, like `BigInt.asIntN`. A
   * value that does not fit wraps around.
   * @throws RangeError if `bits` is negative.
   * @example new BigNumber(400000).asIntN(8) // -128
   */
  asIntN(bits: BigNumberLike): BigNumber {
    return of(BigInt.asIntN(bitCount(bits, 'asIntN: bits'), this.value));
  }

  /**
   * Returns the lowest `bits` bits of the two's complement as an unsigned number, like
   * `BigInt.asUintN`. A value that does not fit wraps around.
   * @throws RangeError if `bits` is negative.
   * @example new BigNumber(-1).asUintN(8) // 255
   */
  asUintN(bits: BigNumberLike): BigNumber {
    return of(BigInt.asUintN(bitCount(bits, 'asUintN: bits'), this.value));
  }

  // Converting to bytes

  /**
   * Writes the absolute value to the start of your buffer, padded with zeros, like `BN_bn2lebinpad`
   * or `BN_bn2binpad`.
   * @param buf The buffer to write to. The bytes after the first `bufsize` are unchanged.
   * @param bufsize How many bytes to write.
   * @param littleEndian True writes the least significant byte first, and false the most
   *   significant. There is no default.
   * @throws RangeError if `bufsize` is negative, is larger than `buf`, or is too small for the
   *   value. Nothing is written then.
   * @example
   * const buf = Buffer.alloc(4, 0xee);
   * new BigNumber(1).getBytes(buf, 2, true);
   * buf; // <Buffer 01 00 ee ee>
   */
  getBytes(buf: WritableBytes, bufsize: number, littleEndian: boolean): void {
    const label = 'getBytes: bufsize';
    const isLittleEndian = booleanOf(littleEndian, 'getBytes: littleEndian');
    const target = asUint8Array(buf, 'getBytes: buf');
    writeMagnitude(this.value, target, byteCount(bufsize, label), isLittleEndian, label);
  }

  /**
   * Returns the absolute value as bytes. The sign is not written.
   * @param minSize A shorter result is padded with zeros to this many bytes. A longer one is not
   *   cut.
   * @param littleEndian True writes the least significant byte first, and false the most
   *   significant. There is no default.
   * @throws RangeError if `minSize` is negative.
   * @example new BigNumber(1).toByteVector(4, true) // <Buffer 01 00 00 00>
   */
  toByteVector(minSize: number, littleEndian: boolean): NewBuffer {
    const label = 'toByteVector: minSize';
    const size = Math.max(byteCount(minSize, label), byteLength(this.value));
    const isLittleEndian = booleanOf(littleEndian, 'toByteVector: littleEndian');
    return magnitudeBytes(this.value, size, isLittleEndian, label);
  }

  /**
   * Returns this number as unsigned big-endian bytes (most significant first). With a `size`, this
   * is the I2OSP function of RFC 8017.
   * @param size The exact number of bytes, padded with zeros. The default is as few as possible,
   *   which for zero is none.
   * @throws RangeError if this number is negative, or needs more than `size` bytes.
   * @example new BigNumber(256).toBytesBE(3) // <Buffer 00 01 00>
   */
  toBytesBE(size?: number): NewBuffer {
    refuseOtherByteOrder('toBytesBE', arguments);
    return unsignedBytes(this.value, size, false, 'toBytesBE');
  }

  /**
   * Returns this number as unsigned little-endian bytes (least significant first).
   * @param size The exact number of bytes, padded with zeros. The default is as few as possible,
   *   which for zero is none.
   * @throws RangeError if this number is negative, or needs more than `size` bytes.
   * @example new BigNumber(1).toBytesLE(3) // <Buffer 01 00 00>
   */
  toBytesLE(size?: number): NewBuffer {
    refuseOtherByteOrder('toBytesLE', arguments);
    return unsignedBytes(this.value, size, true, 'toBytesLE');
  }

  /**
   * Returns this number as big-endian bytes in two's complement, like DER and Java's
   * `BigInteger.toByteArray`.
   * @param size The exact number of bytes. The default is as few as possible, and at least one.
   * @throws RangeError if this number and its sign bit need more than `size` bytes.
   * @example new BigNumber(128).toSignedBytesBE() // <Buffer 00 80>
   */
  toSignedBytesBE(size?: number): NewBuffer {
    refuseOtherByteOrder('toSignedBytesBE', arguments);
    return signedBytes(this.value, size, false, 'toSignedBytesBE');
  }

  /**
   * Returns this number as little-endian bytes in two's complement.
   * @param size The exact number of bytes. The default is as few as possible, and at least one.
   * @throws RangeError if this number and its sign bit need more than `size` bytes.
   * @example new BigNumber(-2).toSignedBytesLE(3) // <Buffer fe ff ff>
   */
  toSignedBytesLE(size?: number): NewBuffer {
    refuseOtherByteOrder('toSignedBytesLE', arguments);
    return signedBytes(this.value, size, true, 'toSignedBytesLE');
  }

  // Converting to text and to JavaScript's numbers

  /**
   * Returns upper-case hex with two digits for each byte, like `BN_bn2hex`. Zero is `0`.
   * @example new BigNumber(-10).asHexStr() // '-0A'
   */
  asHexStr(): string {
    return this.value === 0n ? '0' : paddedText(this.value, 16, 2).toUpperCase();
  }

  /** Returns decimal text, like `BN_bn2dec`. */
  asDecStr(): string {
    return this.value.toString();
  }

  /**
   * Returns the lowest 32 bits of the absolute value, like C's `(uint32) BN_get_word`. As in
   * OpenSSL, a value of more than 64 bits always gives 4294967295.
   * @example new BigNumber(-5).asDwordUnsigned() // 5
   * @example new BigNumber(2n ** 64n).asDwordUnsigned() // 4294967295
   */
  asDwordUnsigned(): number {
    return lowDword(this.value);
  }

  /**
   * Returns this number as a JSON Web Key writes it (RFC 7518): unsigned big-endian bytes in
   * base64url, without padding. Zero is `AA`.
   * @throws RangeError if this number is negative.
   * @example new BigNumber(65537).toBase64Url() // 'AQAB'
   */
  toBase64Url(): string {
    return base64Url.write(this.value, 'toBase64Url');
  }

  /** Returns the value as a `bigint`. */
  toBigInt(): bigint {
    return this.value;
  }

  /**
   * Returns the value as a `number`. It never rounds.
   * @throws RangeError unless the value is a safe integer, from -(2^53 - 1) to 2^53 - 1.
   */
  toNumber(): number {
    return toSafeInteger(this.value, 'toNumber: the value');
  }

  /**
   * Returns text as a `bigint` would: in lower case, and without a prefix.
   * @param radix From 2 to 36. The default is 10.
   * @param padding A number of digits. As in bn.js, zeros go after the sign until the count of digits
   *   is a multiple of it. Its type is `unknown` so that this method can be a callback of `map`.
   * @throws RangeError if `radix` is out of range, or `padding` is over `LIMITS.valueBits`.
   * @example new BigNumber(-10).toString(16) // '-a'
   * @example new BigNumber(-10).toString(16, 4) // '-000a'
   * @example new BigNumber(0x12345).toString(16, 4) // '00012345'
   */
  toString(radix = 10, padding?: unknown): string {
    const base = radix === 10 ? 10 : radixOf(radix, 'toString: radix');
    if (padding === undefined || isCallback(arguments)) return this.value.toString(base);
    return paddedText(this.value, base, paddingOf(padding));
  }

  /** Returns the value as a `bigint`. JavaScript calls this, so that `<` and `>` compare values. */
  valueOf(): bigint {
    return this.value;
  }

  /**
   * Returns hex text with `0x`, for `JSON.stringify`. The constructor and {@link BigNumber.from}
   * read it back.
   * @example new BigNumber(-10).toJSON() // '-0x0a'
   */
  toJSON(): string {
    return paddedText(this.value, 16, 2, '0x');
  }
}

// These are defined outside the class, so that they do not appear in its public type.
Object.defineProperties(BigNumber.prototype, {
  [BRAND]: { value: true },
  [Symbol.for('nodejs.util.inspect.custom')]: {
    value(this: BigNumber): string {
      return `BigNumber(${String(this.valueOf())})`;
    },
  },
});

// The functions below trust that a value is within the size limit. They are not private methods,
// because JavaScript code could still call those, and make a number that is too large.

function store<Target extends BigNumber>(target: Target, value: bigint): Target {
  target['value'] = value;
  return target;
}

/** Stores the result of `tryParse`, and returns whether there was one. */
function storeIfParsed(target: BigNumber, value: bigint | undefined): boolean {
  if (value !== undefined) store(target, value);
  return value !== undefined;
}

/** Wraps a bigint in a new BigNumber, without the constructor's checks. */
function of(value: bigint): BigNumber {
  return store(new BigNumber(), value);
}

function ofFirst(values: bigint[]): BigNumber {
  return of(values[0] as bigint);
}

/** Reads the constructor's arguments. */
function initialValue(value: unknown, littleEndian: unknown): bigint {
  const label = 'new BigNumber: value';
  if (typeof value === 'object' && isByteContainer(value)) {
    return readUnsigned(value, booleanOf(littleEndian, 'new BigNumber: littleEndian'), label);
  }
  // Other packages take a radix as the second argument. If it were ignored,
  // `new BigNumber('10', 10)` would silently be 16.
  if (littleEndian !== undefined) {
    const hint = secondArgumentHint(value, littleEndian);
    throw typeError(label, 'bytes when there is a second argument', value, hint);
  }
  return typeof value === 'string' ? parse(value, 16, label) : operand(value, label);
}

function secondArgumentHint(first: unknown, second: unknown): string {
  if (typeof second !== 'boolean') return 'for a radix, use BigNumber.parse';
  return typeof first === 'string' ? "for bytes as text, pass Buffer.from(text, 'hex')" : '';
}
