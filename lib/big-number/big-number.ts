// The class. Each method checks its arguments, and hands the work to a file beside this one.
import { addon } from '../core/addon';
import {
  atLeast,
  bitCount,
  BRAND,
  byteCount,
  count,
  divisor,
  exponentOf,
  flag,
  modulusOf,
  modulusSized,
  operand,
  operandBetween,
  radixOf,
} from '../core/arguments';
import type { NewBuffer } from '../core/buffers';
import { type ByteMemory, type BytesLike, isByteContainer, memoryOf } from '../core/byte-input';
import { multiply, nonNegativeMod, power, toSafeInteger } from './arithmetic';
import { gcd, lcm } from './gcd';
import { isBitSet, lowDword, shiftLeft, shiftRight, withBit } from './bits';
import { abs, bitLength, byteLength } from '../core/magnitude';
import {
  magnitudeBytes,
  readSigned,
  readUnsigned,
  signedBytes,
  unsignedBytes,
  writeMagnitude,
} from './bytes';
import { typeError } from '../core/errors';
import { LIMITS, limited } from '../core/limits';
import * as base64Url from './base64url';
import * as batch from './batch';
import * as modular from './modular';
import * as primes from './primes';
import * as primesAsync from './primes-async';
import * as random from './random';
import { root } from './roots';
import type { AbortOptions, ProgressOptions } from '../pool/task';
import { parse, tryParse, wholeByteHex } from './text';

/** What every operand accepts. A `number` must be a safe integer. */
export type BigNumberLike = BigNumber | bigint | number;

/** One exponentiation for {@link BigNumber.modExpBatch}. */
export interface ModExpJob {
  readonly base: BigNumberLike;
  readonly exponent: BigNumberLike;
  readonly modulus: BigNumberLike;
}

/** Options for making a prime. */
export interface PrimeOptions {
  /** Make a prime p for which (p - 1) / 2 is prime too. This takes far longer. */
  readonly safe?: boolean | undefined;
  /** Make a prime that is `rem` modulo this. */
  readonly add?: BigNumberLike | undefined;
  /** From 0 to `add` - 1. By default 1, or 3 for a safe prime. */
  readonly rem?: BigNumberLike | undefined;
}

/**
 * An integer of any size that gives OpenSSL's results, or throws.
 *
 * Only the methods named `set…`, `assign` and `…Assign` change a number, and after a throw it is as
 * it was. Any method throws a `TypeError` for a wrong type, and a `RangeError` past {@link LIMITS}.
 */
export class BigNumber {
  // An ordinary property: with a #private one, toEqual would call any two numbers equal.
  private value = 0n;

  /** Zero. */
  constructor();
  /**
   * A copy of a number, or a number read from **hex** text. For decimal, use {@link BigNumber.from}.
   * @throws SyntaxError if the text is not hex.
   * @example new BigNumber('10') // 16
   */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- undefined is refused
  constructor(value: BigNumberLike | string);
  /**
   * Reads unsigned bytes.
   * @example new BigNumber(Uint8Array.of(0, 1), true) // 256
   */
  constructor(bytes: BytesLike, littleEndian: boolean);
  constructor(value?: unknown, littleEndian?: unknown) {
    // Not `value === undefined`: a missing database column must not pass for zero.
    if (arguments.length > 0) this.value = initialValue(value, littleEndian);
  }

  // Making numbers

  /**
   * From a number, from decimal text, or from `0x`, `0o` or `0b` text.
   * @throws SyntaxError for any other text, such as `1,000`, `1e3` or `1.0`.
   * @example BigNumber.from('10') // 10
   */
  static from(value: BigNumberLike | string): BigNumber {
    const label = 'from: value';
    return of(typeof value === 'string' ? parse(value, 'literal', label) : operand(value, label));
  }

  /**
   * From hex, also as pasted: with spaces, line breaks or colons between the digits.
   * @throws SyntaxError for any other character, or for bytes without their padding, as in `1:0:1`.
   * @example BigNumber.fromHex('01:00:01') // 65537
   */
  static fromHex(text: string): BigNumber {
    return of(parse(text, 'pasted hex', 'fromHex: text'));
  }

