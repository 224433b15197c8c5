// Caches the precomputed data for a modulus, so that the next modExp with it is faster.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "glue/owners.h"
#include "mod_exp/generator_table.h"

namespace bignumber {

// One odd, positive modulus, with its Montgomery context and possibly a generator table.
class CachedModulus {
 public:
  CachedModulus(const BIGNUM* value, BN_CTX* context);

  [[nodiscard]] const BIGNUM* value() const { return value_.get(); }
  [[nodiscard]] BN_MONT_CTX* montgomery() const { return montgomery_.get(); }

  // Counts one use of `base`. A small base that is used many times in a row is probably a
  // protocol's generator, so it gets a table. Returns that table, or null if the base has none.
  const GeneratorTable* CountUseAndGetTable(const BIGNUM* base, BN_CTX* context);

 private:
  Bignum value_;
  MontgomeryContext montgomery_;
  BN_ULONG generator_ = 0;
  int generator_uses_ = 0;
  std::unique_ptr<GeneratorTable> table_;
};

// Holds the most recently used moduli. It has no lock, so only one thread may use it at a time.
class MontgomeryCache {
 public:
  static constexpr size_t kCapacity = 8;

  // Finds or adds the modulus. The reference is valid until kCapacity other moduli have been used.
  CachedModulus& Get(const BIGNUM* modulus, BN_CTX* context);

 private:
  std::vector<std::unique_ptr<CachedModulus>> most_recent_first_;
};

}  // namespace bignumber
