#pragma once

#include <napi.h>

#include <array>
#include <cstddef>
#include <initializer_list>
#include <string>

#include "glue/owners.h"

namespace bignumber {

// A view of a Uint8Array. It holds only while no JavaScript runs.
struct Bytes {
  unsigned char* data;
  int size;
};

// One call from JavaScript. Hands out the arguments in order, and owns and wipes what it makes.
class Call {
 public:
  explicit Call(const Napi::CallbackInfo& info) : info_(info) {}
  ~Call();
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;

  [[nodiscard]] Napi::Env env() const { return info_.Env(); }

  Napi::Value NextValue() { return info_[next_++]; }
  const BIGNUM* NextNumber();
  BN_ULONG NextWord();
  int NextInt();
  bool NextBool();
  Bytes NextBytes();
  const char* NextText();

  // A number for OpenSSL to write a result to.
  BIGNUM* NewOutput();
  BN_CTX* context();

  // The outputs for JavaScript: one bigint, or an array of two.
  [[nodiscard]] Napi::Value Outputs() const;

 private:
  const Napi::CallbackInfo& info_;
  size_t next_ = 0;
  std::array<Bignum, 4> inputs_;
  std::array<Bignum, 2> outputs_;
  Context context_;
  std::string text_;
};

Napi::Value NewArray(Napi::Env env, std::initializer_list<napi_value> items = {});

// A JavaScript error with the code and reason of `failure`, or null if none can be made.
napi_value ToError(Napi::Env env, const Failure& failure) noexcept;
void Throw(Napi::Env env, const Failure& failure) noexcept;

// Runs `work`, and gives any exception to `on_failure` as a Failure.
template <typename Work, typename OnFailure>
void Try(const Work& work, const OnFailure& on_failure) {
  try {
    work();
  } catch (const Failure& failure) {
    on_failure(failure);
  } catch (const std::bad_alloc&) {
    on_failure(Failure("ERR_BN_NATIVE", "out of memory"));
  } catch (const std::exception&) {
    on_failure(Failure("ERR_BN_NATIVE", "unexpected failure"));
  }
}

// The only way in from JavaScript: no C++ exception gets past it.
template <Napi::Value (*Handler)(Call&)>
Napi::Value Enter(const Napi::CallbackInfo& info) {
  Napi::Value result;
  Try(
      [&] {
        Call call(info);
        result = Handler(call);
      },
      [&](const Failure& failure) { Throw(info.Env(), failure); });
  return result;
}

// Adds functions to the addon's exports.
class Exports {
 public:
  explicit Exports(Napi::Object object) : object_(object) {}

  template <Napi::Value (*Handler)(Call&)>
  void Add(const char* name) {
    Set(name, Napi::Function::New<Enter<Handler>>(object_.Env(), name));
  }

 private:
  void Set(const char* name, Napi::Value value);

  Napi::Object object_;
};

}  // namespace bignumber