  /**
   * From text in a radix from 2 to 36.
   * @throws SyntaxError for a character that is no digit of that radix.
   * @example BigNumber.parse('zz', 36) // 1295
   */
  static parse(text: string, radix: number): BigNumber {
    return of(parse(text, radixOf(radix, 'parse: radix'), 'parse: text'));
  }

  /** From unsigned big-endian bytes. Empty is 0. */
  static fromBytesBE(bytes: BytesLike): BigNumber {
    return of(readUnsigned(bytes, false, 'fromBytesBE: bytes'));
  }

  /** From unsigned little-endian bytes. Empty is 0. */
  static fromBytesLE(bytes: BytesLike): BigNumber {
    return of(readUnsigned(bytes, true, 'fromBytesLE: bytes'));
  }

  /** From big-endian two's complement, as Java's `BigInteger` and DER write it. */
  static fromSignedBytesBE(bytes: BytesLike): BigNumber {
    return of(readSigned(bytes, false, 'fromSignedBytesBE: bytes'));
  }

  /** From little-endian two's complement. */
  static fromSignedBytesLE(bytes: BytesLike): BigNumber {
    return of(readSigned(bytes, true, 'fromSignedBytesLE: bytes'));
  }

  /**
   * From a JSON Web Key value. Accepts a leading zero byte, `=` padding, the standard alphabet
   * and wrapped lines.
   * @throws SyntaxError for a stray character, or text that was cut.
   * @example BigNumber.fromBase64Url('AQAB') // 65537
   */
  static fromBase64Url(text: string): BigNumber {
    return of(base64Url.read(text, 'fromBase64Url: text'));
  }

  /** A uniform, secure random number in [0, 2^bits). */
  static random(bits: BigNumberLike): BigNumber {
    return of(random.uniform(bitCount(bits, 'random: bits')));
  }

  /**
   * A uniform, secure random number in [0, bound), as `BN_rand_range`.
   * @throws RangeError if `bound` is below 1.
   */
  static randomBelow(bound: BigNumberLike): BigNumber {
    return of(random.below(atLeast(bound, 'randomBelow: bound', 1n)));
  }

  /**
   * A random prime of exactly `bits` bits, as `BN_generate_prime_ex`.
   * @throws RangeError if there is no prime of that size and form that OpenSSL can make.
   */
  static generatePrime(bits: BigNumberLike, options: PrimeOptions = {}): BigNumber {
    return of(primes.generatePrime(bits, options));
  }

  // Changing this number

  /**
   * Sets a signed 32-bit value.
   * @throws RangeError outside int32; nothing wraps.
   */
  setDword(value: BigNumberLike): this {
    return store(this, operandBetween(value, 'setDword: value', -0x8000_0000n, 0x7fff_ffffn));
  }

  /**
   * Sets an unsigned 32-bit value.
   * @throws RangeError outside uint32; nothing wraps.
   */
  setDwordUnsigned(value: BigNumberLike): this {
    return store(this, operandBetween(value, 'setDwordUnsigned: value', 0n, 0xffff_ffffn));
  }

  /**
   * Sets an unsigned 64-bit value.
   * @throws RangeError outside uint64; nothing wraps.
   */
  setQword(value: BigNumberLike): this {
    return store(this, operandBetween(value, 'setQword: value', 0n, 0xffff_ffff_ffff_ffffn));
  }

  /** Reads unsigned bytes, as `BN_lebin2bn` or `BN_bin2bn`. Empty is 0. */
  setBinary(bytes: BytesLike, littleEndian: boolean): this {
    const order = flag(littleEndian, 'setBinary: littleEndian');
    return store(this, readUnsigned(bytes, order, 'setBinary: bytes'));
  }

  /**
   * Reads hex text, trimmed, with an optional sign and `0x`.
   * @returns false, with the value unchanged, for any other text.
   */
  setHexStr(text: string): boolean {
    return storeIfRead(this, tryParse(text, 16, 'setHexStr: text'));
  }

  /**
   * Reads decimal text, trimmed, with an optional sign.
   * @returns false, with the value unchanged, for any other text.
   */
  setDecStr(text: string): boolean {
    return storeIfRead(this, tryParse(text, 10, 'setDecStr: text'));
  }

