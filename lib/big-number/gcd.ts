// The greatest common divisor, by Lehmer's method (Knuth, The Art of Computer Programming, section
// 4.5.2, Algorithm L). The method runs Euclid's algorithm on the leading bits alone, in doubles,
// and then applies many steps to the full numbers at once. The letters A to D are Knuth's.
import { abs, bitLength } from '../core/magnitude';

// With numbers of up to this many bits, a double's sums are exact, and so are its floored
// quotients.
const LEADING_BITS = 52;
const MIN_FOR_LEHMER = 1n << BigInt(LEADING_BITS);

/** Runs as many of Euclid's steps as the leading bits allow, and at least one. Needs a >= b. */
function euclidSteps(a: bigint, b: bigint): [bigint, bigint] {
  const droppedBits = BigInt(bitLength(a) - LEADING_BITS);
  let [x, y] = [Number(a >> droppedBits), Number(b >> droppedBits)];
  // After each step, the full numbers would be A × a + B × b and C × a + D × b.
  let [A, B, C, D] = [1, 0, 0, 1];
  for (;;) {
    // The quotient of the full numbers lies between these two, so it is known only if they are
    // equal. A division by zero makes them differ, so it needs no check of its own.
    const quotient = Math.floor((x + A) / (y + C));
    const otherQuotient = Math.floor((x + B) / (y + D));
    if (quotient !== otherQuotient) break;
    const nextY = x - quotient * y;
    const nextC = A - quotient * C;
    const nextD = B - quotient * D;
    [x, A, B, y, C, D] = [y, C, D, nextY, nextC, nextD];
  }
  const madeNoStep = B === 0;
  if (madeNoStep) return [b, a % b];
  return [BigInt(A) * a + BigInt(B) * b, BigInt(C) * a + BigInt(D) * b];
}

export function gcd(first: bigint, second: bigint): bigint {
  let [a, b] = [abs(first), abs(second)];
  if (a < b) [a, b] = [b, a];
  while (b >= MIN_FOR_LEHMER) [a, b] = euclidSteps(a, b);
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

export function lcm(a: bigint, b: bigint): bigint {
  return a === 0n || b === 0n ? 0n : abs((a / gcd(a, b)) * b);
}
