// Memory for 64-bit words that is wiped when it goes.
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

// Scratch space for a magnitude: 64-bit words, least significant first, which on a little-endian
// processor are its little-endian bytes too. Starts out unset and is wiped when it goes.
class Words {
 public:
  // Up to this many words (4096 bits) need no allocation.
  static constexpr size_t kInline = 64;

  explicit Words(size_t size) { Reset(size); }
  ~Words() { OPENSSL_cleanse(data(), byte_size()); }
  Words(const Words&) = delete;
  Words& operator=(const Words&) = delete;

  // Changes the size. The words in use survive only if they fit inline before and after.
  void Reset(size_t size) {
    if (size > kInline) {
      OPENSSL_cleanse(data(), byte_size());
      heap_.resize(size);
    }
    size_ = size;
  }

  uint64_t* data() { return size_ > kInline ? heap_.data() : inline_.data(); }
  [[nodiscard]] const uint64_t* data() const {
    return size_ > kInline ? heap_.data() : inline_.data();
  }
  unsigned char* bytes() { return reinterpret_cast<unsigned char*>(data()); }
  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] int byte_size() const { return static_cast<int>(size_ * kWordBytes); }

 private:
  std::array<uint64_t, kInline> inline_;
  std::vector<uint64_t> heap_;
  size_t size_ = 0;
};

}  // namespace bignumber