  /**
   * Sets a random odd number of exactly `bits` bits. For a uniform one, use {@link BigNumber.random}.
   * @throws RangeError if `bits` is below 1.
   */
  setRand(bits: BigNumberLike): this {
    return store(this, random.oddOfSize(bitCount(bits, 'setRand: bits', 1)));
  }

  /** Takes the value of `other`. */
  assign(other: BigNumberLike): this {
    return store(this, operand(other, 'assign: other'));
  }

  /** {@link add}, in place. */
  addAssign(other: BigNumberLike): this {
    return store(
      this,
      limited(this.value + operand(other, 'addAssign: other'), 'addAssign: the result'),
    );
  }

  /** {@link sub}, in place. */
  subAssign(other: BigNumberLike): this {
    return store(
      this,
      limited(this.value - operand(other, 'subAssign: other'), 'subAssign: the result'),
    );
  }

  /** {@link mul}, in place. */
  mulAssign(other: BigNumberLike): this {
    return store(
      this,
      multiply(this.value, operand(other, 'mulAssign: other'), 'mulAssign: the result'),
    );
  }

  /** {@link div}, in place. */
  divAssign(other: BigNumberLike): this {
    return store(this, this.value / divisor(other, 'divAssign: other'));
  }

  /** {@link mod}, in place. */
  modAssign(modulus: BigNumberLike): this {
    return store(this, nonNegativeMod(this.value, divisor(modulus, 'modAssign: modulus')));
  }

  /** {@link rem}, in place: the `%=` of the C++ servers that use `BN_mod`. */
  remAssign(other: BigNumberLike): this {
    return store(this, this.value % divisor(other, 'remAssign: other'));
  }

  /** {@link shiftLeft}, in place. */
  shiftLeftAssign(bits: BigNumberLike): this {
    const shift = count(bits, 'shiftLeftAssign: bits');
    return store(this, shiftLeft(this.value, shift, 'shiftLeftAssign: the result'));
  }

  // Arithmetic

  /** The sum, as `BN_add`. */
  add(other: BigNumberLike): BigNumber {
    return of(limited(this.value + operand(other, 'add: other'), 'add: the result'));
  }

  /** The difference, as `BN_sub`. */
  sub(other: BigNumberLike): BigNumber {
    return of(limited(this.value - operand(other, 'sub: other'), 'sub: the result'));
  }

  /** The product, as `BN_mul`. */
  mul(other: BigNumberLike): BigNumber {
    return of(multiply(this.value, operand(other, 'mul: other'), 'mul: the result'));
  }

  /**
   * The quotient, toward zero, as `BN_div`.
   * @throws RangeError if `other` is zero.
   * @example new BigNumber(-7).div(2) // -3
   */
  div(other: BigNumberLike): BigNumber {
    return of(this.value / divisor(other, 'div: other'));
  }

  /**
   * The remainder in [0, |modulus|), as `BN_nnmod`.
   * @throws RangeError if `modulus` is zero.
   * @example new BigNumber(-7).mod(3) // 2
   */
  mod(modulus: BigNumberLike): BigNumber {
    return of(nonNegativeMod(this.value, divisor(modulus, 'mod: modulus')));
  }

  /**
   * The remainder with this number's sign, as `BN_mod` and `%`.
   * @throws RangeError if `other` is zero.
   * @example new BigNumber(-7).rem(3) // -1
   */
  rem(other: BigNumberLike): BigNumber {
    return of(this.value % divisor(other, 'rem: other'));
  }

  /**
   * {@link div} and {@link rem} together.
   * @throws RangeError if `other` is zero.
   */
  divRem(other: BigNumberLike): { quotient: BigNumber; remainder: BigNumber } {
    const by = divisor(other, 'divRem: other');
    const quotient = this.value / by;
    return { quotient: of(quotient), remainder: of(this.value - quotient * by) };
  }

  /**
   * This number to a power, as `BN_exp`. 0^0 is 1.
   * @throws RangeError if `exponent` is negative.
   */
  exp(exponent: BigNumberLike): BigNumber {
    return of(power(this.value, atLeast(exponent, 'exp: exponent', 0n), 'exp: the result'));
  }

