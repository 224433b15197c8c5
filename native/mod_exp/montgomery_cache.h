// What is kept about a modulus from one modExp to the next.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "glue/owners.h"
#include "mod_exp/generator_table.h"

namespace bignumber {

// What is worth keeping about one odd, positive modulus.
class Modulus {
 public:
  Modulus(const BIGNUM* value, BN_CTX* context);

  [[nodiscard]] const BIGNUM* value() const { return value_.get(); }
  [[nodiscard]] BN_MONT_CTX* montgomery() const { return montgomery_.get(); }

  // Counts a use of `base`, and gives its table once it has proved to be this modulus's generator:
  // a small number that comes again and again. Otherwise null.
  const GeneratorTable* TableFor(const BIGNUM* base, BN_CTX* context);

 private:
  Bignum value_;
  MontgomeryContext montgomery_;
  BN_ULONG generator_ = 0;
  int generator_uses_ = 0;
  std::unique_ptr<GeneratorTable> table_;
};

// The moduli used most lately. One thread owns it.
class MontgomeryCache {
 public:
  static constexpr size_t kCapacity = 8;

  // The result lasts until kCapacity other moduli have been asked for.
  Modulus& Get(const BIGNUM* modulus, BN_CTX* context);

 private:
  std::vector<std::unique_ptr<Modulus>> newest_first_;
};

}  // namespace bignumber
