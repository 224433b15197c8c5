// Converts numbers between JavaScript's bigint and OpenSSL's BIGNUM.
#pragma once

#include <napi.h>

#include <initializer_list>

#include "glue/owners.h"
#include "glue/word_buffer.h"

namespace bignumber {

// The same as LIMITS.valueBits in lib/core/limits.ts. With this limit, no size can overflow an int.
constexpr int kMaxBits = 1 << 24;

// Fills `magnitude` from a bigint, and returns whether the bigint is negative.
bool ReadWords(Napi::Value bigint, Words& magnitude);

Bignum ToBignum(Napi::Value bigint);
// Returns null if the value is undefined.
Bignum ToOptionalBignum(Napi::Value bigint);
Napi::Value ToBigInt(Napi::Env env, const BIGNUM* number);
// For a caller that already knows the sign, and a number of words that is enough for the magnitude.
Napi::Value ToBigInt(Napi::Env env, const BIGNUM* number, int words, bool negative);

Napi::Value NewArray(Napi::Env env, std::initializer_list<napi_value> items = {});

}  // namespace bignumber
