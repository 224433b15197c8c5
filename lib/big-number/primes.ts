// Tests and generates primes. The argument checks here are used by primes-async.ts too.
import { bitCount, fieldsOf, booleanOf, operand } from '../core/arguments';
import { rangeError } from '../core/errors';
import { LIMITS, withinLimit } from '../core/limits';
import { bitLength } from '../core/magnitude';
import { checkedForm, checkPrimeExists, type PrimeForm, randomPrime } from '../openssl/prime-form';
import { BN_check_prime } from '../openssl/primes';

/** Returns `value`, or throws if it is too large to test for being prime. */
export function withinPrimeLimit(value: bigint, method: string): bigint {
  return withinLimit(value, `${method}: the value`, LIMITS.primeBits);
}

/** Null counts as a missing value too, because options may come from JSON. */
function optionalOperand(value: unknown, label: string): bigint | undefined {
  return value === undefined || value === null ? undefined : operand(value, label);
}

/** Checks the arguments of `generatePrime` or `generatePrimeAsync`. */
export function readPrimeRequest(size: unknown, options: unknown, method: string): PrimeForm {
  const bits = bitCount(size, `${method}: bits`, 2, LIMITS.primeBits);
  const prefix = `${method}: options.`;
  const fields = fieldsOf(options, `${method}: options`);
  const safe = fields.safe !== undefined && booleanOf(fields.safe, `${prefix}safe`);
  const add = optionalOperand(fields.add, `${prefix}add`);
  const rem = optionalOperand(fields.rem, `${prefix}rem`);
  if (add === undefined && rem !== undefined) {
    throw rangeError(`${prefix}rem needs add too: it is the prime's remainder modulo add`);
  }
  // Without add, OpenSSL sets the top two bits, and no safe prime of 2, 4 or 5 bits has both.
  if (add === undefined && safe && bits < 6 && bits !== 3) {
    throw rangeError(`${method}: bits must be 3, or at least 6, for a safe prime`);
  }
  return checkedForm({ bits, safe, add, rem }, prefix);
}

export function isProbablePrime(value: bigint): boolean {
  return BN_check_prime(withinPrimeLimit(value, 'isProbablePrime'));
}

export function generatePrime(bits: unknown, options: unknown): bigint {
  const form = readPrimeRequest(bits, options, 'generatePrime');
  checkPrimeExists(form, 'generatePrime: options.');
  // With `add`, OpenSSL may return a prime that has too many bits. Then we ask for another.
  for (;;) {
    const prime = randomPrime(form);
    if (bitLength(prime) === form.bits) return prime;
  }
}

export function nextPrime(value: bigint): bigint {
  if (withinPrimeLimit(value, 'nextPrime') < 2n) return 2n;
  const firstOddAbove = (value + 1n) | 1n;
  for (let next = firstOddAbove; ; next += 2n) {
    if (BN_check_prime(withinLimit(next, 'nextPrime: the result', LIMITS.primeBits))) return next;
  }
}
