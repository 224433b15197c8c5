// Extra trial division that speeds up the search for a safe prime.
#pragma once

#include <openssl/bn.h>

namespace bignumber {

// True if a small prime divides p or (p - 1) / 2, so that p cannot be a safe prime. False proves
// nothing, and is always the answer outside 256 to 1024 bits.
//
// Up to 1024 bits, OpenSSL's own sieve divides only by primes below 720, or by fewer. A safe prime
// needs two numbers to be prime, so more divisions cost less than the exponentiations that they
// save.
bool FailsSafePrimeSieve(const BIGNUM* p);

}  // namespace bignumber
