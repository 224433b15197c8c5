// The addon's entry point. lib/core/addon-types.ts has the TypeScript types of its exports.
#include <napi.h>
#include <openssl/crypto.h>

#include "glue/class_bytes.h"
#include "glue/exports.h"
#include "glue/raw_functions.h"
#include "mod_exp/calls.h"
#include "primes/prime_calls.h"

namespace bignumber {
namespace {

Napi::Object Init(Napi::Env env, Napi::Object object) {
  RunAndCatch(
      [&] {
        // Deno exits while pool threads still run, so OpenSSL must not free its state at exit. In
        // Node this call has no effect, because Node has already initialized OpenSSL.
        Check(OPENSSL_init_crypto(OPENSSL_INIT_NO_ATEXIT, nullptr));
        Exports exports(object);
        AddRawFunctions(exports);
        AddClassBytes(exports);
        AddPrimeCalls(exports);
        AddModExpCalls(exports);
      },
      [&](const Failure& failure) { Throw(env, failure); });
  return object;
}

}  // namespace

NODE_API_MODULE(openssl_bignumber, Init)

}  // namespace bignumber
