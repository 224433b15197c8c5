#include "mod_exp/montgomery_cache.h"

#include <algorithm>
#include <utility>

namespace bignumber {
namespace {

// Generators are tiny, and no secret is: a secret base never ends up in a table.
constexpr int kMaxGeneratorBits = 8;
// A table costs as much as several exponentiations, so a base earns it first.
constexpr int kUsesBeforeTable = 64;

}  // namespace

Modulus::Modulus(const BIGNUM* value, BN_CTX* context)
    : value_(Check(BN_dup(value))), montgomery_(NewMontgomeryContext(value, context)) {}

const GeneratorTable* Modulus::TableFor(const BIGNUM* base, BN_CTX* context) {
  if (BN_num_bits(base) > kMaxGeneratorBits) return nullptr;
  if (BN_get_word(base) != generator_) {
    generator_ = BN_get_word(base);
    generator_uses_ = 0;
    table_.reset();
  }
  if (generator_uses_ < kUsesBeforeTable && ++generator_uses_ == kUsesBeforeTable) {
    table_ = GeneratorTable::Build(base, value(), montgomery(), context);
  }
  return table_.get();
}

Modulus& MontgomeryCache::Get(const BIGNUM* modulus, BN_CTX* context) {
  const auto found =
      std::find_if(newest_first_.begin(), newest_first_.end(),
                   [&](const auto& kept) { return BN_cmp(kept->value(), modulus) == 0; });
  if (found != newest_first_.end()) {
    std::rotate(newest_first_.begin(), found, found + 1);
  } else {
    newest_first_.insert(newest_first_.begin(), std::make_unique<Modulus>(modulus, context));
    if (newest_first_.size() > kCapacity) newest_first_.pop_back();
  }
  return *newest_first_.front();
}

}  // namespace bignumber
