// Makes a JavaScript function from a C signature, so that a BN_* function is bound in one line.
//
//   const BIGNUM*, BN_ULONG   the next argument, a bigint
//   Optional                  the next argument, a bigint or undefined
//   const char*               the next argument, a string
//   int                       the next argument, a number
//   Bytes                     the next argument, a Uint8Array
//   BIGNUM*                   an output
//   BN_CTX*                   a new context
//   BN_GENCB*, BN_MONT_CTX*   null
//
// With outputs, the C result is a status and JavaScript gets the outputs. Without, it gets the
// C result.
#pragma once

#include <napi.h>
#include <openssl/crypto.h>

#include <cstring>
#include <memory>
#include <tuple>
#include <type_traits>

#include "glue/call.h"
#include "glue/owners.h"

namespace bignumber {

struct Optional {
  const BIGNUM* number;
};

template <typename Parameter>
Parameter Argument(Call& call) {
  if constexpr (std::is_same_v<Parameter, const BIGNUM*>) {
    return call.NextNumber();
  } else if constexpr (std::is_same_v<Parameter, BN_ULONG>) {
    return call.NextWord();
  } else if constexpr (std::is_same_v<Parameter, Optional>) {
    return {call.NextOptionalNumber()};
  } else if constexpr (std::is_same_v<Parameter, const char*>) {
    return call.NextText();
  } else if constexpr (std::is_same_v<Parameter, int>) {
    return call.NextInt();
  } else if constexpr (std::is_same_v<Parameter, Bytes>) {
    return call.NextBytes();
  } else if constexpr (std::is_same_v<Parameter, BIGNUM*>) {
    return call.NewOutput();
  } else if constexpr (std::is_same_v<Parameter, BN_CTX*>) {
    return call.context();
  } else {
    static_assert(std::is_same_v<Parameter, BN_GENCB*> || std::is_same_v<Parameter, BN_MONT_CTX*>,
                  "no rule for this parameter type");
    return nullptr;
  }
}

inline Napi::Value ToValue(Napi::Env env, int number) { return Napi::Number::New(env, number); }

inline Napi::Value ToValue(Napi::Env env, BN_ULONG word) {
  return Napi::BigInt::New(env, static_cast<uint64_t>(word));
}

inline Napi::Value ToValue(Napi::Env env, const BIGNUM* constant) {
  return ToBigInt(env, constant);
}

inline Napi::Value ToValue(Napi::Env env, const char* text) {
  napi_value string = nullptr;
  CheckStatus(napi_create_string_utf8(env, text, NAPI_AUTO_LENGTH, &string));
  return {env, string};
}

// Takes over text that OpenSSL allocated.
inline Napi::Value ToValue(Napi::Env env, char* text) {
  const auto wipe = [](char* owned) { OPENSSL_clear_free(owned, std::strlen(owned)); };
  const std::unique_ptr<char, decltype(wipe)> owner(Check(text), wipe);
  return ToValue(env, static_cast<const char*>(text));
}

template <typename Result, typename... Parameters>
Napi::Value Invoke(Result (*function)(Parameters...), Call& call) {
  // Braces, unlike a call's parentheses, evaluate from left to right.
  const std::tuple<Parameters...> arguments{Argument<Parameters>(call)...};
  const Result result = std::apply(function, arguments);
  if constexpr ((std::is_same_v<Parameters, BIGNUM*> || ...)) {
    Check(result);
    return call.Outputs();
  } else {
    return ToValue(call.env(), result);
  }
}

template <auto Function>
Napi::Value Bind(Call& call) {
  return Invoke(Function, call);
}

}  // namespace bignumber
