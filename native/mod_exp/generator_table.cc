// Builds and uses a generator table. generator_table.h explains the method.
#include "mod_exp/generator_table.h"

#include <cstddef>

namespace bignumber {
namespace {

constexpr int kDigitBits = 5;
constexpr size_t kRowSize = 1U << kDigitBits;
// A table takes 53 kB for a modulus of 256 bits, 430 kB for 2048 bits, and 1.7 MB at this limit.
constexpr int kMaxModulusBits = 4096;

int DigitCount(int words) { return (words * kWordBits + kDigitBits - 1) / kDigitBits; }

// How many digit positions share one row, which is also the number of passes in Power(). Each extra
// pass costs five squarings. For a large modulus, that is cheaper than reading a table that does
// not fit in the processor's cache.
int DigitsPerRow(int words) { return words <= 8 ? 1 : 8; }

int RowCount(int words) {
  return (DigitCount(words) + DigitsPerRow(words) - 1) / DigitsPerRow(words);
}

// `exponent` must end in an extra zero word, because the last digit may extend past its top word.
uint64_t DigitAt(const uint64_t* exponent, int position) {
  const int word = position * kDigitBits / kWordBits;
  const int shift = position * kDigitBits % kWordBits;
  const uint64_t low = exponent[word] >> shift;
  const uint64_t high = shift == 0 ? 0 : exponent[word + 1] << (kWordBits - shift);
  return (low | high) % kRowSize;
}

void Square(BIGNUM* number, int times, BN_MONT_CTX* montgomery, BN_CTX* context) {
  for (int i = 0; i < times; i++)
    Check(BN_mod_mul_montgomery(number, number, number, montgomery, context));
}

}  // namespace

GeneratorTable::GeneratorTable(int words)
    : words_(words), entries_(kRowSize * words * RowCount(words)) {}

std::unique_ptr<GeneratorTable> GeneratorTable::Build(const BIGNUM* base, const BIGNUM* modulus,
                                                      BN_MONT_CTX* montgomery, BN_CTX* context) {
  // The top bit of the modulus's top word must be set. Then the chance that an intermediate product
  // has a zero top word, which would change the time, is at most 1 in 2^63.
  const int bits = BN_num_bits(modulus);
  if (sizeof(BN_ULONG) != kWordBytes || bits % kWordBits != 0 || bits > kMaxModulusBits) {
    return nullptr;
  }
  const int words = bits / kWordBits;
  auto table = std::make_unique<GeneratorTable>(words);

  // The entries of a row are the powers 0 to 31 of `row_base`.
  const Bignum row_base = NewBignum();
  const Bignum power = NewBignum();
  Words entry(words);
  Check(BN_to_montgomery(row_base.get(), base, montgomery, context));
  for (int row = 0; row < RowCount(words); row++) {
    Check(BN_to_montgomery(power.get(), BN_value_one(), montgomery, context));
    for (size_t digit = 0; digit < kRowSize; digit++) {
      if (WordCount(power.get()) != words) return nullptr;
      Check(BN_bn2lebinpad(power.get(), entry.bytes(), entry.byte_size()) >= 0);
      for (int word = 0; word < words; word++) {
        table->entries_.data()[kRowSize * (row * words + word) + digit] = entry.data()[word];
      }
      Check(BN_mod_mul_montgomery(power.get(), power.get(), row_base.get(), montgomery, context));
    }
    // `power` is now row_base^32, which is the base for the next digit position. The squarings skip
    // the positions that have no row of their own.
    Check(BN_copy(row_base.get(), power.get()));
    Square(row_base.get(), kDigitBits * (DigitsPerRow(words) - 1), montgomery, context);
  }
  return table;
}

void GeneratorTable::Power(BIGNUM* result, const BIGNUM* exponent, BN_MONT_CTX* montgomery,
                           BN_CTX* context) const {
  // As in BN_mod_exp_mont_consttime, the time depends only on how many words the exponent has.
  const int exponent_words = WordCount(exponent);
  Words digits(exponent_words + 1);
  Check(BN_bn2lebinpad(exponent, digits.bytes(), digits.byte_size()) >= 0);

  const Bignum entry = NewBignum();
  Words scratch(kRowSize + words_);
  const int digits_per_row = DigitsPerRow(words_);
  const int positions = DigitCount(exponent_words);
  for (int offset = digits_per_row - 1; offset >= 0; offset--) {
    if (offset < digits_per_row - 1) Square(result, kDigitBits, montgomery, context);
    for (int position = offset; position < positions; position += digits_per_row) {
      // The first entry becomes the result directly, which saves a multiplication by 1.
      const bool is_first = position == digits_per_row - 1;
      Lookup(is_first ? result : entry.get(), position / digits_per_row,
             DigitAt(digits.data(), position), scratch);
      if (!is_first) Check(BN_mod_mul_montgomery(result, result, entry.get(), montgomery, context));
    }
  }
  Check(BN_from_montgomery(result, result, montgomery, context));
}

void GeneratorTable::Lookup(BIGNUM* entry, int row, uint64_t digit, Words& scratch) const {
  // mask[i] is all ones if i == digit, and zero otherwise: subtracting 1 sets the top bit only if
  // i ^ digit is 0. The 1 is read from a volatile so that the compiler cannot see this. Otherwise
  // it could turn the masking into a branch or an indexed load, which would leak the digit.
  const volatile uint64_t hidden_one = 1;
  const uint64_t one = hidden_one;
  uint64_t* mask = scratch.data();
  for (size_t i = 0; i < kRowSize; i++) mask[i] = 0 - (((i ^ digit) - one) >> (kWordBits - 1));

  uint64_t* chosen = mask + kRowSize;
  const uint64_t* candidates = entries_.data() + kRowSize * row * words_;
  for (int word = 0; word < words_; word++, candidates += kRowSize) {
    uint64_t kept = 0;
    for (size_t i = 0; i < kRowSize; i++) kept |= candidates[i] & mask[i];
    chosen[word] = kept;
  }
  SetFromWords(entry, chosen, words_);
}

}  // namespace bignumber
