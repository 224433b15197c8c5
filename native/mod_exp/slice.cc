#include "mod_exp/slice.h"

#include <array>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "glue/conversion.h"
#include "glue/exports.h"
#include "glue/napi_status.h"
#include "mod_exp/environment_caches.h"
#include "mod_exp/routines.h"

namespace bignumber {
namespace {

// Owns copies of its operands and a cache: the pool thread shares nothing with JavaScript.
class SliceWorker : public Napi::AsyncWorker {
 public:
  SliceWorker(const Napi::Function& callback, std::vector<ModExpJob> jobs)
      : AsyncWorker(callback, "openssl-bignumber:modExp"), jobs_(std::move(jobs)) {
    std::vector<MontgomeryCache>& idle = Caches::Of(Env()).idle;
    if (idle.empty()) return;
    cache_ = std::move(idle.back());
    idle.pop_back();
  }

 private:
  void Execute() override {
    ForgetOpenSSLErrors();
    Guard([this] { ModExpAll(jobs_, cache_); });
  }

  void OnOK() override {
    Guard([this] { Caches::Of(Env()).idle.push_back(std::move(cache_)); });
    Napi::Value results = Env().Undefined();
    if (!failure_) Guard([&] { results = Results(); });
    const std::array<napi_value, 2> arguments{failure_ ? ToError(Env(), *failure_) : Env().Null(),
                                              results};
    if (arguments[0] == nullptr) return;
    // This fails only if the environment is ending, and then nobody waits for the answer.
    static_cast<void>(napi_call_function(Env(), Env().Undefined(), Callback().Value(),
                                         arguments.size(), arguments.data(), nullptr));
  }

  template <typename Work>
  void Guard(const Work& work) {
    Try(work, [this](const Failure& failure) { failure_ = failure; });
  }

  [[nodiscard]] Napi::Value Results() const {
    const Napi::Value results = NewArray(Env());
    uint32_t index = 0;
    for (const ModExpJob& job : jobs_) {
      CheckStatus(napi_set_element(Env(), results, index++, ToBigInt(Env(), job.result.get())));
    }
    return results;
  }

  std::vector<ModExpJob> jobs_;
  MontgomeryCache cache_;
  std::optional<Failure> failure_;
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

}  // namespace

Napi::Value ModExpSlice(Call& call) {
  std::vector<ModExpJob> jobs = ReadJobs(call.NextValue());
  const Napi::Value callback = call.NextValue();
  Require(callback.IsFunction(), "expected a function");
  auto worker = std::make_unique<SliceWorker>(callback.As<Napi::Function>(), std::move(jobs));
  worker->Queue();
  // Once queued, an AsyncWorker deletes itself.
  static_cast<void>(worker.release());
  return {};
}

}  // namespace bignumber
