// Reads the arguments of the modExp functions, and keeps the caches that they use.
#include "mod_exp/calls.h"

#include <array>
#include <memory>
#include <utility>
#include <vector>

#include "glue/call.h"
#include "glue/pool_work.h"
#include "mod_exp/multiply_add.h"
#include "mod_exp/paired_path.h"
#include "mod_exp/routines.h"

namespace bignumber {
namespace {

// The main thread and each worker have their own Caches. Only that thread uses the object, so it
// needs no lock.
struct Caches {
  // For synchronous calls.
  MontgomeryCache local;
  // For chunks on the thread pool. A chunk takes one cache from here, owns it while it runs, and
  // then puts it back.
  std::vector<MontgomeryCache> idle;

  static Caches& Of(Napi::Env env) {
    if (env.GetInstanceData<Caches>() == nullptr) {
      env.SetInstanceData(std::make_unique<Caches>().release());
    }
    return *env.GetInstanceData<Caches>();
  }
};

struct ModExpChunk {
  void Run() { ModExpAll(jobs, cache); }

  Napi::Value Result(Napi::Env env) {
    Caches::Of(env).idle.push_back(std::move(cache));
    const Napi::Value results = NewArray(env);
    uint32_t index = 0;
    for (const ModExpJob& job : jobs) {
      napi_value result =
          job.failure ? ToError(env, *job.failure) : ToBigInt(env, job.result.get());
      CheckStatus(napi_set_element(env, results, index++, result));
    }
    return results;
  }

  std::vector<ModExpJob> jobs;
  MontgomeryCache cache;
};

std::vector<ModExpJob> ReadJobs(Napi::Value operands, bool is_exponent_public) {
  uint32_t count = 0;
  CheckStatus(napi_get_array_length(operands.Env(), operands, &count), "expected an array");
  const auto operand = [&](uint32_t index) {
    napi_value element = nullptr;
    CheckStatus(napi_get_element(operands.Env(), operands, index, &element));
    return ToBignum({operands.Env(), element});
  };
  std::vector<ModExpJob> jobs;
  for (uint32_t i = 0; i < count; i += 3) {
    jobs.push_back({operand(i), operand(i + 1), operand(i + 2), is_exponent_public});
  }
  return jobs;
}

template <bool IsPublic>
Napi::Value QueueModExpChunk(Arguments& call) {
  ModExpChunk chunk{ReadJobs(call.NextValue(), IsPublic), {}};
  std::vector<MontgomeryCache>& idle = Caches::Of(call.env()).idle;
  if (!idle.empty()) {
    chunk.cache = std::move(idle.back());
    idle.pop_back();
  }
  return QueueOnPool(call, "openssl-bignumber:modExp", std::move(chunk));
}

template <bool IsPublic>
Napi::Value ModExpSync(Call& call) {
  ModExpJob job{ToBignum(call.NextValue()), ToBignum(call.NextValue()), ToBignum(call.NextValue()),
                IsPublic};
  ModExp(job, Caches::Of(call.env()).local);
  return ToBigInt(call.env(), job.result.get());
}

Napi::Value CallMultiplyAdd(Call& call) {
  const auto [factor, secret, addend, modulus] =
      std::array{call.NextNumber(), call.NextNumber(), call.NextNumber(), call.NextNumber()};
  const Bignum result = MultiplyAdd(factor, secret, addend, modulus, Caches::Of(call.env()).local);
  return ToBigInt(call.env(), result.get());
}

Napi::Value CallHasPairedPath(Arguments& call) {
  return Napi::Boolean::New(call.env(), HasPairedPath(call.NextInt()));
}

Napi::Value CallForcePairing(Arguments& call) {
  ForcePairing(call.NextInt());
  return call.env().Undefined();
}

}  // namespace

void AddModExpCalls(Exports& exports) {
  exports.Add<ModExpSync<false>>("modExp");
  exports.Add<ModExpSync<true>>("modExpPublic");
  exports.Add<QueueModExpChunk<false>>("modExpChunk");
  exports.Add<QueueModExpChunk<true>>("modExpPublicChunk");
  exports.Add<CallMultiplyAdd>("multiplyAdd");
  exports.Add<CallHasPairedPath>("hasPairedPath");
  exports.Add<CallForcePairing>("forcePairing");
}

}  // namespace bignumber
