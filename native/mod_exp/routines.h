// The tuned modular exponentiation: picks the fastest OpenSSL routine that keeps a secret exponent
// constant-time. It touches no JavaScript value, so it runs on any thread.
#pragma once

#include <optional>
#include <vector>

#include "glue/owners.h"
#include "mod_exp/montgomery_cache.h"

namespace bignumber {

// The signs of the exponent and the modulus are ignored, as BN_mod_exp ignores them.
struct ModExpJob {
  Bignum base;
  Bignum exponent;
  Bignum modulus;
  // A public exponent need not be hidden. The time still does not depend on the base's value.
  bool is_public = false;
  Bignum result = NewBignum();
  std::optional<Failure> failure = std::nullopt;
};

// Both set `result`, and may replace the operands by others that give the same result.
void ModExp(ModExpJob& job, MontgomeryCache& cache);
// Sets `failure` in a job that fails, and goes on with the others.
void ModExpAll(std::vector<ModExpJob>& jobs, MontgomeryCache& cache);

}  // namespace bignumber
