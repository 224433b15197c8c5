// Well-known primes to use as moduli. A library may have special code for any of them.
import * as raw from '../../openssl';
import { battleNetV1, battleNetV2, classic } from '../../srp6';
import { bit } from './random';

/** The primes whose form allows a fast reduction, and the modulus N of the classic login. */
export const SPECIAL_PRIMES = [
  raw.BN_get0_nist_prime_192(),
  raw.BN_get0_nist_prime_224(),
  bit(255) - 19n,
  bit(256) - bit(32) - 977n,
  raw.BN_get0_nist_prime_256(),
  classic.N.toBigInt(),
  raw.BN_get0_nist_prime_384(),
  raw.BN_get0_nist_prime_521(),
];

export const OTHER_PRIMES = [
  bit(61) - 1n,
  bit(64) - bit(32) + 1n,
  bit(127) - 1n,
  bit(130) - 5n,
  // The next three are the group orders of Ed25519, secp256k1 and P-256.
  bit(252) + 0x14def9dea2f79cd65812631a5cf5d3edn,
  bit(256) - 0x14551231950b75fc4402da1732fc9bebfn,
  0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551n,
  bit(448) - bit(224) - 1n,
  raw.BN_get_rfc2409_prime_768(),
  raw.BN_get_rfc2409_prime_1024(),
  battleNetV1.N.toBigInt(),
  raw.BN_get_rfc3526_prime_1536(),
  raw.BN_get_rfc3526_prime_2048(),
  battleNetV2.N.toBigInt(),
];
