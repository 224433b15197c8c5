// Owners for OpenSSL's objects, and the check that every return code passes through.
#pragma once

#include <openssl/bn.h>

#include <cstdint>
#include <exception>
#include <memory>

namespace bignumber {

constexpr int kWordBits = 64;
constexpr int kWordBytes = 8;

// A call that cannot go on. Both strings are static, so throwing allocates no text.
class Failure : public std::exception {
 public:
  Failure(const char* code, const char* reason) : code_(code), reason_(reason) {}
  [[nodiscard]] const char* code() const noexcept { return code_; }
  [[nodiscard]] const char* what() const noexcept override { return reason_; }

 private:
  const char* code_;
  const char* reason_;
};

// Throws a Failure with OpenSSL's reason, or `fallback` where it gave none, and empties the
// thread's error queue, which node:crypto shares.
[[noreturn]] void ThrowOpenSSLFailure(const char* fallback = "failed without a reason");

// Passes on the result of an OpenSSL call that gives 0 or null on failure.
template <typename Result>
Result Check(Result result) {
  if (!result) ThrowOpenSSLFailure();
  return result;
}

// All three of these wipe what they free.
struct Free {
  void operator()(BIGNUM* number) const { BN_clear_free(number); }
  void operator()(BN_CTX* context) const { BN_CTX_free(context); }
  void operator()(BN_MONT_CTX* context) const { BN_MONT_CTX_free(context); }
};

using Bignum = std::unique_ptr<BIGNUM, Free>;
using Context = std::unique_ptr<BN_CTX, Free>;
using MontgomeryContext = std::unique_ptr<BN_MONT_CTX, Free>;

inline Bignum NewBignum() { return Bignum(Check(BN_new())); }
inline Context NewContext() { return Context(Check(BN_CTX_new())); }

// The size of the magnitude in 64-bit words.
inline int WordCount(const BIGNUM* number) {
  return (BN_num_bits(number) + kWordBits - 1) / kWordBits;
}

}  // namespace bignumber
