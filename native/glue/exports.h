// The only way in from JavaScript: no C++ exception gets past it.
#pragma once

#include <napi.h>

#include "glue/owners.h"

namespace bignumber {

// A JavaScript error with the code and reason of `failure`, or null if none can be made.
napi_value ToError(Napi::Env env, const Failure& failure) noexcept;
void Throw(Napi::Env env, const Failure& failure) noexcept;

// Adds functions to the addon's exports.
class Exports {
 public:
  explicit Exports(Napi::Object object) : object_(object) {}

  [[nodiscard]] Napi::Env env() const { return object_.Env(); }

  // `Handler` takes an Arguments& or a Call&, and gives a Napi::Value.
  template <auto Handler>
  void Add(const char* name, void* data = nullptr) {
    Set(
        name, [](napi_env env, napi_callback_info info) { return Enter(Handler, env, info); },
        data);
  }

 private:
  template <typename Input>
  static napi_value Enter(Napi::Value (*handler)(Input&), napi_env env, napi_callback_info info) {
    napi_value result = nullptr;
    Try(
        [&] {
          Input input(env, info);
          result = handler(input);
        },
        [&](const Failure& failure) { Throw(env, failure); });
    return result;
  }

  void Set(const char* name, napi_callback callback, void* data);

  Napi::Object object_;
};

}  // namespace bignumber
