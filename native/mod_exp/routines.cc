// Chooses an OpenSSL routine for each job. docs/performance.md has the same rules as a table.
#include "mod_exp/routines.h"

#include <algorithm>
#include <utility>

#include "mod_exp/paired_path.h"

namespace bignumber {
namespace {

// An exponent up to this size, such as RSA's 65537, is too short to be a secret.
constexpr int kMaxPublicExponentBits = 64;

// Makes the exponent and the modulus non-negative, and reduces the base to the range [0, modulus).
void Normalize(ModExpJob& job, BN_CTX* context) {
  BN_set_negative(job.exponent.get(), 0);
  BN_set_negative(job.modulus.get(), 0);
  if (BN_is_negative(job.base.get()) != 0 || BN_ucmp(job.base.get(), job.modulus.get()) >= 0) {
    Bignum reduced = NewBignum();
    Check(BN_nnmod(reduced.get(), job.base.get(), job.modulus.get(), context));
    job.base = std::move(reduced);
  }
}

// OpenSSL pairs jobs only if the base and the exponent have as many words as the modulus. Returns
// whether this job's do. A short base, such as a generator, is first widened by adding the modulus.
bool TryToPrepareForPairing(ModExpJob& job) {
  const int words = WordCount(job.modulus.get());
  if (WordCount(job.exponent.get()) != words || BN_is_zero(job.base.get()) != 0) return false;
  if (WordCount(job.base.get()) < words) {
    Check(BN_add(job.base.get(), job.base.get(), job.modulus.get()));
  }
  return WordCount(job.base.get()) == words;
}

enum class JobStatus { kDone, kReadyForPairing };

// Computes the job's result, unless pairing is the best routine for it. In that case the job is
// only prepared, and the caller must pass it to RunPair.
JobStatus RunNowOrPrepareForPairing(ModExpJob& job, MontgomeryCache& cache, BN_CTX* context) {
  Normalize(job, context);
  BIGNUM* result = job.result.get();
  const BIGNUM* base = job.base.get();
  const BIGNUM* exponent = job.exponent.get();
  const BIGNUM* modulus = job.modulus.get();
  if (BN_is_odd(modulus) == 0) {
    Check(BN_mod_exp(result, base, exponent, modulus, context));
    return JobStatus::kDone;
  }

  CachedModulus& cached = cache.Get(modulus, context);
  if (job.is_exponent_public || BN_num_bits(exponent) <= kMaxPublicExponentBits) {
    Check(BN_mod_exp_mont(result, base, exponent, modulus, context, cached.montgomery()));
    return JobStatus::kDone;
  }

  const bool fits_table = WordCount(exponent) <= WordCount(modulus);
  const GeneratorTable* table = fits_table ? cached.CountUseAndGetTable(base, context) : nullptr;
  if (table != nullptr) {
    table->Power(result, exponent, cached.montgomery(), context);
  } else if (HasPairedPath(BN_num_bits(modulus)) && TryToPrepareForPairing(job)) {
    return JobStatus::kReadyForPairing;
  } else {
    Check(BN_mod_exp_mont_consttime(result, base, exponent, modulus, context, cached.montgomery()));
  }
  return JobStatus::kDone;
}

// Runs two prepared jobs whose moduli have the same size. A job with no partner is passed as both
// `first` and `second`, because a pair is faster than one call of BN_mod_exp_mont_consttime.
void RunPair(ModExpJob& first, ModExpJob& second, MontgomeryCache& cache, BN_CTX* context) {
  static_assert(MontgomeryCache::kCapacity >= 2, "both contexts must stay cached");
  const Bignum unused_result = NewBignum();
  BIGNUM* second_result = &first == &second ? unused_result.get() : second.result.get();
  BN_MONT_CTX* first_montgomery = cache.Get(first.modulus.get(), context).montgomery();
  BN_MONT_CTX* second_montgomery = cache.Get(second.modulus.get(), context).montgomery();
  Check(BN_mod_exp_mont_consttime_x2(first.result.get(), first.base.get(), first.exponent.get(),
                                     first.modulus.get(), first_montgomery, second_result,
                                     second.base.get(), second.exponent.get(), second.modulus.get(),
                                     second_montgomery, context));
}

}  // namespace

void ModExp(ModExpJob& job, MontgomeryCache& cache) {
  const Context context = NewContext();
  if (RunNowOrPrepareForPairing(job, cache, context.get()) == JobStatus::kReadyForPairing) {
    RunPair(job, job, cache, context.get());
  }
}

void ModExpAll(std::vector<ModExpJob>& jobs, MontgomeryCache& cache) {
  const Context context = NewContext();
  // The jobs that wait for a partner. There is at most one for each size of modulus.
  std::vector<ModExpJob*> waiting;
  const auto run = [&](ModExpJob& job) {
    if (RunNowOrPrepareForPairing(job, cache, context.get()) == JobStatus::kDone) return;
    const auto partner = std::find_if(waiting.begin(), waiting.end(), [&](const ModExpJob* other) {
      return WordCount(other->modulus.get()) == WordCount(job.modulus.get());
    });
    if (partner == waiting.end()) {
      waiting.push_back(&job);
    } else {
      // If this throws, only `job` fails. The partner stays in `waiting`, and is tried again.
      RunPair(**partner, job, cache, context.get());
      waiting.erase(partner);
    }
  };
  for (ModExpJob& job : jobs) {
    RunAndCatch([&] { run(job); }, [&](const Failure& failure) { job.failure = failure; });
  }
  // These jobs found no partner.
  for (ModExpJob* job : waiting) {
    RunAndCatch([&] { RunPair(*job, *job, cache, context.get()); },
                [&](const Failure& failure) { job->failure = failure; });
  }
}

}  // namespace bignumber
