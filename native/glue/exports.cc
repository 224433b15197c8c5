// Creates the addon's JavaScript functions, and the errors that they throw.
#include "glue/exports.h"

#include "glue/napi_status.h"

namespace bignumber {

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
  // This fails only if an exception is already pending, or the main thread or worker is exiting.
  static_cast<void>(napi_throw(env, ToError(env, failure)));
}

void Exports::Set(const char* name, napi_callback callback, void* data) {
  napi_value function = nullptr;
  // The function gets no `name` property: only lib/ sees it, and the names would slow down loading.
  CheckStatus(napi_create_function(env(), nullptr, 0, callback, data, &function));
  CheckStatus(napi_set_named_property(env(), object_, name, function));
}

}  // namespace bignumber
