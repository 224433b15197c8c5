// Moves numbers between JavaScript's bigint and OpenSSL's BIGNUM.
#pragma once

#include <napi.h>

#include "glue/owners.h"
#include "glue/word_buffer.h"

namespace bignumber {

// LIMITS.valueBits in lib/core/limits.ts. It keeps every size far inside an int.
constexpr int kMaxBits = 1 << 24;

// Fills `magnitude` from a bigint, and tells whether the bigint is negative.
bool ReadWords(Napi::Value bigint, Words& magnitude);
Napi::Value ToBigInt(Napi::Env env, Words& magnitude, bool negative);

Bignum ToBignum(Napi::Value bigint);
Napi::Value ToBigInt(Napi::Env env, const BIGNUM* number);

}  // namespace bignumber
