#include "mod_exp/routines.h"

#include <algorithm>
#include <utility>

#include "mod_exp/paired_path.h"

namespace bignumber {
namespace {

// Exponents up to this size are public ones, such as RSA's 65537.
constexpr int kMaxPublicExponentBits = 64;

void Normalize(ModExpJob& job, BN_CTX* context) {
  BN_set_negative(job.exponent.get(), 0);
  BN_set_negative(job.modulus.get(), 0);
  if (BN_is_negative(job.base.get()) != 0 || BN_ucmp(job.base.get(), job.modulus.get()) >= 0) {
    Bignum reduced = NewBignum();
    Check(BN_nnmod(reduced.get(), job.base.get(), job.modulus.get(), context));
    job.base = std::move(reduced);
  }
}

// The paired path wants base and exponent as wide as the modulus. A short base, such as a
// generator, is widened by adding the modulus.
bool FitToPairedPath(ModExpJob& job) {
  const int words = WordCount(job.modulus.get());
  if (WordCount(job.exponent.get()) != words || BN_is_zero(job.base.get()) != 0) return false;
  if (WordCount(job.base.get()) < words) {
    Check(BN_add(job.base.get(), job.base.get(), job.modulus.get()));
  }
  return WordCount(job.base.get()) == words;
}

// Runs the job and gives true, unless it belongs on the paired path.
bool RunUnlessPaired(ModExpJob& job, MontgomeryCache& cache, BN_CTX* context) {
  Normalize(job, context);
  BIGNUM* result = job.result.get();
  const BIGNUM* base = job.base.get();
  const BIGNUM* exponent = job.exponent.get();
  const BIGNUM* modulus = job.modulus.get();
  if (BN_is_odd(modulus) == 0) {
    Check(BN_mod_exp(result, base, exponent, modulus, context));
    return true;
  }

  Modulus& known = cache.Get(modulus, context);
  if (job.is_public || BN_num_bits(exponent) <= kMaxPublicExponentBits) {
    Check(BN_mod_exp_mont(result, base, exponent, modulus, context, known.montgomery()));
    return true;
  }

  const bool in_reach = WordCount(exponent) <= WordCount(modulus);
  if (const GeneratorTable* table = in_reach ? known.TableFor(base, context) : nullptr) {
    table->Power(result, exponent, known.montgomery(), context);
  } else if (HasPairedPath(BN_num_bits(modulus)) && FitToPairedPath(job)) {
    return false;
  } else {
    Check(BN_mod_exp_mont_consttime(result, base, exponent, modulus, context, known.montgomery()));
  }
  return true;
}

// The moduli have the same size. `second` may be `first`: the pair is faster than one ladder.
void RunPair(ModExpJob& first, ModExpJob& second, MontgomeryCache& cache, BN_CTX* context) {
  static_assert(MontgomeryCache::kCapacity >= 2, "both contexts must stay cached");
  const Bignum spare = NewBignum();
  BN_MONT_CTX* first_montgomery = cache.Get(first.modulus.get(), context).montgomery();
  BN_MONT_CTX* second_montgomery = cache.Get(second.modulus.get(), context).montgomery();
  Check(BN_mod_exp_mont_consttime_x2(
      first.result.get(), first.base.get(), first.exponent.get(), first.modulus.get(),
      first_montgomery, &first == &second ? spare.get() : second.result.get(), second.base.get(),
      second.exponent.get(), second.modulus.get(), second_montgomery, context));
}

}  // namespace

void ModExp(ModExpJob& job, MontgomeryCache& cache) {
  const Context context = NewContext();
  if (!RunUnlessPaired(job, cache, context.get())) RunPair(job, job, cache, context.get());
}

void ModExpAll(std::vector<ModExpJob>& jobs, MontgomeryCache& cache) {
  const Context context = NewContext();
  std::vector<ModExpJob*> waiting;  // At most one for each size of modulus.
  const auto run = [&](ModExpJob& job) {
    if (RunUnlessPaired(job, cache, context.get())) return;
    const auto partner = std::find_if(waiting.begin(), waiting.end(), [&](const ModExpJob* other) {
      return WordCount(other->modulus.get()) == WordCount(job.modulus.get());
    });
    if (partner == waiting.end()) {
      waiting.push_back(&job);
    } else {
      // If this fails, the partner still waits, and gets another try.
      RunPair(**partner, job, cache, context.get());
      waiting.erase(partner);
    }
  };
  for (ModExpJob& job : jobs) {
    Try([&] { run(job); }, [&](const Failure& failure) { job.failure = failure; });
  }
  for (ModExpJob* job : waiting) {
    Try([&] { RunPair(*job, *job, cache, context.get()); },
        [&](const Failure& failure) { job->failure = failure; });
  }
}

}  // namespace bignumber
