// Which primes to make. OpenSSL searches for ever if there are none, so that is settled here first.
import { rangeError } from '../core/errors';
import { bitLength } from '../core/magnitude';
import { call } from './bind';

/** The primes of `bits` bits that are `rem` modulo `add`, where those are given. */
export interface PrimeForm {
  readonly bits: number;
  readonly safe: boolean;
  readonly add?: bigint | undefined;
  readonly rem?: bigint | undefined;
}

/** first, first + step and so on, below `end`. */
export interface Progression {
  readonly first: bigint;
  readonly step: bigint;
  readonly end: bigint;
}

// With this many candidates for each prime to be expected, the chance of none is below e^-64.
const PLENTY = 64;

const gcd = (a: bigint, b: bigint): bigint => call('BN_gcd', a, b) as bigint;
const isPrime = (p: bigint): boolean => call('BN_check_prime', p) === 1;

/**
 * The form with OpenSSL's default for `rem`. `prefix` stands before an argument's name in an error.
 * @throws RangeError if `add` and `rem` rule out every large prime.
 */
export function checkedForm({ bits, safe, add, rem: given }: PrimeForm, prefix: string): PrimeForm {
  if (add === undefined) return { bits, safe };
  if (add < 1n || bitLength(add) > bits) {
    throw rangeError(`${prefix}add must be positive, and have no more bits than the prime`);
  }
  const rem = given ?? (safe ? 3n : 1n) % add;
  if (rem < 0n || rem >= add) throw rangeError(`${prefix}rem must be from 0 to add - 1`);
  if (gcd(add, rem) > 1n) {
    throw rangeError(
      `${prefix}rem (by default 1, or 3 for a safe prime) shares a factor with add, and so would the prime`,
    );
  }
  if (safe && gcd(add, rem - 1n) > 2n) {
    throw rangeError(
      `${prefix}rem allows no safe prime: (p - 1) / 2 would share a factor with add`,
    );
  }
  return { bits, safe, add, rem };
}

/** The odd candidates, if they are so few that none may be prime. */
export function scarceCandidates({ bits, safe, add, rem }: PrimeForm): Progression | undefined {
  if (add === undefined || rem === undefined) return undefined;
  const low = 1n << BigInt(bits - 1);
  if (low / add >= PLENTY * bits * (safe ? bits : 1)) return undefined;
  const lowest = low + ((add + rem - (low % add)) % add);
  const first = lowest % 2n === 1n ? lowest : lowest + add;
  return { first, step: add % 2n === 0n ? add : 2n * add, end: 2n * low };
}

export function noSuchPrime({ bits, safe }: PrimeForm, prefix: string): RangeError {
  const kind = safe ? 'safe' : 'odd';
  return rangeError(`${prefix}add is too large: no ${kind} prime of ${bits} bits is rem modulo it`);
}

/** Throws unless the checked form holds a prime. */
export function checkExists(form: PrimeForm, prefix: string): void {
  const scarce = scarceCandidates(form);
  if (!scarce) return;
  for (let p = scarce.first; p < scarce.end; p += scarce.step) {
    if (isPrime(p) && (!form.safe || isPrime(p >> 1n))) return;
  }
  throw noSuchPrime(form, prefix);
}

/** A random prime of a form that holds one. With `add`, it may have more bits. */
export function drawPrime({ bits, safe, add, rem }: PrimeForm): bigint {
  return call('BN_generate_prime_ex', bits, Number(safe), add, rem) as bigint;
}
