// Moves numbers between JavaScript's bigint and OpenSSL's BIGNUM.
#pragma once

#include <napi.h>

#include <initializer_list>

#include "glue/owners.h"
#include "glue/word_buffer.h"

namespace bignumber {

// LIMITS.valueBits in lib/core/limits.ts. It keeps every size far inside an int.
constexpr int kMaxBits = 1 << 24;

// Fills `magnitude` from a bigint, and tells whether the bigint is negative.
bool ReadWords(Napi::Value bigint, Words& magnitude);

Bignum ToBignum(Napi::Value bigint);
// Null for undefined.
Bignum ToOptionalBignum(Napi::Value bigint);
Napi::Value ToBigInt(Napi::Env env, const BIGNUM* number);
// For a caller that knows the sign, and how many words are enough.
Napi::Value ToBigInt(Napi::Env env, const BIGNUM* number, int words, bool negative);

Napi::Value NewArray(Napi::Env env, std::initializer_list<napi_value> items = {});

}  // namespace bignumber
