// Reference implementations for the tests to compare with, in plain bigint and by the simplest method.
export const abs = (a) => (a < 0n ? -a : a);
export const mod = (a, m) => ((a % m) + abs(m)) % abs(m);
export function bits(a) {
  const hex = abs(a).toString(16);
  return a === 0n ? 0 : 4 * (hex.length - 1) + parseInt(hex[0], 16).toString(2).length;
}
export const byteCount = (a) => Math.ceil(bits(a) / 8);
export const gcd = (a, b) => (b === 0n ? abs(a) : gcd(b, a % b));

export function modExp(base, exponent, modulus) {
  let result = mod(1n, modulus);
  for (const bit of exponent.toString(2)) {
    result = mod(result * result * (bit === '1' ? base : 1n), modulus);
  }
  return result;
}

export function toBytes(a, size, littleEndian) {
  const bytes = Array.from({ length: size }, (_, i) => Number((abs(a) >> BigInt(8 * i)) & 0xffn));
  return Buffer.from(littleEndian ? bytes : bytes.reverse());
}

export function fromBytes(bytes, littleEndian) {
  const ordered = littleEndian ? [...bytes].reverse() : [...bytes];
  return ordered.reduce((value, byte) => value * 256n + BigInt(byte), 0n);
}

export function isPrime(n) {
  for (let divisor = 2; divisor * divisor <= n; divisor++) if (n % divisor === 0) return false;
  return n >= 2;
}
