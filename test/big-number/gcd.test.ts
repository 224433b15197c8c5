// Lehmer's method guesses quotients from leading bits, so these pairs are built from their
// quotients.
import { BigNumber } from 'openssl-bignumber';
import { seeded } from '../support/arbitraries';
import { sized } from '../support/sweeps';

/**
 * Runs Euclid's algorithm backwards, from the gcd `divisor` through `quotients`, to get two inputs.
 */
const pairOf = (divisor, quotients) =>
  quotients.reduce(([a, b], q) => [q * a + b, a], [divisor, 0n]);

test.each([
  ['all ones', () => 1n],
  ['small', (seed) => seeded(seed, 4) - 7n],
  ['of every size up to a word', (seed) => seeded(seed, 1 + Number(seeded(seed, 16) % 64n))],
  ['near 2^26, half the precision of a double', (seed) => 2n ** 26n + seeded(seed, 3) - 6n],
  [
    'near 2^52, the precision of a double',
    (seed) => 2n ** (seeded(seed, 3) + 46n) - (seeded(seed, 9) & 1n),
  ],
  [
    'mostly 1, and sometimes huge',
    (seed) => (seeded(seed, 16) % 20n === 0n ? seeded(seed, 300) : 1n),
  ],
])('gcd is right where the quotients are %s', (_, quotient) => {
  const longest = sized(150, 500);
  const quotients = Array.from({ length: 4 * longest }, (_, i) => quotient(i));
  for (let length = 0; length < longest; length++) {
    const divisor = seeded(length, 1 + (length % 3) * (length % 70));
    const [a, b] = pairOf(divisor, quotients.slice(3 * length, 4 * length));
    const results = [new BigNumber(a).gcd(-b), new BigNumber(-b).gcd(a)];
    expect(results.map((result) => result.toBigInt())).toEqual([divisor, divisor]);
  }
});

test('gcd(2^m - 1, 2^n - 1) is 2^gcd(m, n) - 1, where both numbers have the same leading bits', () => {
  const ones = (bits) => new BigNumber(2).exp(bits).sub(1);
  for (let m = 45; m < 110; m++) {
    for (let n = 45; n <= m; n++)
      expect(ones(m).gcd(ones(n))).toEqual(ones(new BigNumber(m).gcd(n)));
  }
});
