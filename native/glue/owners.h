// Smart pointers for OpenSSL's objects. They wipe the memory that they free.
#pragma once

#include <openssl/bn.h>

#include <cstdint>
#include <memory>

#include "glue/failure.h"

namespace bignumber {

constexpr int kWordBits = 64;
constexpr int kWordBytes = 8;

struct WipeAndFree {
  void operator()(BIGNUM* number) const { BN_clear_free(number); }
  void operator()(BN_CTX* context) const { BN_CTX_free(context); }
  void operator()(BN_MONT_CTX* context) const {
    // BN_MONT_CTX_free wipes the numbers but not the field n0, which reveals the modulus's low
    // word. The type is opaque, so the only way to overwrite n0 is to copy a blank context over it.
    // If no blank context can be allocated, n0 stays.
    BN_MONT_CTX* blank = BN_MONT_CTX_new();
    if (blank != nullptr) BN_MONT_CTX_copy(context, blank);
    BN_MONT_CTX_free(blank);
    BN_MONT_CTX_free(context);
  }
};

using Bignum = std::unique_ptr<BIGNUM, WipeAndFree>;
using Context = std::unique_ptr<BN_CTX, WipeAndFree>;
using MontgomeryContext = std::unique_ptr<BN_MONT_CTX, WipeAndFree>;

inline Bignum NewBignum() { return Bignum(Check(BN_new())); }
inline Context NewContext() { return Context(Check(BN_CTX_new())); }

inline MontgomeryContext NewMontgomeryContext(const BIGNUM* modulus, BN_CTX* context) {
  MontgomeryContext montgomery(Check(BN_MONT_CTX_new()));
  Check(BN_MONT_CTX_set(montgomery.get(), modulus, context));
  return montgomery;
}

// The size of the magnitude in 64-bit words.
inline int WordCount(const BIGNUM* number) {
  return (BN_num_bits(number) + kWordBits - 1) / kWordBits;
}

}  // namespace bignumber
