// One call from JavaScript that computes with BIGNUMs. It owns the numbers, the context and the
// text that it creates, and wipes them when the call ends.
#pragma once

#include <napi.h>

#include <array>
#include <string>

#include "glue/arguments.h"
#include "glue/owners.h"

namespace bignumber {

class Call : public Arguments {
 public:
  Call(napi_env env, napi_callback_info info) : Arguments(env, info) { ClearStaleOpenSSLErrors(); }
  ~Call();
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;

  const BIGNUM* NextNumber();
  // Returns null if the argument is undefined.
  const BIGNUM* NextOptionalNumber();
  BN_ULONG NextWord();
  const char* NextText();

  // A new number, to which OpenSSL writes a result.
  BIGNUM* NewOutput();
  BN_CTX* context();

  // The outputs as a JavaScript value: a bigint if there is one, or an array if there are two.
  [[nodiscard]] Napi::Value Outputs() const;

 private:
  std::array<Bignum, kMaxCount> inputs_;
  std::array<Bignum, 2> outputs_;
  Context context_;
  std::string text_;
};

}  // namespace bignumber
