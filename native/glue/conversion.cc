// Copies a number's 64-bit words between a bigint and a BIGNUM, through a buffer that is wiped.
#include "glue/conversion.h"

#include "glue/napi_status.h"

namespace bignumber {

bool ReadWords(Napi::Value bigint, Words& magnitude) {
  int sign = 0;
  size_t size = Words::kInlineWords;
  const auto read = [&] {
    CheckStatus(napi_get_value_bigint_words(bigint.Env(), bigint, &sign, &size, magnitude.data()),
                "expected a bigint");
  };
  // Most numbers fit in the inline buffer, so try that first.
  magnitude.Reset(size);
  read();
  // Node sets `size` to the number's true size, but Deno sets it to the number of words written. So
  // if the buffer is full, the number may be larger, and its size needs a separate query.
  if (size >= Words::kInlineWords) {
    CheckStatus(napi_get_value_bigint_words(bigint.Env(), bigint, nullptr, &size, nullptr));
    Require(size <= kMaxBits / kWordBits, "the number is too large");
  }
  magnitude.Reset(size);
  if (size > Words::kInlineWords) read();
  return sign != 0;
}

Bignum ToBignum(Napi::Value bigint) {
  Words magnitude(0);
  const bool negative = ReadWords(bigint, magnitude);
  Bignum number = NewBignum();
  SetFromWords(number.get(), magnitude.data(), magnitude.size());
  BN_set_negative(number.get(), negative ? 1 : 0);
  return number;
}

Bignum ToOptionalBignum(Napi::Value bigint) {
  napi_valuetype type = napi_undefined;
  CheckStatus(napi_typeof(bigint.Env(), bigint, &type));
  return type == napi_undefined ? nullptr : ToBignum(bigint);
}

Napi::Value ToBigInt(Napi::Env env, const BIGNUM* number, int words, bool negative) {
  Words magnitude(words);
  Check(BN_bn2lebinpad(number, magnitude.bytes(), magnitude.byte_size()) >= 0);
  napi_value bigint = nullptr;
  CheckStatus(
      napi_create_bigint_words(env, negative ? 1 : 0, magnitude.size(), magnitude.data(), &bigint));
  return {env, bigint};
}

Napi::Value ToBigInt(Napi::Env env, const BIGNUM* number) {
  return ToBigInt(env, number, WordCount(number), BN_is_negative(number) != 0);
}

Napi::Value NewArray(Napi::Env env, std::initializer_list<napi_value> items) {
  napi_value array = nullptr;
  CheckStatus(napi_create_array(env, &array));
  uint32_t index = 0;
  for (napi_value item : items) CheckStatus(napi_set_element(env, array, index++, item));
  return {env, array};
}

}  // namespace bignumber
