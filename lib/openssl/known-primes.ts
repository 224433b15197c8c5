// The primes of the standards, and OpenSSL's fast reductions by those of NIST.
import { bind, type Unary } from './bind';
import { value } from './operands';

type Constant = () => bigint;

/** The 768-bit Diffie-Hellman prime of RFC 2409. */
export const BN_get_rfc2409_prime_768: Constant = bind('BN_get_rfc2409_prime_768', {});
/** The 1024-bit Diffie-Hellman prime of RFC 2409. */
export const BN_get_rfc2409_prime_1024: Constant = bind('BN_get_rfc2409_prime_1024', {});
/** The 1536-bit Diffie-Hellman prime of RFC 3526. */
export const BN_get_rfc3526_prime_1536: Constant = bind('BN_get_rfc3526_prime_1536', {});
/** The 2048-bit Diffie-Hellman prime of RFC 3526. */
export const BN_get_rfc3526_prime_2048: Constant = bind('BN_get_rfc3526_prime_2048', {});
/** The 3072-bit Diffie-Hellman prime of RFC 3526. */
export const BN_get_rfc3526_prime_3072: Constant = bind('BN_get_rfc3526_prime_3072', {});
/** The 4096-bit Diffie-Hellman prime of RFC 3526. */
export const BN_get_rfc3526_prime_4096: Constant = bind('BN_get_rfc3526_prime_4096', {});
/** The 6144-bit Diffie-Hellman prime of RFC 3526. */
export const BN_get_rfc3526_prime_6144: Constant = bind('BN_get_rfc3526_prime_6144', {});
/** The 8192-bit Diffie-Hellman prime of RFC 3526. */
export const BN_get_rfc3526_prime_8192: Constant = bind('BN_get_rfc3526_prime_8192', {});

/** The prime of the curve P-192. */
export const BN_get0_nist_prime_192: Constant = bind('BN_get0_nist_prime_192', {});
/** The prime of the curve P-224. */
export const BN_get0_nist_prime_224: Constant = bind('BN_get0_nist_prime_224', {});
/** The prime of the curve P-256. */
export const BN_get0_nist_prime_256: Constant = bind('BN_get0_nist_prime_256', {});
/** The prime of the curve P-384. */
export const BN_get0_nist_prime_384: Constant = bind('BN_get0_nist_prime_384', {});
/** The prime of the curve P-521. */
export const BN_get0_nist_prime_521: Constant = bind('BN_get0_nist_prime_521', {});

/** `a` modulo the prime of P-192, never negative. */
export const BN_nist_mod_192: Unary = bind('BN_nist_mod_192', { a: value });
/** `a` modulo the prime of P-224, never negative. */
export const BN_nist_mod_224: Unary = bind('BN_nist_mod_224', { a: value });
/** `a` modulo the prime of P-256, never negative. */
export const BN_nist_mod_256: Unary = bind('BN_nist_mod_256', { a: value });
/** `a` modulo the prime of P-384, never negative. */
export const BN_nist_mod_384: Unary = bind('BN_nist_mod_384', { a: value });
/** `a` modulo the prime of P-521, never negative. */
export const BN_nist_mod_521: Unary = bind('BN_nist_mod_521', { a: value });
