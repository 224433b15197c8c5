// The modular inverse, the modular square root and the Jacobi symbol. OpenSSL computes them, and
// this file turns its failures into the class's errors.
import { OpenSSLError, rangeError } from '../core/errors';
import { BN_kronecker, BN_mod_inverse, BN_mod_sqrt } from '../openssl/modular';

// The reasons that BN_mod_sqrt gives when there is no root to find. Other failures are passed on.
const NO_ROOT_REASONS = ['not a square', 'p is not prime', 'too many iterations'];

export function modInverse(value: bigint, modulus: bigint): bigint {
  try {
    return BN_mod_inverse(value, modulus);
  } catch (error) {
    if (!(error instanceof OpenSSLError && error.reason === 'no inverse')) throw error;
    const message =
      'modInverse: the value has no inverse, because it shares a factor with the modulus, or the modulus is ±1';
    throw rangeError(message, 'ERR_BN_NO_INVERSE');
  }
}

export function modSqrt(value: bigint, prime: bigint): bigint {
  try {
    return BN_mod_sqrt(value, prime);
  } catch (error) {
    if (!(error instanceof OpenSSLError && NO_ROOT_REASONS.includes(error.reason))) throw error;
    const message = 'modSqrt: the value has no square root, or the modulus is not prime';
    throw rangeError(message, 'ERR_BN_NO_ROOT');
  }
}

export function jacobi(value: bigint, n: bigint): -1 | 0 | 1 {
  if (n < 0n || (n & 1n) === 0n) throw rangeError('jacobi: n must be odd and positive');
  return BN_kronecker(value, n);
}
