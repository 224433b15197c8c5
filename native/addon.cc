// The addon's entry point. lib/addon.ts has the TypeScript view of these exports.
#include <napi.h>

#include "bigint.h"
#include "caches.h"
#include "call.h"
#include "magnitude.h"
#include "mod_exp.h"
#include "mod_exp_async.h"
#include "paired_path.h"
#include "raw_functions.h"

namespace bignumber {
namespace {

Napi::Value ModExpNow(Call& call) {
  ModExpJob job{ToBignum(call.NextValue()), ToBignum(call.NextValue()), ToBignum(call.NextValue())};
  ModExp(job, Caches::Of(call.env()).local);
  return ToBigInt(call.env(), job.result.get());
}

Napi::Value PairedPath(Call& call) {
  return Napi::Boolean::New(call.env(), HasPairedPath(call.NextInt()));
}

Napi::Object Init(Napi::Env env, Napi::Object object) {
  Try(
      [&] {
        Exports exports(object);
        AddRawFunctions(exports);
        exports.Add<ReadMagnitude>("readMagnitude");
        exports.Add<WriteMagnitude>("writeMagnitude");
        exports.Add<BitLength>("bitLength");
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
