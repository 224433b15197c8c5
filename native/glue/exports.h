// Exports C++ functions to JavaScript. Every call from JavaScript passes through here, and any C++
// exception becomes a JavaScript error, so that none can crash the process.
#pragma once

#include <napi.h>

#include "glue/owners.h"

namespace bignumber {

// A JavaScript error with the code and reason of `failure`, or null if Node-API cannot create it.
napi_value ToError(Napi::Env env, const Failure& failure) noexcept;
void Throw(Napi::Env env, const Failure& failure) noexcept;

// Adds functions to the addon's exports.
class Exports {
 public:
  explicit Exports(Napi::Object object) : object_(object) {}

  [[nodiscard]] Napi::Env env() const { return object_.Env(); }

  // `Handler` takes an Arguments& or a Call&, and returns a Napi::Value. It can get `data` from
  // Arguments::data().
  template <auto Handler>
  void Add(const char* name, void* data = nullptr) {
    Set(
        name, [](napi_env env, napi_callback_info info) { return CallHandler(Handler, env, info); },
        data);
  }

 private:
  template <typename Input>
  static napi_value CallHandler(Napi::Value (*handler)(Input&), napi_env env,
                                napi_callback_info info) {
    napi_value result = nullptr;
    RunAndCatch(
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
