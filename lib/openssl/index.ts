/// <reference types="node" preserve="true" />
/**
 * OpenSSL's `BN_*` functions under their own names, over `bigint`. Each runs the real function,
 * quirks included. Output parameters become the return value, and a failure throws `OpenSSLError`.
 * @module
 */
import { numberBytes } from '../core/arguments';
import { abs, bitLength, checkPowerSize } from '../core/magnitude';
import { LIMITS, limitedBits } from '../core/limits';
import {
  bind,
  bindParser,
  bindWriter,
  bitSize,
  bitsUpTo,
  call,
  exponent,
  int,
  intFlag,
  modulus,
  prime,
  quadratic,
  value,
  word,
} from './bind';

export { OpenSSLError } from '../core/errors';

/** For `BN_rand`: the top bit may be 0. */
export const BN_RAND_TOP_ANY = -1;
/** For `BN_rand`: the top bit is 1. */
export const BN_RAND_TOP_ONE = 0;
/** For `BN_rand`: the top two bits are 1. */
export const BN_RAND_TOP_TWO = 1;
/** For `BN_rand`: odd or even. */
export const BN_RAND_BOTTOM_ANY = 0;
/** For `BN_rand`: odd. */
export const BN_RAND_BOTTOM_ODD = 1;

type Binary = (a: bigint, b: bigint) => bigint;
type Modular = (a: bigint, b: bigint, m: bigint) => bigint;
type Power = (a: bigint, e: bigint, m: bigint) => bigint;
type Reduction = (a: bigint, m: bigint) => bigint;
type AtBit = (a: bigint, n: number) => bigint;
type Test = (a: bigint) => boolean;

/** a + b. */
export const BN_add: Binary = bind('BN_add', { a: value, b: value });
/** a - b. */
export const BN_sub: Binary = bind('BN_sub', { a: value, b: value });
/** a × b. Limited to `LIMITS.quadraticBits`. */
export const BN_mul: Binary = bind('BN_mul', { a: quadratic, b: quadratic });
/** a / b toward zero, and the remainder with the sign of `a`. Limited to `LIMITS.quadraticBits`. */
export const BN_div: (a: bigint, b: bigint) => { quotient: bigint; remainder: bigint } = bind(
  'BN_div',
  { a: quadratic, b: quadratic },
  ([quotient, remainder]: [bigint, bigint]) => ({ quotient, remainder }),
);
/** The remainder with the sign of `a`. Limited to `LIMITS.quadraticBits`. */
export const BN_mod: Reduction = bind('BN_mod', { a: quadratic, m: quadratic });
/** The remainder in [0, |m|). Limited to `LIMITS.quadraticBits`. */
export const BN_nnmod: Reduction = bind('BN_nnmod', { a: quadratic, m: quadratic });
/** The greatest common divisor, never negative. */
export const BN_gcd: Binary = bind('BN_gcd', { a: modulus, b: modulus });
/** `a` with the given sign. Zero stays zero. */
export const BN_set_negative: (a: bigint, negative: boolean) => bigint = bind('BN_set_negative', {
  a: value,
  negative: intFlag,
});

/** a to the power |e|: OpenSSL ignores the sign. The result is limited to `LIMITS.quadraticBits`. */
export function BN_exp(a: bigint, e: bigint): bigint {
  const label = 'BN_exp: the result';
  checkPowerSize(
    quadratic(a, 'BN_exp: a'),
    abs(quadratic(e, 'BN_exp: e')),
    label,
    LIMITS.quadraticBits,
  );
  return quadratic(call('BN_exp', a, e), label);
}

/** (a + b) mod |m|. */
export const BN_mod_add: Modular = bind('BN_mod_add', { a: value, b: value, m: modulus });
/** (a - b) mod |m|. */
export const BN_mod_sub: Modular = bind('BN_mod_sub', { a: value, b: value, m: modulus });
/** (a × b) mod |m|. `a` and `b` are limited to `LIMITS.quadraticBits`. */
export const BN_mod_mul: Modular = bind('BN_mod_mul', { a: quadratic, b: quadratic, m: modulus });
/**
 * a to the power |e|, mod |m|. Not constant-time: keep secret exponents out of it.
 * @example BN_mod_exp(3n, -1n, 7n) // 3n
 */
export const BN_mod_exp: Power = bind('BN_mod_exp', { a: value, e: exponent, m: modulus });
/** As `BN_mod_exp`, in constant time. `m` must be odd. */
export const BN_mod_exp_mont_consttime: Power = bind('BN_mod_exp_mont_consttime', {
  a: value,
  e: exponent,
  m: modulus,
});
/** The x in [0, |m|) with a × x = 1 mod m. */
export const BN_mod_inverse: Reduction = bind('BN_mod_inverse', { a: value, m: modulus });
/** One of the square roots of `a` modulo the prime `p`. */
export const BN_mod_sqrt: (a: bigint, p: bigint) => bigint = bind('BN_mod_sqrt', {
  a: value,
  p: prime,
});
/** The Kronecker symbol, which is the Jacobi symbol when `b` is odd and positive. */
export const BN_kronecker: (a: bigint, b: bigint) => -1 | 0 | 1 = bind('BN_kronecker', {
  a: modulus,
  b: modulus,
});

