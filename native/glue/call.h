// A call that computes with BIGNUMs: it owns and wipes those that it makes.
#pragma once

#include <napi.h>

#include <array>
#include <string>

#include "glue/arguments.h"
#include "glue/owners.h"

namespace bignumber {

class Call : public Arguments {
 public:
  Call(napi_env env, napi_callback_info info) : Arguments(env, info) { ForgetOpenSSLErrors(); }
  ~Call();
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;

  const BIGNUM* NextNumber();
  // Null for undefined.
  const BIGNUM* NextOptionalNumber();
  BN_ULONG NextWord();
  const char* NextText();

  // A number for OpenSSL to write a result to.
  BIGNUM* NewOutput();
  BN_CTX* context();

  // The outputs for JavaScript: one bigint, or an array of two.
  [[nodiscard]] Napi::Value Outputs() const;

 private:
  std::array<Bignum, kMaxCount> inputs_;
  std::array<Bignum, 2> outputs_;
  Context context_;
  std::string text_;
};

}  // namespace bignumber
