// Test inputs for primality tests and modular roots: primes, and composites that look like primes.
import {
  BN_check_prime,
  BN_get_rfc2409_prime_1024,
  BN_get_rfc2409_prime_768,
  BN_get_rfc3526_prime_2048,
} from '../../openssl';
import { big, orKnownModulus, range } from './generators';
import { type Draft, shapedNumber } from './numbers';
import { bit, type Random } from './random';

// prettier-ignore
const PSEUDOPRIMES = [
  // Carmichael numbers
  561n, 1105n, 1729n, 2465n, 2821n, 6601n, 8911n, 41041n, 825265n, 321197185n, 9746347772161n,
  // Strong pseudoprimes to base 2 (including the squares of the Wieferich primes), 3 or 5
  2047n, 3277n, 4033n, 4681n, 8321n, 1093n ** 2n, 3511n ** 2n, bit(32) + 1n, bit(64) + 1n,
  bit(67) - 1n, bit(128) + 1n, bit(257) - 1n, 121n, 703n, 781n, 1541n,
  // The smallest strong pseudoprimes to all of the first n prime bases, for n from 2 to 13
  1373653n, 25326001n, 3215031751n, 2152302898747n, 3474749660383n, 341550071728321n,
  3825123056546413051n, 318665857834031151167461n, 3317044064679887385961981n,
  // Strong pseudoprimes to well-known short lists of bases
  9080191n, 4759123141n, 1122004669633n, 46856248255981n, 2007193456621n, 2744715551581n,
  // Lucas and Perrin pseudoprimes
  323n, 377n, 5459n, 5777n, 10877n, 16109n, 18971n, 271441n,
];

/** Chernick's Carmichael numbers, whose factors are too large for trial division. */
const chernick = (k: bigint): bigint => (6n * k + 1n) * (12n * k + 1n) * (18n * k + 1n);
/** Arnault's composites. The two below pass Miller-Rabin for every prime base under 100 and 320. */
const arnault = (p: bigint, j: bigint, k: bigint): bigint =>
  p * (j * (p - 1n) + 1n) * (k * (p - 1n) + 1n);

const LARGE_PSEUDOPRIMES = [
  ...[bit(10) + 1n, bit(20) + 89n, bit(40) + 980n, bit(84) + 4045n].map(chernick),
  arnault(0x3150765f9b9e0447a44d64f4333dc627cc113n, 101n, 113n),
  arnault(
    0x1eae6ba469684eb365f66211c0f20cbd82b26324c71c6b07a7a901f5283b9983596dfe0434dc463f4b82ee0bbb293a04bc6444ceca5369019dde3n,
    337n,
    397n,
  ),
];

// Modular square roots use a different method for each remainder of p modulo 8, and take more steps
// when p - 1 has many factors of two. These primes cover all of that.
// prettier-ignore
const PRIMES = [
  2n, 3n, 5n, 7n, 11n, 13n, 17n, 41n, 73n, 97n, 257n, 65537n, 998244353n, bit(31) - 1n, bit(32) - 5n,
  bit(32) + 15n, bit(61) - 1n, bit(64) - 59n, bit(64) - bit(32) + 1n, bit(64) + 13n, bit(127) - 1n,
  bit(224) - bit(96) + 1n, bit(255) - 19n, bit(256) - bit(32) - 977n,
];
const LARGE_PRIMES = [bit(521) - 1n, BN_get_rfc2409_prime_768(), BN_get_rfc2409_prime_1024()];

/** The first odd prime that is at least `start`. */
function primeFrom(start: bigint): bigint {
  let p = start | 1n;
  while (!BN_check_prime(p)) p += 2n;
  return p;
}

function randomPrime(draft: Draft): bigint {
  const { random, size } = draft;
  const isNew = size <= 64 && random.oneIn(4);
  const p = isNew ? primeFrom(shapedNumber(draft, size)) : random.pick(PRIMES);
  draft.operands.push(p);
  return p;
}

function randomCandidate(draft: Draft): bigint {
  const { random, size } = draft;
  const factor = (): bigint => primeFrom(shapedNumber(draft, 2 + random.below(40)));
  // Few candidates are large, because even a composite costs a simple port an exponentiation.
  const isFullSize = size <= 260 || random.oneIn(Math.floor(size / 64));
  const bits = isFullSize ? size : 65 + random.below(128);
  if (!random.oneIn(4)) return shapedNumber(draft, bits) | (random.oneIn(8) ? 0n : 1n);
  const p = factor();
  return random.pick([p, -p, p * p, p * factor(), p * (2n * p - 1n)]);
}

export const prime = orKnownModulus(big(randomPrime, PRIMES));
export const primeCandidate = big(randomCandidate, range(600, -7).map(BigInt));

export function hardCandidates(): [bigint][] {
  const semiprimes = LARGE_PRIMES.map((p) => p * BN_get_rfc2409_prime_1024());
  const all = [...PSEUDOPRIMES, ...LARGE_PSEUDOPRIMES, ...PRIMES, ...LARGE_PRIMES, ...semiprimes];
  return all.map((n) => [n]);
}

/** For each large prime: a square modulo that prime, and the negative of that square. */
export function largeSquares(random: Random): [bigint, bigint][] {
  return [...LARGE_PRIMES, BN_get_rfc3526_prime_2048()].flatMap((p): [bigint, bigint][] => {
    const square = random.uniform(1024) ** 2n % p;
    return [
      [square, p],
      [p - square, p],
    ];
  });
}