  /** The number with the opposite sign. */
  neg(): BigNumber {
    return of(-this.value);
  }

  /** The magnitude. */
  abs(): BigNumber {
    return of(abs(this.value));
  }

  /**
   * The square root, rounded down.
   * @throws RangeError if this number is negative.
   */
  sqrt(): BigNumber {
    return of(root(this.value, 2n, 'sqrt: the value'));
  }

  /**
   * The root of the given degree, rounded toward zero.
   * @throws RangeError if `degree` is below 1, or is even while this number is negative.
   * @example new BigNumber(-30).root(3) // -3
   */
  root(degree: BigNumberLike): BigNumber {
    return of(root(this.value, atLeast(degree, 'root: degree', 1n), 'root: the value'));
  }

  /** The greatest common divisor, never negative, as `BN_gcd`. */
  gcd(other: BigNumberLike): BigNumber {
    return of(gcd(modulusSized(this, 'gcd: the value'), modulusSized(other, 'gcd: other')));
  }

  /** The least common multiple, never negative. */
  lcm(other: BigNumberLike): BigNumber {
    return of(lcm(modulusSized(this, 'lcm: the value'), modulusSized(other, 'lcm: other')));
  }

  // Modular arithmetic. Results are in [0, |modulus|).

  /**
   * This number to a power, modulo `modulus`, as `BN_mod_exp`. With an odd modulus and an exponent
   * over 64 bits, it runs in constant time for exponents of the same number of 64-bit words.
   * @throws RangeError if `exponent` is negative or `modulus` is zero.
   * @example new BigNumber(4).modExp(13, 497) // 445
   */
  modExp(exponent: BigNumberLike, modulus: BigNumberLike): BigNumber {
    const e = exponentOf(exponent, 'modExp: exponent');
    return of(addon.modExp(this.value, e, modulusOf(modulus, 'modExp: modulus')));
  }

  /**
   * The sum modulo `modulus`, as `BN_mod_add`.
   * @throws RangeError if `modulus` is zero.
   */
  modAdd(other: BigNumberLike, modulus: BigNumberLike): BigNumber {
    const b = operand(other, 'modAdd: other');
    return of(nonNegativeMod(this.value + b, modulusOf(modulus, 'modAdd: modulus')));
  }

  /**
   * The difference modulo `modulus`, as `BN_mod_sub`.
   * @throws RangeError if `modulus` is zero.
   */
  modSub(other: BigNumberLike, modulus: BigNumberLike): BigNumber {
    const b = operand(other, 'modSub: other');
    return of(nonNegativeMod(this.value - b, modulusOf(modulus, 'modSub: modulus')));
  }

  /**
   * The product modulo `modulus`, as `BN_mod_mul`.
   * @throws RangeError if `modulus` is zero.
   */
  modMul(other: BigNumberLike, modulus: BigNumberLike): BigNumber {
    const b = operand(other, 'modMul: other');
    const m = modulusOf(modulus, 'modMul: modulus');
    return of(nonNegativeMod((this.value % m) * (b % m), m));
  }

  /**
   * The x for which this × x is 1 modulo `modulus`, as `BN_mod_inverse`.
   * @throws RangeError if there is none.
   * @example new BigNumber(3).modInverse(7) // 5
   */
  modInverse(modulus: BigNumberLike): BigNumber {
    return of(modular.modInverse(this.value, modulusOf(modulus, 'modInverse: modulus')));
  }

  /**
   * One of the two square roots modulo a prime, as `BN_mod_sqrt`. The other is `prime` minus it.
   * @throws RangeError if there is none. A composite modulus gives a true root or throws.
   */
  modSqrt(prime: BigNumberLike): BigNumber {
    return of(modular.modSqrt(this.value, modulusOf(prime, 'modSqrt: prime', LIMITS.primeBits)));
  }

  /**
   * The Jacobi symbol, as `BN_kronecker`.
   * @throws RangeError unless `n` is odd and positive.
   */
  jacobi(n: BigNumberLike): -1 | 0 | 1 {
    return modular.jacobi(modulusSized(this, 'jacobi: the value'), modulusSized(n, 'jacobi: n'));
  }

  // Primes

