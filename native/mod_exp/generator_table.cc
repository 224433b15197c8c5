#include "mod_exp/generator_table.h"

#include <cstddef>

namespace bignumber {
namespace {

constexpr int kDigitBits = 5;
constexpr size_t kRowSize = 1U << kDigitBits;
// A table takes 53 kB at 256 bits, 430 kB at 2048 and 1.7 MB at this size.
constexpr int kMaxModulusBits = 4096;

int DigitCount(int words) { return (words * kWordBits + kDigitBits - 1) / kDigitBits; }

// How many digits share a row. Each one more costs five squarings, which at large sizes is less
// than a table costs that does not fit the processor's cache.
int ColumnCount(int words) { return words <= 8 ? 1 : 8; }

int RowCount(int words) {
  return (DigitCount(words) + ColumnCount(words) - 1) / ColumnCount(words);
}

// `exponent` ends in a spare zero word, since the last digit may reach past the top.
uint64_t DigitAt(const uint64_t* exponent, int place) {
  const int word = place * kDigitBits / kWordBits;
  const int shift = place * kDigitBits % kWordBits;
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
  // With the top bit set, a running product comes out a word short once in 2^63 at most.
  const int bits = BN_num_bits(modulus);
  if (sizeof(BN_ULONG) != kWordBytes || bits % kWordBits != 0 || bits > kMaxModulusBits) {
    return nullptr;
  }
  const int words = bits / kWordBits;
  auto table = std::make_unique<GeneratorTable>(words);

  const Bignum step = NewBignum();
  const Bignum power = NewBignum();
  Words entry(words);
  Check(BN_to_montgomery(step.get(), base, montgomery, context));
  for (int row = 0; row < RowCount(words); row++) {
    Check(BN_to_montgomery(power.get(), BN_value_one(), montgomery, context));
    for (size_t digit = 0; digit < kRowSize; digit++) {
      if (WordCount(power.get()) != words) return nullptr;
      Check(BN_bn2lebinpad(power.get(), entry.bytes(), entry.byte_size()) >= 0);
      for (int word = 0; word < words; word++) {
        table->entries_.data()[kRowSize * (row * words + word) + digit] = entry.data()[word];
      }
      Check(BN_mod_mul_montgomery(power.get(), power.get(), step.get(), montgomery, context));
    }
    Check(BN_copy(step.get(), power.get()));
    Square(step.get(), kDigitBits * (ColumnCount(words) - 1), montgomery, context);
  }
  return table;
}

void GeneratorTable::Power(BIGNUM* result, const BIGNUM* exponent, BN_MONT_CTX* montgomery,
                           BN_CTX* context) const {
  // As in OpenSSL's ladder, the time follows the exponent's words and not its bits.
  const int exponent_words = WordCount(exponent);
  Words digits(exponent_words + 1);
  Check(BN_bn2lebinpad(exponent, digits.bytes(), digits.byte_size()) >= 0);

  const Bignum entry = NewBignum();
  Words scratch(kRowSize + words_ + 1);
  const int columns = ColumnCount(words_);
  const int places = DigitCount(exponent_words);
  for (int column = columns - 1; column >= 0; column--) {
    if (column < columns - 1) Square(result, kDigitBits, montgomery, context);
    for (int place = column; place < places; place += columns) {
      const bool is_first = place == columns - 1;
      Lookup(is_first ? result : entry.get(), place / columns, DigitAt(digits.data(), place),
             scratch);
      if (!is_first) Check(BN_mod_mul_montgomery(result, result, entry.get(), montgomery, context));
    }
  }
  Check(BN_from_montgomery(result, result, montgomery, context));
}

void GeneratorTable::Lookup(BIGNUM* entry, int row, uint64_t digit, Words& scratch) const {
  // All ones at the digit and zero elsewhere. The volatile read hides that from the compiler, which
  // could otherwise turn the masking into a branch or an indexed load.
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

  // BN_lebin2bn skips high zero bytes, which would show in its time. A guard byte stops that.
  chosen[words_] = 1;
  Check(BN_lebin2bn(scratch.bytes() + kRowSize * kWordBytes, words_ * kWordBytes + 1, entry));
  Check(BN_mask_bits(entry, words_ * kWordBits));
}

}  // namespace bignumber
