// Constant-time exponentiation of a fixed base, using a table of its precomputed powers.
#pragma once

#include <cstdint>
#include <memory>

#include "glue/owners.h"
#include "glue/word_buffer.h"

namespace bignumber {

// The powers of one public base, such as a protocol's generator.
//
// The exponent is split into digits of 5 bits. The table has a row for each digit position i, and
// that row holds base^(d * 32^i) for all 32 values d of a digit. An exponentiation then needs one
// BN_mod_mul_montgomery for each digit, and no squaring. For a modulus of over 512 bits, the table
// has a row only for every eighth position. Power() then makes eight passes over the rows, and
// squares the result five times between passes.
//
// Neither the time nor the memory addresses depend on the digits:
//   - A lookup reads the whole row, and keeps one entry by masking.
//   - A zero digit is multiplied in like any other digit.
//   - Every entry has as many words as the modulus, because OpenSSL takes a slower path for a
//     shorter number.
class GeneratorTable {
 public:
  // Returns null if the modulus has over 4096 bits, if its size is not a multiple of 64 bits, or if
  // some entry would have fewer words than the modulus.
  static std::unique_ptr<GeneratorTable> Build(const BIGNUM* base, const BIGNUM* modulus,
                                               BN_MONT_CTX* montgomery, BN_CTX* context);

  explicit GeneratorTable(int words);

  // Sets `result` to base^exponent. `exponent` must be positive, with no more words than the
  // modulus.
  void Power(BIGNUM* result, const BIGNUM* exponent, BN_MONT_CTX* montgomery,
             BN_CTX* context) const;

 private:
  // Sets `entry` to the row's entry for `digit`. `scratch` needs 32 words for the masks, and
  // `words_` for the entry.
  void Lookup(BIGNUM* entry, int row, uint64_t digit, Words& scratch) const;

  // The size of the modulus, and of every entry.
  int words_;
  // The entries in Montgomery form, indexed as [row][word][digit]. They are kept in a buffer that
  // is wiped, because they reveal the modulus.
  Words entries_;
};

}  // namespace bignumber
