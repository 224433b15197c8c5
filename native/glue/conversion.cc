#include "glue/conversion.h"

#include "glue/napi_status.h"

namespace bignumber {

bool ReadWords(Napi::Value bigint, Words& magnitude) {
  int sign = 0;
  size_t size = Words::kInline;
  const auto read = [&] {
    CheckStatus(napi_get_value_bigint_words(bigint.Env(), bigint, &sign, &size, magnitude.data()),
                "expected a bigint");
  };
  // The first read fills what fits inline and reports the true size.
  magnitude.Reset(size);
  read();
  Require(size <= kMaxBits / kWordBits, "the number is too large");
  magnitude.Reset(size);
  if (size > Words::kInline) read();
  return sign != 0;
}

Napi::Value ToBigInt(Napi::Env env, Words& magnitude, bool negative) {
  napi_value bigint = nullptr;
  CheckStatus(
      napi_create_bigint_words(env, negative ? 1 : 0, magnitude.size(), magnitude.data(), &bigint));
  return {env, bigint};
}

Bignum ToBignum(Napi::Value bigint) {
  Words magnitude(0);
  const bool negative = ReadWords(bigint, magnitude);
  Bignum number = NewBignum();
  Check(BN_lebin2bn(magnitude.bytes(), magnitude.byte_size(), number.get()));
  BN_set_negative(number.get(), negative ? 1 : 0);
  return number;
}

Napi::Value ToBigInt(Napi::Env env, const BIGNUM* number) {
  Words magnitude(WordCount(number));
  Check(BN_bn2lebinpad(number, magnitude.bytes(), magnitude.byte_size()) >= 0);
  return ToBigInt(env, magnitude, BN_is_negative(number) != 0);
}

}  // namespace bignumber
