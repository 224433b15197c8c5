// A buffer of 64-bit words that is wiped when it is destroyed.
#pragma once

#include <openssl/crypto.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "glue/owners.h"

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "openssl-bignumber needs a little-endian processor"
#endif

namespace bignumber {

// Holds a magnitude as 64-bit words, least significant first. On a little-endian processor, the
// same memory is also the magnitude's little-endian bytes. The words are not initialized. One
// spare word follows them, for SetFromWords.
class Words {
 public:
  // Up to this many words (4096 bits) are stored in the object itself, with no heap allocation.
  static constexpr size_t kInlineWords = 64;

  explicit Words(size_t size) { Reset(size); }
  ~Words() { OPENSSL_cleanse(data(), byte_size()); }
  Words(const Words&) = delete;
  Words& operator=(const Words&) = delete;

  // Changes the size. The contents are kept only if both the old and the new size fit inline.
  void Reset(size_t size) {
    if (size > kInlineWords) {
      OPENSSL_cleanse(data(), byte_size());
      heap_.resize(size + 1);
    }
    size_ = size;
  }

  uint64_t* data() { return size_ > kInlineWords ? heap_.data() : inline_.data(); }
  [[nodiscard]] const uint64_t* data() const {
    return size_ > kInlineWords ? heap_.data() : inline_.data();
  }
  unsigned char* bytes() { return reinterpret_cast<unsigned char*>(data()); }
  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] int byte_size() const { return static_cast<int>(size_ * kWordBytes); }

 private:
  std::array<uint64_t, kInlineWords + 1> inline_;
  std::vector<uint64_t> heap_;
  size_t size_ = 0;
};

// Sets `number` from `count` words, in a time that does not depend on them. The word after them is
// overwritten. BN_lebin2bn skips leading zero bytes, which would show in the time. To prevent that,
// a guard byte of 1 is put above the words, and then removed from the number.
inline void SetFromWords(BIGNUM* number, uint64_t* words, size_t count) {
  words[count] = 1;
  const int size = static_cast<int>(count);
  Check(BN_lebin2bn(reinterpret_cast<unsigned char*>(words), size * kWordBytes + 1, number));
  Check(BN_mask_bits(number, size * kWordBits));
}

}  // namespace bignumber
