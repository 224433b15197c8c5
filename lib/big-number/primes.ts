import type * as Crypto from 'node:crypto';
import { promisify } from 'node:util';
import { bitCount, fieldsOf, flag } from '../core/arguments';
import { rangeError } from '../core/errors';
import { LIMITS, limited } from '../core/limits';
import { BN_check_prime, BN_generate_prime_ex } from '../openssl/primes';

/** Options for making a prime. */
export interface PrimeOptions {
  /** Make a prime p for which (p - 1) / 2 is prime too. This takes far longer. */
  readonly safe?: boolean | undefined;
}

export function candidate(value: bigint, method: string): bigint {
  return limited(value, `${method}: the value`, LIMITS.primeBits);
}

export function primeRequest(bits: unknown, options: unknown, method: string): [number, boolean] {
  const size = bitCount(bits, `${method}: bits`, 2, LIMITS.primeBits);
  const { safe = false } = fieldsOf(options, `${method}: options`);
  const isSafe = flag(safe, `${method}: options.safe`);
  // OpenSSL sets the top two bits, and no safe prime of 2, 4 or 5 bits has both.
  if (isSafe && size < 6 && size !== 3) {
    throw rangeError(`${method}: bits must be 3, or at least 6, for a safe prime`);
  }
  return [size, isSafe];
}

export function isProbablePrime(value: bigint): boolean {
  return BN_check_prime(candidate(value, 'isProbablePrime'));
}

export function generatePrime(bits: unknown, options: unknown): bigint {
  return BN_generate_prime_ex(...primeRequest(bits, options, 'generatePrime'));
}

export function nextPrime(value: bigint): bigint {
  if (candidate(value, 'nextPrime') < 2n) return 2n;
  for (let next = (value + 1n) | 1n; ; next += 2n) {
    if (BN_check_prime(limited(next, 'nextPrime: the result', LIMITS.primeBits))) return next;
  }
}

// node:crypto already runs OpenSSL's prime test and prime search on the pool. It is loaded when
// first needed, as it would be a third of this package's load time.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const crypto = (): typeof Crypto => require('node:crypto') as typeof Crypto;

export async function checkPrimeOnPool(value: bigint): Promise<boolean> {
  return value >= 2n && promisify<bigint, boolean>(crypto().checkPrime)(value);
}

export async function generatePrimeOnPool(bits: number, safe: boolean): Promise<bigint> {
  const generate = promisify<number, Crypto.GeneratePrimeOptionsBigInt, bigint>(
    crypto().generatePrime,
  );
  return generate(bits, { safe, bigint: true });
}
