// Testing and making primes.
import { flag } from '../core/arguments';
import { LIMITS } from '../core/limits';
import { bind, type Test, yesOrNo } from './bind';
import { bitsUpTo, int, prime } from './operands';
import { checkedForm, checkExists, drawPrime } from './prime-form';

/** Whether `p` is prime, wrong less than once in 2^128. */
export const BN_check_prime: Test = bind('BN_check_prime', { p: prime }, yesOrNo);

/**
 * A random prime of `bits` bits. With `add` it is `rem` modulo `add` (by default 1, or 3 for a safe
 * prime), and may have more bits. Without, `rem` is ignored.
 * @throws RangeError if no prime of that size has that form.
 */
export function BN_generate_prime_ex(
  bits: number,
  safe: boolean,
  add?: bigint,
  rem?: bigint,
): bigint {
  const prefix = 'BN_generate_prime_ex: ';
  const form = checkedForm(
    {
      bits: bitsUpTo(LIMITS.primeBits)(bits, `${prefix}bits`),
      safe: flag(safe, `${prefix}safe`),
      add: add === undefined ? add : prime(add, `${prefix}add`),
      rem: rem === undefined ? rem : prime(rem, `${prefix}rem`),
    },
    prefix,
  );
  checkExists(form, prefix);
  return prime(drawPrime(form), `${prefix}the result`);
}

/** The strength in bits of a modulus of `L` bits with an exponent of `N` bits, or -1 for any. */
export const BN_security_bits: (L: number, N: number) => number = bind('BN_security_bits', {
  L: int,
  N: int,
});
