// The standard primes of the RFCs and of NIST, and OpenSSL's fast remainders modulo the NIST
// primes.
import { bind } from './bind';
import { value } from './operands';

/** Returns the 768-bit Diffie-Hellman prime of RFC 2409. */
export const BN_get_rfc2409_prime_768: () => bigint = bind('BN_get_rfc2409_prime_768', {});
/** Returns the 1024-bit Diffie-Hellman prime of RFC 2409. */
export const BN_get_rfc2409_prime_1024: () => bigint = bind('BN_get_rfc2409_prime_1024', {});
/** Returns the 1536-bit Diffie-Hellman prime of RFC 3526. */
export const BN_get_rfc3526_prime_1536: () => bigint = bind('BN_get_rfc3526_prime_1536', {});
/** Returns the 2048-bit Diffie-Hellman prime of RFC 3526. */
export const BN_get_rfc3526_prime_2048: () => bigint = bind('BN_get_rfc3526_prime_2048', {});
/** Returns the 3072-bit Diffie-Hellman prime of RFC 3526. */
export const BN_get_rfc3526_prime_3072: () => bigint = bind('BN_get_rfc3526_prime_3072', {});
/** Returns the 4096-bit Diffie-Hellman prime of RFC 3526. */
export const BN_get_rfc3526_prime_4096: () => bigint = bind('BN_get_rfc3526_prime_4096', {});
/** Returns the 6144-bit Diffie-Hellman prime of RFC 3526. */
export const BN_get_rfc3526_prime_6144: () => bigint = bind('BN_get_rfc3526_prime_6144', {});
/** Returns the 8192-bit Diffie-Hellman prime of RFC 3526. */
export const BN_get_rfc3526_prime_8192: () => bigint = bind('BN_get_rfc3526_prime_8192', {});

/** Returns the prime modulus of the NIST elliptic curve P-192. */
export const BN_get0_nist_prime_192: () => bigint = bind('BN_get0_nist_prime_192', {});
/** Returns the prime modulus of the NIST elliptic curve P-224. */
export const BN_get0_nist_prime_224: () => bigint = bind('BN_get0_nist_prime_224', {});
/** Returns the prime modulus of the NIST elliptic curve P-256. */
export const BN_get0_nist_prime_256: () => bigint = bind('BN_get0_nist_prime_256', {});
/** Returns the prime modulus of the NIST elliptic curve P-384. */
export const BN_get0_nist_prime_384: () => bigint = bind('BN_get0_nist_prime_384', {});
/** Returns the prime modulus of the NIST elliptic curve P-521. */
export const BN_get0_nist_prime_521: () => bigint = bind('BN_get0_nist_prime_521', {});

/** The remainder of `a` modulo the prime of the NIST curve P-192. It is never negative. */
export const BN_nist_mod_192: (a: bigint) => bigint = bind('BN_nist_mod_192', { a: value });
/** The remainder of `a` modulo the prime of the NIST curve P-224. It is never negative. */
export const BN_nist_mod_224: (a: bigint) => bigint = bind('BN_nist_mod_224', { a: value });
/** The remainder of `a` modulo the prime of the NIST curve P-256. It is never negative. */
export const BN_nist_mod_256: (a: bigint) => bigint = bind('BN_nist_mod_256', { a: value });
/** The remainder of `a` modulo the prime of the NIST curve P-384. It is never negative. */
export const BN_nist_mod_384: (a: bigint) => bigint = bind('BN_nist_mod_384', { a: value });
/** The remainder of `a` modulo the prime of the NIST curve P-521. It is never negative. */
export const BN_nist_mod_521: (a: bigint) => bigint = bind('BN_nist_mod_521', { a: value });
