#include "glue/call.h"

#include <openssl/crypto.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "glue/conversion.h"
#include "glue/napi_status.h"

namespace bignumber {
namespace {

template <size_t Size>
BIGNUM* Keep(std::array<Bignum, Size>& slots, Bignum number) {
  const auto slot = std::find(slots.begin(), slots.end(), nullptr);
  Require(slot != slots.end(), "too many numbers in one call");
  *slot = std::move(number);
  return slot->get();
}

}  // namespace

Call::~Call() {
  if (!text_.empty()) OPENSSL_cleanse(text_.data(), text_.size());
}

const BIGNUM* Call::NextNumber() { return Keep(inputs_, ToBignum(NextValue())); }

BN_ULONG Call::NextWord() {
  uint64_t word = 0;
  bool exact = false;
  CheckStatus(napi_get_value_bigint_uint64(env(), NextValue(), &word, &exact), "expected a bigint");
  Require(exact && word <= std::numeric_limits<BN_ULONG>::max(), "the number is not one word");
  return static_cast<BN_ULONG>(word);
}

int Call::NextInt() {
  int64_t value = 0;
  CheckStatus(napi_get_value_int64(env(), NextValue(), &value), "expected a number");
  Require(value >= std::numeric_limits<int>::min() && value <= std::numeric_limits<int>::max(),
          "the number is not an int");
  return static_cast<int>(value);
}

bool Call::NextBool() {
  bool value = false;
  CheckStatus(napi_get_value_bool(env(), NextValue(), &value), "expected a boolean");
  return value;
}

Bytes Call::NextBytes() {
  napi_typedarray_type type = napi_int8_array;
  size_t size = 0;
  void* data = nullptr;
  CheckStatus(napi_get_typedarray_info(env(), NextValue(), &type, &size, &data, nullptr, nullptr),
              "expected a Uint8Array");
  Require(type == napi_uint8_array, "expected a Uint8Array");
  Require(size <= kMaxBits / 8, "too many bytes");
  return {static_cast<unsigned char*>(data), static_cast<int>(size)};
}

const char* Call::NextText() {
  const Napi::Value value = NextValue();
  size_t size = 0;
  CheckStatus(napi_get_value_string_utf8(env(), value, nullptr, 0, &size), "expected a string");
  Require(size <= kMaxBits, "the text is too long");
  text_.resize(size);
  CheckStatus(napi_get_value_string_utf8(env(), value, text_.data(), size + 1, &size));
  return text_.c_str();
}

BIGNUM* Call::NewOutput() { return Keep(outputs_, NewBignum()); }

BN_CTX* Call::context() {
  if (!context_) context_ = NewContext();
  return context_.get();
}

Napi::Value Call::Outputs() const {
  const Napi::Value first = ToBigInt(env(), outputs_[0].get());
  return outputs_[1] ? NewArray(env(), {first, ToBigInt(env(), outputs_[1].get())}) : first;
}

Napi::Value NewArray(Napi::Env env, std::initializer_list<napi_value> items) {
  napi_value array = nullptr;
  CheckStatus(napi_create_array(env, &array));
  uint32_t index = 0;
  for (napi_value item : items) CheckStatus(napi_set_element(env, array, index++, item));
  return {env, array};
}

napi_value ToError(Napi::Env env, const Failure& failure) noexcept {
  napi_value code = nullptr;
  napi_value reason = nullptr;
  napi_value error = nullptr;
  const bool made =
      napi_create_string_utf8(env, failure.code(), NAPI_AUTO_LENGTH, &code) == napi_ok &&
      napi_create_string_utf8(env, failure.what(), NAPI_AUTO_LENGTH, &reason) == napi_ok &&
      napi_create_error(env, code, reason, &error) == napi_ok;
  return made ? error : nullptr;
}

void Throw(Napi::Env env, const Failure& failure) noexcept {
  // This fails only if an exception is pending already, or the environment is ending.
  static_cast<void>(napi_throw(env, ToError(env, failure)));
}

void Exports::Set(const char* name, Napi::Value value) {
  CheckStatus(napi_set_named_property(object_.Env(), object_, name, value));
}

}  // namespace bignumber
