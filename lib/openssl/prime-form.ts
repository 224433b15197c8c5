// Checks a request for a prime. OpenSSL would search for ever if no prime fits the request, so this
// file first makes sure that one does.
//
// In the functions below, `prefix` is the text that comes before an argument's name in an error
// message, such as "generatePrime: options.".
import { rangeError } from '../core/errors';
import { bitLength } from '../core/magnitude';
import { call } from './bind';

/** The kind of prime p that is wanted. */
export interface PrimeForm {
  readonly bits: number;
  /** Whether (p - 1) / 2 must be prime too. */
  readonly safe: boolean;
  /** If this is given, p mod `add` must be `rem`. The names are OpenSSL's. */
  readonly add?: bigint | undefined;
  readonly rem?: bigint | undefined;
}

/** The numbers first, first + step, first + 2 × step and so on, while they are below `end`. */
export interface Progression {
  readonly first: bigint;
  readonly step: bigint;
  readonly end: bigint;
}

// If at least this many primes are expected among the candidates, we assume that there is one. The
// chance that there is none is below e^-64.
const ENOUGH_EXPECTED_PRIMES = 64;

const gcd = (a: bigint, b: bigint): bigint => call('BN_gcd', a, b) as bigint;
const isPrime = (p: bigint): boolean => call('BN_check_prime', p) === 1;

/**
 * Checks `add` and `rem`, and returns the form with OpenSSL's default for `rem` filled in.
 * @throws RangeError if they are out of range, or if no large prime can fit them.
 */
export function checkedForm(form: PrimeForm, prefix: string): PrimeForm {
  const { bits, safe, add } = form;
  if (add === undefined) return { bits, safe };
  if (add < 1n || bitLength(add) > bits) {
    throw rangeError(`${prefix}add must be positive, and have no more bits than the prime`);
  }
  const defaultRem = safe ? 3n : 1n;
  const rem = form.rem ?? defaultRem % add;
  if (rem < 0n || rem >= add) throw rangeError(`${prefix}rem must be from 0 to add - 1`);
  if (gcd(add, rem) > 1n) {
    throw rangeError(
      `${prefix}rem (by default 1, or 3 for a safe prime) shares a factor with add, so every candidate would have that factor`,
    );
  }
  // A common factor of add and rem - 1 divides p - 1. For a safe prime, that factor can only be 2.
  if (safe && gcd(add, rem - 1n) > 2n) {
    throw rangeError(
      `${prefix}rem allows no safe prime: (p - 1) / 2 would share a factor with add`,
    );
  }
  return { bits, safe, add, rem };
}

/**
 * If a checked form has so few candidates that perhaps none is prime, returns the odd ones for the
 * caller to test. Returns undefined if there are enough candidates.
 */
export function scarceCandidates({ bits, safe, add, rem }: PrimeForm): Progression | undefined {
  if (add === undefined || rem === undefined) return undefined;
  const start = 1n << BigInt(bits - 1);
  const candidateCount = start / add;
  // Roughly one number in `bits` is prime, and one in `bits` squared is a safe prime.
  const candidatesPerPrime = safe ? bits * bits : bits;
  if (candidateCount >= ENOUGH_EXPECTED_PRIMES * candidatesPerPrime) return undefined;

  const distanceToLowest = (add + rem - (start % add)) % add;
  const lowest = start + distanceToLowest;
  // If `add` is odd, every second candidate is even, and is skipped.
  const first = lowest % 2n === 1n ? lowest : lowest + add;
  const step = add % 2n === 0n ? add : 2n * add;
  return { first, step, end: 2n * start };
}

/** The error for a form whose candidates have all been tested, without finding a prime. */
export function noSuchPrime({ bits, safe }: PrimeForm, prefix: string): RangeError {
  const kind = safe ? 'safe' : 'odd';
  return rangeError(
    `${prefix}add is too large: no ${kind} prime of ${bits} bits leaves the remainder rem when divided by add`,
  );
}

/** Throws unless some prime fits a checked form. */
export function checkPrimeExists(form: PrimeForm, prefix: string): void {
  const candidates = scarceCandidates(form);
  if (!candidates) return;
  for (let p = candidates.first; p < candidates.end; p += candidates.step) {
    if (isPrime(p) && (!form.safe || isPrime((p - 1n) / 2n))) return;
  }
  throw noSuchPrime(form, prefix);
}

/**
 * Asks OpenSSL for a random prime. Call `checkPrimeExists` first. If the form has `add`, the prime
 * may have more bits than were asked for.
 */
export function randomPrime({ bits, safe, add, rem }: PrimeForm): bigint {
  return call('BN_generate_prime_ex', bits, Number(safe), add, rem) as bigint;
}
