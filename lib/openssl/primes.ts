// Tests and generates primes.
import { booleanOf } from '../core/arguments';
import { LIMITS } from '../core/limits';
import { bind, returnsBoolean } from './bind';
import { int, intUpTo, prime } from './operands';
import { checkedForm, checkPrimeExists, randomPrime } from './prime-form';

/**
 * Whether `p` is prime. The chance that a composite number passes is below 2^-128. No negative
 * number is prime.
 * @param p A number of up to `LIMITS.primeBits` bits.
 * @example BN_check_prime(65537n) // true
 */
export const BN_check_prime: (p: bigint) => boolean = bind(
  'BN_check_prime',
  { p: prime },
  returnsBoolean,
);

/**
 * Generates a random prime p. This blocks the thread until it has found one.
 * @param bits The size of p, from 2 to `LIMITS.primeBits`. If `add` is given, p may have more
 *   bits.
 * @param safe Whether (p - 1) / 2 must be prime too. That takes far longer.
 * @param add If this is given, p mod `add` is `rem`.
 * @param rem From 0 to `add` - 1. The default is 1, or 3 for a safe prime. It is ignored without
 *   `add`.
 * @throws RangeError if no prime of that size fits `add` and `rem`.
 * @throws OpenSSLError if `bits` is too small.
 * @example BN_generate_prime_ex(64, false, 12n, 11n) % 12n // 11n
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
      bits: intUpTo(LIMITS.primeBits)(bits, `${prefix}bits`),
      safe: booleanOf(safe, `${prefix}safe`),
      add: add === undefined ? undefined : prime(add, `${prefix}add`),
      rem: rem === undefined ? undefined : prime(rem, `${prefix}rem`),
    },
    prefix,
  );
  checkPrimeExists(form, prefix);
  return prime(randomPrime(form), `${prefix}the result`);
}

/**
 * The security strength, in bits, of an RSA, DSA or Diffie-Hellman key of the given size.
 * @param L The number of bits in the modulus.
 * @param N The number of bits in the private exponent, or -1 to judge by the modulus alone.
 * @returns The strength, or 0 if it is below 80 bits.
 * @example BN_security_bits(2048, -1) // 112
 */
export const BN_security_bits: (L: number, N: number) => number = bind('BN_security_bits', {
  L: int,
  N: int,
});
