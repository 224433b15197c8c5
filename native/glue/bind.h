// Makes a JavaScript function from a C signature, so that a BN_* function is bound in one line.
// The type of each C parameter decides what is passed for it:
//
//   const BIGNUM*, BN_ULONG   the next argument, a bigint
//   OptionalNumber            the next argument, a bigint or undefined
//   const char*               the next argument, a string
//   int                       the next argument, a number
//   Bytes                     the next argument, a Uint8Array
//   BIGNUM*                   a new number, for an output
//   BN_CTX*                   a new context
//   BN_GENCB*, BN_MONT_CTX*   null
//
// If the function has outputs, its return value is checked as a status, and JavaScript gets the
// outputs. Otherwise JavaScript gets the return value.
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

// `number` is null if JavaScript passed undefined.
struct OptionalNumber {
  const BIGNUM* number;
};

template <typename Parameter>
Parameter ArgumentFor(Call& call) {
  if constexpr (std::is_same_v<Parameter, const BIGNUM*>) {
    return call.NextNumber();
  } else if constexpr (std::is_same_v<Parameter, BN_ULONG>) {
    return call.NextWord();
  } else if constexpr (std::is_same_v<Parameter, OptionalNumber>) {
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

// For text that OpenSSL allocated. This takes ownership of the text, and wipes and frees it.
inline Napi::Value ToValue(Napi::Env env, char* text) {
  const auto wipe = [](char* owned) { OPENSSL_clear_free(owned, std::strlen(owned)); };
  const std::unique_ptr<char, decltype(wipe)> owner(Check(text), wipe);
  return ToValue(env, static_cast<const char*>(text));
}

template <typename Result, typename... Parameters>
Napi::Value Invoke(Result (*function)(Parameters...), Call& call) {
  // The arguments must be read from left to right. C++ guarantees that order inside braces, but not
  // inside the parentheses of a call.
  const std::tuple<Parameters...> arguments{ArgumentFor<Parameters>(call)...};
  const Result result = std::apply(function, arguments);
  constexpr bool kHasOutputs = (std::is_same_v<Parameters, BIGNUM*> || ...);
  if constexpr (kHasOutputs) {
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