  /** Whether this is prime, as `BN_check_prime`: wrong less than once in 2^128. */
  isProbablePrime(): boolean {
    return primes.isProbablePrime(this.value);
  }

  /** The smallest prime above this number. */
  nextPrime(): BigNumber {
    return of(primes.nextPrime(this.value));
  }

  // Off the event loop. Operands are read at the call, and bad arguments reject.

  /** {@link modExp} on libuv's thread pool. Calls that wait for it share their trips. */
  modExpAsync(
    exponent: BigNumberLike,
    modulus: BigNumberLike,
    options?: AbortOptions,
  ): Promise<BigNumber> {
    return batch.one(this.value, exponent, modulus, options, ofFirst);
  }

  /**
   * Many {@link modExp}s on every core, with the results in the order of the jobs.
   * @example await BigNumber.modExpBatch([{ base: 4, exponent: 13, modulus: 497 }]) // [445]
   */
  static modExpBatch(jobs: readonly ModExpJob[]): Promise<BigNumber[]>;
  /** The same, with a signal or a report of the jobs done. */
  static modExpBatch(
    jobs: readonly ModExpJob[],
    // eslint-disable-next-line @typescript-eslint/unified-signatures -- `map` takes only the first
    options: ProgressOptions | undefined,
  ): Promise<BigNumber[]>;
  static async modExpBatch(jobs: unknown, options?: unknown): Promise<BigNumber[]> {
    return (await batch.all(jobs, options)).map(of);
  }

  /** {@link isProbablePrime} on every core. */
  async isProbablePrimeAsync(options?: AbortOptions): Promise<boolean> {
    return primesAsync.isProbablePrime(this.value, options);
  }

  /** {@link nextPrime} on every core. */
  async nextPrimeAsync(options?: ProgressOptions): Promise<BigNumber> {
    return of(await primesAsync.nextPrime(this.value, options));
  }

  /**
   * {@link BigNumber.generatePrime} on every core.
   * @example await BigNumber.generatePrimeAsync(2048, { signal: AbortSignal.timeout(5000) })
   */
  static async generatePrimeAsync(
    bits: BigNumberLike,
    options: PrimeOptions & ProgressOptions = {},
  ): Promise<BigNumber> {
    return of(await primesAsync.generatePrime(bits, options));
  }

  // Comparing

  /** -1, 0 or 1 as this is below, equal to or above `other`, as `BN_cmp`. */
  compareTo(other: BigNumberLike): -1 | 0 | 1 {
    const b = operand(other, 'compareTo: other');
    return this.value < b ? -1 : this.value > b ? 1 : 0;
  }

  /** Whether the values are the same. Not constant-time. */
  equals(other: BigNumberLike): boolean {
    return this.value === operand(other, 'equals: other');
  }

  /** this < other. */
  lt(other: BigNumberLike): boolean {
    return this.value < operand(other, 'lt: other');
  }

  /** this <= other. */
  lte(other: BigNumberLike): boolean {
    return this.value <= operand(other, 'lte: other');
  }

  /** this > other. */
  gt(other: BigNumberLike): boolean {
    return this.value > operand(other, 'gt: other');
  }

  /** this >= other. */
  gte(other: BigNumberLike): boolean {
    return this.value >= operand(other, 'gte: other');
  }

  /** Whether this is 0. */
  isZero(): boolean {
    return this.value === 0n;
  }

  /** Whether this is below 0. */
  isNegative(): boolean {
    return this.value < 0n;
  }

  /** Whether this is odd. */
  isOdd(): boolean {
    return (this.value & 1n) === 1n;
  }

  // Bits of the magnitude, as OpenSSL has them

  /** The bits in the magnitude, as `BN_num_bits`: 0 has 0, and -128 has 8. */
  getNumBits(): number {
    return bitLength(this.value);
  }

  /** The bytes in the magnitude, as `BN_num_bytes`: 0 has 0. */
  getNumBytes(): number {
    return byteLength(this.value);
  }

  /**
   * This × 2^bits, as `BN_lshift`.
   * @throws RangeError if `bits` is negative.
   */
  shiftLeft(bits: BigNumberLike): BigNumber {
    return of(shiftLeft(this.value, count(bits, 'shiftLeft: bits'), 'shiftLeft: the result'));
  }

