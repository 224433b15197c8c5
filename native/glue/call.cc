// Converts a call's arguments to BIGNUMs, words and text, and its outputs back to bigints.
#include "glue/call.h"

#include <openssl/crypto.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "glue/conversion.h"
#include "glue/napi_status.h"

namespace bignumber {
namespace {

// Moves `number` into the first empty slot, which then owns it until the call ends.
template <size_t Size>
BIGNUM* StoreIn(std::array<Bignum, Size>& slots, Bignum number) {
  const auto slot = std::find(slots.begin(), slots.end(), nullptr);
  Require(slot != slots.end(), "too many numbers in one call");
  *slot = std::move(number);
  return slot->get();
}

}  // namespace

Call::~Call() {
  if (!text_.empty()) OPENSSL_cleanse(text_.data(), text_.size());
}

const BIGNUM* Call::NextNumber() { return StoreIn(inputs_, ToBignum(NextValue())); }

const BIGNUM* Call::NextOptionalNumber() { return StoreIn(inputs_, ToOptionalBignum(NextValue())); }

BN_ULONG Call::NextWord() {
  uint64_t word = 0;
  bool exact = false;
  CheckStatus(napi_get_value_bigint_uint64(env(), NextValue(), &word, &exact), "expected a bigint");
  Require(exact && word <= std::numeric_limits<BN_ULONG>::max(), "the number is not one word");
  return static_cast<BN_ULONG>(word);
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

BIGNUM* Call::NewOutput() { return StoreIn(outputs_, NewBignum()); }

BN_CTX* Call::context() {
  if (!context_) context_ = NewContext();
  return context_.get();
}

Napi::Value Call::Outputs() const {
  const Napi::Value first = ToBigInt(env(), outputs_[0].get());
  return outputs_[1] ? NewArray(env(), {first, ToBigInt(env(), outputs_[1].get())}) : first;
}

}  // namespace bignumber
