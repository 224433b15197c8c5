// The addon's entry point. lib/core/addon.ts has the TypeScript view of these exports.
#include <napi.h>

#include "glue/call.h"
#include "glue/class_bytes.h"
#include "glue/conversion.h"
#include "glue/raw_functions.h"
#include "mod_exp/environment_caches.h"
#include "mod_exp/paired_path.h"
#include "mod_exp/routines.h"
#include "mod_exp/slice.h"

namespace bignumber {
namespace {

Napi::Value ModExpNow(Call& call) {
  ModExpJob job{ToBignum(call.NextValue()), ToBignum(call.NextValue()), ToBignum(call.NextValue())};
  ModExp(job, Caches::Of(call.env()).local);
  return ToBigInt(call.env(), job.result.get());
}

Napi::Value PairedPath(Arguments& call) {
  return Napi::Boolean::New(call.env(), HasPairedPath(call.NextInt()));
}

Napi::Object Init(Napi::Env env, Napi::Object object) {
  Try(
      [&] {
        Exports exports(object);
        AddRawFunctions(exports);
        AddClassBytes(exports);
        exports.Add<ModExpNow>("modExp");
        exports.Add<ModExpSlice>("modExpSlice");
        exports.Add<PairedPath>("hasPairedPath");
      },
      [&](const Failure& failure) { Throw(env, failure); });
  return object;
}

}  // namespace

NODE_API_MODULE(openssl_bignumber, Init)

}  // namespace bignumber
