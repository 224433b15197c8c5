// The tuned modular exponentiation: picks the fastest OpenSSL routine that keeps a secret exponent
// constant-time. It touches no JavaScript value, so it runs on any thread.
#pragma once

#include <vector>

#include "glue/owners.h"
#include "mod_exp/montgomery_cache.h"

namespace bignumber {

// The signs of the exponent and the modulus are ignored, as BN_mod_exp ignores them.
struct ModExpJob {
  Bignum base;
  Bignum exponent;
  Bignum modulus;
  Bignum result = NewBignum();
};

// Both set `result`, and may replace the operands by others that give the same result.
void ModExp(ModExpJob& job, MontgomeryCache& cache);
void ModExpAll(std::vector<ModExpJob>& jobs, MontgomeryCache& cache);

}  // namespace bignumber
