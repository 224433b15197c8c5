#pragma once

#include <napi.h>

#include <memory>
#include <vector>

#include "mod_exp/montgomery_cache.h"

namespace bignumber {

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

}  // namespace bignumber