  /**
   * This / 2^bits toward zero, as `BN_rshift`. A `bigint`'s `>>` rounds down instead.
   * @throws RangeError if `bits` is negative.
   * @example new BigNumber(-5).shiftRight(1) // -2
   */
  shiftRight(bits: BigNumberLike): BigNumber {
    return of(shiftRight(this.value, atLeast(bits, 'shiftRight: bits', 0n)));
  }

  /** Whether a bit of the magnitude is 1, as `BN_is_bit_set`. Bit 0 is the lowest. */
  isBitSet(index: BigNumberLike): boolean {
    return isBitSet(this.value, atLeast(index, 'isBitSet: index', 0n));
  }

  /** A copy with one bit of the magnitude set or cleared, as `BN_set_bit` or `BN_clear_bit`. */
  withBit(index: BigNumberLike, on: boolean): BigNumber {
    const bit = atLeast(index, 'withBit: index', 0n);
    return of(withBit(this.value, bit, flag(on, 'withBit: on'), 'withBit: the result'));
  }

  // Bits in two's complement, as bigint has them

  /** Bitwise and, as a `bigint`'s `&`. */
  and(other: BigNumberLike): BigNumber {
    return of(limited(this.value & operand(other, 'and: other'), 'and: the result'));
  }

  /** Bitwise or, as a `bigint`'s `|`. */
  or(other: BigNumberLike): BigNumber {
    return of(this.value | operand(other, 'or: other'));
  }

  /** Bitwise exclusive or, as a `bigint`'s `^`. */
  xor(other: BigNumberLike): BigNumber {
    return of(limited(this.value ^ operand(other, 'xor: other'), 'xor: the result'));
  }

  /** -this - 1, as a `bigint`'s `~`. */
  not(): BigNumber {
    return of(limited(~this.value, 'not: the result'));
  }

  /**
   * Wraps to a signed integer of `bits` bits, on purpose.
   * @example new BigNumber(400000).asIntN(8) // -128
   */
  asIntN(bits: BigNumberLike): BigNumber {
    return of(BigInt.asIntN(bitCount(bits, 'asIntN: bits'), this.value));
  }

  /**
   * Wraps to an unsigned integer of `bits` bits, on purpose.
   * @example new BigNumber(-1).asUintN(8) // 255
   */
  asUintN(bits: BigNumberLike): BigNumber {
    return of(BigInt.asUintN(bitCount(bits, 'asUintN: bits'), this.value));
  }

  // Bytes out

  /**
   * Writes the magnitude, zero-padded, to `buf[0..bufsize)`, as `BN_bn2lebinpad` or `BN_bn2binpad`.
   * @throws RangeError, writing nothing, if `bufsize` is negative, over `buf.length` or too small.
   */
  getBytes(buf: ByteMemory, bufsize: number, littleEndian: boolean): void {
    const label = 'getBytes: bufsize';
    const order = flag(littleEndian, 'getBytes: littleEndian');
    writeMagnitude(
      this.value,
      memoryOf(buf, 'getBytes: buf'),
      byteCount(bufsize, label),
      order,
      label,
    );
  }

  /**
   * The magnitude in at least `minSize` bytes, zero-padded. Never has a sign byte.
   * @example new BigNumber(1).toByteVector(4, true) // <Buffer 01 00 00 00>
   */
  toByteVector(minSize: number, littleEndian: boolean): NewBuffer {
    const label = 'toByteVector: minSize';
    const size = Math.max(byteCount(minSize, label), byteLength(this.value));
    return magnitudeBytes(
      this.value,
      size,
      flag(littleEndian, 'toByteVector: littleEndian'),
      label,
    );
  }

  /**
   * Unsigned big-endian bytes: exactly `size` (RFC 8017's I2OSP), or else the fewest, none for 0.
   * @throws RangeError if this number is negative or needs more than `size` bytes.
   */
  toBytesBE(size?: number): NewBuffer {
    return unsignedBytes(this.value, size, false, 'toBytesBE');
  }

  /** As {@link toBytesBE}, little-endian. */
  toBytesLE(size?: number): NewBuffer {
    return unsignedBytes(this.value, size, true, 'toBytesLE');
  }

