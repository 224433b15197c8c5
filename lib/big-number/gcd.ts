// The greatest common divisor, by Lehmer's method (Knuth, The Art of Computer Programming, 4.5.2 L).
import { abs, bitLength } from '../core/magnitude';

// Up to here, a double's sums are exact, and so are its quotients once they are floored.
const LEADING_BITS = 52;
const SMALL = 1n << BigInt(LEADING_BITS);

/** As many of Euclid's steps as the leading bits settle, and at least one. `a` is the larger. */
function advance(a: bigint, b: bigint): [bigint, bigint] {
  const dropped = BigInt(bitLength(a) - LEADING_BITS);
  let [x, y] = [Number(a >> dropped), Number(b >> dropped)];
  let [A, B, C, D] = [1, 0, 0, 1];
  // The true quotient lies between these two. A zero divisor makes them differ.
  for (let q; (q = Math.floor((x + A) / (y + C))) === Math.floor((x + B) / (y + D));) {
    [x, A, B, y, C, D] = [y, C, D, x - q * y, A - q * C, B - q * D];
  }
  if (B === 0) return [b, a % b];
  return [BigInt(A) * a + BigInt(B) * b, BigInt(C) * a + BigInt(D) * b];
}

export function gcd(first: bigint, second: bigint): bigint {
  let [a, b] = [abs(first), abs(second)];
  if (a < b) [a, b] = [b, a];
  while (b >= SMALL) [a, b] = advance(a, b);
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

export function lcm(a: bigint, b: bigint): bigint {
  return a === 0n || b === 0n ? 0n : abs((a / gcd(a, b)) * b);
}
