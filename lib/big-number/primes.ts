// Testing and making primes, and the checks that the async methods share.
import { bitCount, fieldsOf, flag, operand } from '../core/arguments';
import { rangeError } from '../core/errors';
import { LIMITS, limited } from '../core/limits';
import { bitLength } from '../core/magnitude';
import { checkedForm, checkExists, drawPrime, type PrimeForm } from '../openssl/prime-form';
import { BN_check_prime } from '../openssl/primes';

export function candidate(value: bigint, method: string): bigint {
  return limited(value, `${method}: the value`, LIMITS.primeBits);
}

export function primeRequest(size: unknown, options: unknown, method: string): PrimeForm {
  const bits = bitCount(size, `${method}: bits`, 2, LIMITS.primeBits);
  const prefix = `${method}: options.`;
  const fields = fieldsOf(options, `${method}: options`);
  const safe = fields.safe !== undefined && flag(fields.safe, `${prefix}safe`);
  const [add, rem] = ['add', 'rem'].map((name) =>
    fields[name] === undefined || fields[name] === null
      ? undefined
      : operand(fields[name], prefix + name),
  );
  if (add === undefined && rem !== undefined)
    throw rangeError(`${prefix}rem needs add, the modulus that it is a remainder of`);
  // Without add, OpenSSL sets the top two bits, and no safe prime of 2, 4 or 5 bits has both.
  if (add === undefined && safe && bits < 6 && bits !== 3) {
    throw rangeError(`${method}: bits must be 3, or at least 6, for a safe prime`);
  }
  return checkedForm({ bits, safe, add, rem }, prefix);
}

export function isProbablePrime(value: bigint): boolean {
  return BN_check_prime(candidate(value, 'isProbablePrime'));
}

export function generatePrime(bits: unknown, options: unknown): bigint {
  const form = primeRequest(bits, options, 'generatePrime');
  checkExists(form, 'generatePrime: options.');
  for (;;) {
    const prime = drawPrime(form);
    if (bitLength(prime) === form.bits) return prime;
  }
}

export function nextPrime(value: bigint): bigint {
  if (candidate(value, 'nextPrime') < 2n) return 2n;
  for (let next = (value + 1n) | 1n; ; next += 2n) {
    if (BN_check_prime(limited(next, 'nextPrime: the result', LIMITS.primeBits))) return next;
  }
}