  /**
   * Big-endian two's complement, as Java's `BigInteger.toByteArray` and DER: exactly `size` bytes,
   * or else the fewest.
   * @throws RangeError if this number needs more than `size` bytes.
   * @example new BigNumber(128).toSignedBytesBE() // <Buffer 00 80>
   */
  toSignedBytesBE(size?: number): NewBuffer {
    return signedBytes(this.value, size, false, 'toSignedBytesBE');
  }

  /** As {@link toSignedBytesBE}, little-endian. */
  toSignedBytesLE(size?: number): NewBuffer {
    return signedBytes(this.value, size, true, 'toSignedBytesLE');
  }

  // Text and numbers out

  /**
   * Upper-case hex in whole bytes, as `BN_bn2hex`.
   * @example new BigNumber(-10).asHexStr() // '-0A'
   */
  asHexStr(): string {
    return this.value === 0n ? '0' : wholeByteHex(this.value).toUpperCase();
  }

  /** Decimal text, as `BN_bn2dec`. */
  asDecStr(): string {
    return this.value.toString();
  }

  /**
   * The low 32 bits of the magnitude, as `(uint32) BN_get_word`. From 2^64 up it is 4294967295.
   * @example new BigNumber(-5).asDwordUnsigned() // 5
   */
  asDwordUnsigned(): number {
    return lowDword(this.value);
  }

  /**
   * A JSON Web Key value (RFC 7518): 65537 is `AQAB`, and 0 is `AA`.
   * @throws RangeError if this number is negative.
   */
  toBase64Url(): string {
    return base64Url.write(this.value, 'toBase64Url');
  }

  /** The value as a `bigint`. */
  toBigInt(): bigint {
    return this.value;
  }

  /**
   * The value as a `number`.
   * @throws RangeError unless it is a safe integer.
   */
  toNumber(): number {
    return toSafeInteger(this.value, 'toNumber: the value');
  }

  /** Text in a radix from 2 to 36, as a `bigint` prints: lower case, unpadded. */
  toString(radix = 10): string {
    return this.value.toString(radix === 10 ? 10 : radixOf(radix, 'toString: radix'));
  }

  /** The `bigint`, so that `<` and `>` compare values. */
  valueOf(): bigint {
    return this.value;
  }

  /** `"0x0a"` or `"-0x0a"`, which the constructor and {@link BigNumber.from} read back. */
  toJSON(): string {
    return wholeByteHex(this.value, '0x');
  }
}

Object.defineProperties(BigNumber.prototype, {
  [BRAND]: { value: true },
  [Symbol.for('nodejs.util.inspect.custom')]: {
    value(this: BigNumber): string {
      return `BigNumber(${String(this.valueOf())})`;
    },
  },
});

// These take values that are known to be within the limit, so they are not methods: plain
// JavaScript could call even a private one.

function store<Target extends BigNumber>(target: Target, value: bigint): Target {
  target['value'] = value;
  return target;
}

function storeIfRead(target: BigNumber, value: bigint | undefined): boolean {
  if (value !== undefined) store(target, value);
  return value !== undefined;
}

function of(value: bigint): BigNumber {
  return store(new BigNumber(), value);
}

function ofFirst(values: bigint[]): BigNumber {
  return of(values[0] as bigint);
}

function initialValue(value: unknown, littleEndian: unknown): bigint {
  const label = 'new BigNumber: value';
  if (typeof value === 'object' && isByteContainer(value)) {
    return readUnsigned(value, flag(littleEndian, 'new BigNumber: littleEndian'), label);
  }
  // Other packages take a radix here, and `new BigNumber('10', 10)` must not come out as 16.
  if (littleEndian !== undefined) {
    const isRadix = typeof littleEndian !== 'boolean';
    const hint = isRadix
      ? 'for a radix, use BigNumber.parse'
      : "for bytes as text, pass Buffer.from(text, 'hex')";
    throw typeError(
      label,
      'bytes when there is a second argument',
      value,
      isRadix || typeof value === 'string' ? hint : '',
    );
  }
  return typeof value === 'string' ? parse(value, 16, label) : operand(value, label);
}
