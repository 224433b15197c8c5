// The addon's entry point. lib/core/addon-types.ts has the TypeScript view of these exports.
#include <napi.h>

#include "glue/class_bytes.h"
#include "glue/exports.h"
#include "glue/prime_slices.h"
#include "glue/raw_functions.h"
#include "mod_exp/calls.h"

namespace bignumber {
namespace {

Napi::Object Init(Napi::Env env, Napi::Object object) {
  Try(
      [&] {
        Exports exports(object);
        AddRawFunctions(exports);
        AddClassBytes(exports);
        AddPrimeSlices(exports);
        AddModExp(exports);
      },
      [&](const Failure& failure) { Throw(env, failure); });
  return object;
}

}  // namespace

NODE_API_MODULE(openssl_bignumber, Init)

}  // namespace bignumber
