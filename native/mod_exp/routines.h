// The tuned modular exponentiation: it picks the fastest OpenSSL routine whose time does not depend
// on a secret exponent. It uses no JavaScript value, so it can run on any thread.
#pragma once

#include <optional>
#include <vector>

#include "glue/owners.h"
#include "mod_exp/montgomery_cache.h"

namespace bignumber {

// One exponentiation. The signs of the exponent and the modulus are ignored, as in BN_mod_exp.
struct ModExpJob {
  Bignum base;
  Bignum exponent;
  Bignum modulus;
  // If true, the time may depend on the exponent. It still does not depend on the base's value.
  bool is_exponent_public = false;
  Bignum result = NewBignum();
  std::optional<Failure> failure = std::nullopt;
};

// Sets `job.result`, or throws. It may replace the operands with others that give the same result.
void ModExp(ModExpJob& job, MontgomeryCache& cache);
// The same for many jobs, which are paired where possible. If a job fails, this sets its `failure`
// and continues with the other jobs.
void ModExpAll(std::vector<ModExpJob>& jobs, MontgomeryCache& cache);

}  // namespace bignumber
