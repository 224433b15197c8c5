// The modular product and sum that a login computes between two exponentiations.
#pragma once

#include "glue/owners.h"
#include "mod_exp/montgomery_cache.h"

namespace bignumber {

// Returns (factor * secret + addend) mod modulus. Of `secret` and `addend`, the time depends only
// on how many words they have. It throws unless:
//   - the modulus is odd, and its top word is not all ones, which rules out the primes of RFC 3526;
//   - the other operands are from 0 to modulus - 1.
Bignum MultiplyAdd(const BIGNUM* factor, const BIGNUM* secret, const BIGNUM* addend,
                   const BIGNUM* modulus, MontgomeryCache& cache);

}  // namespace bignumber
