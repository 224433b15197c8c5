#include "mod_exp/calls.h"

#include <memory>
#include <utility>
#include <vector>

#include "glue/call.h"
#include "glue/pool_work.h"
#include "mod_exp/paired_path.h"
#include "mod_exp/routines.h"

namespace bignumber {
namespace {

// The caches of one environment: the main thread or a worker. Only its own thread touches this.
struct Caches {
  // For calls on the JavaScript thread.
  MontgomeryCache local;
  // For the pool. A slice moves one out, owns it while it runs, and moves it back.
  std::vector<MontgomeryCache> idle;

  static Caches& Of(Napi::Env env) {
    if (env.GetInstanceData<Caches>() == nullptr) {
      env.SetInstanceData(std::make_unique<Caches>().release());
    }
    return *env.GetInstanceData<Caches>();
  }
};

struct Slice {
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

std::vector<ModExpJob> ReadJobs(Napi::Value operands) {
  uint32_t count = 0;
  CheckStatus(napi_get_array_length(operands.Env(), operands, &count), "expected an array");
  const auto operand = [&](uint32_t index) {
    napi_value element = nullptr;
    CheckStatus(napi_get_element(operands.Env(), operands, index, &element));
    return ToBignum({operands.Env(), element});
  };
  std::vector<ModExpJob> jobs;
  for (uint32_t i = 0; i < count; i += 3) {
    jobs.push_back({operand(i), operand(i + 1), operand(i + 2)});
  }
  return jobs;
}

Napi::Value ModExpSlice(Arguments& call) {
  Slice slice{ReadJobs(call.NextValue()), {}};
  std::vector<MontgomeryCache>& idle = Caches::Of(call.env()).idle;
  if (!idle.empty()) {
    slice.cache = std::move(idle.back());
    idle.pop_back();
  }
  return QueueOnPool(call, "openssl-bignumber:modExp", std::move(slice));
}

template <bool IsPublic>
Napi::Value ModExpNow(Call& call) {
  ModExpJob job{ToBignum(call.NextValue()), ToBignum(call.NextValue()), ToBignum(call.NextValue()),
                IsPublic};
  ModExp(job, Caches::Of(call.env()).local);
  return ToBigInt(call.env(), job.result.get());
}

Napi::Value PairedPath(Arguments& call) {
  return Napi::Boolean::New(call.env(), HasPairedPath(call.NextInt()));
}

Napi::Value ChoosePairing(Arguments& call) {
  ForcePairing(call.NextInt());
  return call.env().Undefined();
}

}  // namespace

void AddModExp(Exports& exports) {
  exports.Add<ModExpNow<false>>("modExp");
  exports.Add<ModExpNow<true>>("modExpPublic");
  exports.Add<ModExpSlice>("modExpSlice");
  exports.Add<PairedPath>("hasPairedPath");
  exports.Add<ChoosePairing>("forcePairing");
}

}  // namespace bignumber
