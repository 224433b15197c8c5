// Exponentiation of a generator by a table of its powers.
#pragma once

#include <cstdint>
#include <memory>

#include "glue/owners.h"
#include "glue/word_buffer.h"

namespace bignumber {

// The powers of one public base, such as a protocol's generator. With base^(d * 32^i) at hand for
// every base-32 digit d and place i, an exponentiation is one BN_mod_mul_montgomery a digit and no
// squaring. A large table keeps every eighth place, and squares to reach the others. Nothing in it
// depends on the digits:
//   - a lookup reads the whole row and keeps one entry by masking;
//   - a zero digit multiplies like any other;
//   - every entry has the modulus's number of words, as OpenSSL takes a slower path for less.
class GeneratorTable {
 public:
  // Null if the modulus does not suit: over 4096 bits, not whole words, or making an entry short.
  static std::unique_ptr<GeneratorTable> Build(const BIGNUM* base, const BIGNUM* modulus,
                                               BN_MONT_CTX* montgomery, BN_CTX* context);

  explicit GeneratorTable(int words);

  // `exponent` is positive and has no more words than the modulus.
  void Power(BIGNUM* result, const BIGNUM* exponent, BN_MONT_CTX* montgomery,
             BN_CTX* context) const;

 private:
  // `scratch` has a word for each entry of a row, and one more than an entry has.
  void Lookup(BIGNUM* entry, int row, uint64_t digit, Words& scratch) const;

  int words_;
  // In Montgomery form, by row, then word, then digit. Wiped, as they give the modulus away.
  Words entries_;
};

}  // namespace bignumber