/** -1, 0 or 1 as `a` is below, equal to or above `b`. */
export const BN_cmp: (a: bigint, b: bigint) => -1 | 0 | 1 = bind('BN_cmp', { a: value, b: value });
/** Whether `a` is 0. */
export const BN_is_zero: Test = bind('BN_is_zero', { a: value }, Boolean);
/** Whether `a` is below 0. */
export const BN_is_negative: Test = bind('BN_is_negative', { a: value }, Boolean);
/** Whether `a` is odd. */
export const BN_is_odd: Test = bind('BN_is_odd', { a: value }, Boolean);

/** The bits in the magnitude. */
export const BN_num_bits: (a: bigint) => number = bind('BN_num_bits', { a: value });
/** The bytes in the magnitude. */
export const BN_num_bytes: (a: bigint) => number = bind('BN_num_bytes', { a: value });
/** The magnitude shifted right by `n` bits, with the sign kept. */
export const BN_rshift: AtBit = bind('BN_rshift', { a: value, n: int });
/** Whether bit `n` of the magnitude is 1. */
export const BN_is_bit_set: (a: bigint, n: number) => boolean = bind(
  'BN_is_bit_set',
  { a: value, n: int },
  Boolean,
);
/** `a` with bit `n` of the magnitude set. */
export const BN_set_bit: AtBit = bind('BN_set_bit', { a: value, n: bitSize }, (result: bigint) =>
  value(result, 'BN_set_bit: the result'),
);
/** `a` with bit `n` of the magnitude cleared. Fails for a bit past the top word of `a`. */
export const BN_clear_bit: AtBit = bind('BN_clear_bit', { a: value, n: int });

/** a × 2^n. */
export function BN_lshift(a: bigint, n: number): bigint {
  const bits = bitLength(value(a, 'BN_lshift: a')) + bitSize(n, 'BN_lshift: n');
  limitedBits(bits, 'BN_lshift: the result');
  return call('BN_lshift', a, n) as bigint;
}

/** The number that an unsigned 64-bit word stands for. */
export const BN_set_word: (w: bigint) => bigint = bind('BN_set_word', { w: word });
/** The magnitude as a 64-bit word, or 2^64 - 1 if it does not fit. */
export const BN_get_word: (a: bigint) => bigint = bind('BN_get_word', { a: value });
/** Reads unsigned big-endian bytes. */
export const BN_bin2bn: (bytes: Uint8Array) => bigint = bind('BN_bin2bn', { bytes: numberBytes });
/** Reads unsigned little-endian bytes. */
export const BN_lebin2bn: (bytes: Uint8Array) => bigint = bind('BN_lebin2bn', {
  bytes: numberBytes,
});
/** The magnitude in exactly `size` big-endian bytes. */
export const BN_bn2binpad = bindWriter('BN_bn2binpad');
/** The magnitude in exactly `size` little-endian bytes. */
export const BN_bn2lebinpad = bindWriter('BN_bn2lebinpad');
/**
 * Reads an optional `-` and hex digits, and stops at anything else.
 * @example BN_hex2bn('0x12') // { value: 0n, consumed: 1 }
 */
export const BN_hex2bn = bindParser('BN_hex2bn', '[0-9a-f]', 16, LIMITS.valueBits);
/** As `BN_hex2bn`, for decimal digits. Limited to `LIMITS.quadraticBits`. */
export const BN_dec2bn = bindParser('BN_dec2bn', '[0-9]', 10, LIMITS.quadraticBits);
/** Upper-case hex in whole bytes: `0`, `0A`, `-0A`. */
export const BN_bn2hex: (a: bigint) => string = bind('BN_bn2hex', { a: value });
/** Decimal text. Limited to `LIMITS.quadraticBits`. */
export const BN_bn2dec: (a: bigint) => string = bind('BN_bn2dec', { a: quadratic });

/** A random number of up to `bits` bits. `top` and `bottom` take the `BN_RAND_*` constants. */
export const BN_rand: (bits: number, top: number, bottom: number) => bigint = bind('BN_rand', {
  bits: bitSize,
  top: int,
  bottom: int,
});
/** A uniform random number in [0, range). */
export const BN_rand_range: (range: bigint) => bigint = bind('BN_rand_range', { range: value });
/** Whether `p` is prime, wrong less than once in 2^128. */
export const BN_check_prime: Test = bind('BN_check_prime', { p: prime }, Boolean);
/** A random prime of `bits` bits. */
export const BN_generate_prime_ex: (bits: number, safe: boolean) => bigint = bind(
  'BN_generate_prime_ex',
  { bits: bitsUpTo(LIMITS.primeBits), safe: intFlag },
);
