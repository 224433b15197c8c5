// Keeps the most recently used moduli, and decides when a base gets a generator table.
#include "mod_exp/montgomery_cache.h"

#include <algorithm>
#include <utility>

namespace bignumber {
namespace {

// Generators are tiny numbers and secrets are not, so this limit keeps secret bases out of tables.
constexpr int kMaxGeneratorBits = 8;
// Building a table takes as long as several exponentiations, so only a frequent base gets one.
constexpr int kUsesBeforeTable = 64;

}  // namespace

CachedModulus::CachedModulus(const BIGNUM* value, BN_CTX* context)
    : value_(Check(BN_dup(value))), montgomery_(NewMontgomeryContext(value, context)) {}

const GeneratorTable* CachedModulus::CountUseAndGetTable(const BIGNUM* base, BN_CTX* context) {
  if (BN_num_bits(base) > kMaxGeneratorBits) return nullptr;
  if (BN_get_word(base) != generator_) {
    generator_ = BN_get_word(base);
    generator_uses_ = 0;
    table_.reset();
  }
  if (generator_uses_ < kUsesBeforeTable) {
    generator_uses_++;
    // Build is tried only once. If it returns null, this base stays without a table.
    if (generator_uses_ == kUsesBeforeTable) {
      table_ = GeneratorTable::Build(base, value(), montgomery(), context);
    }
  }
  return table_.get();
}

CachedModulus& MontgomeryCache::Get(const BIGNUM* modulus, BN_CTX* context) {
  const auto found =
      std::find_if(most_recent_first_.begin(), most_recent_first_.end(),
                   [&](const auto& cached) { return BN_cmp(cached->value(), modulus) == 0; });
  if (found != most_recent_first_.end()) {
    std::rotate(most_recent_first_.begin(), found, found + 1);
  } else {
    most_recent_first_.insert(most_recent_first_.begin(),
                              std::make_unique<CachedModulus>(modulus, context));
    if (most_recent_first_.size() > kCapacity) most_recent_first_.pop_back();
  }
  return *most_recent_first_.front();
}

}  // namespace bignumber
