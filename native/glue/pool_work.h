// Runs one slice of work on libuv's pool, and then calls back with (error, result).
#pragma once

#include <napi.h>

#include <array>
#include <memory>
#include <optional>
#include <utility>

#include "glue/arguments.h"
#include "glue/exports.h"
#include "glue/napi_status.h"

namespace bignumber {

// A Slice owns all that it needs, so the pool's thread shares nothing with JavaScript. It has
// Run(), for that thread, and Result(env), for JavaScript's.
template <typename Slice>
class PoolWork : public Napi::AsyncWorker {
 public:
  PoolWork(const Napi::Function& callback, const char* name, Slice slice)
      : AsyncWorker(callback, name), slice_(std::move(slice)) {}

 private:
  void Execute() override {
    ForgetOpenSSLErrors();
    Guard([this] { slice_.Run(); });
  }

  void OnOK() override {
    Napi::Value result = Env().Undefined();
    if (!failure_) Guard([&] { result = slice_.Result(Env()); });
    const std::array<napi_value, 2> arguments{failure_ ? ToError(Env(), *failure_) : Env().Null(),
                                              result};
    if (arguments[0] == nullptr) return;
    // This fails only if the environment is ending, and then nobody waits for the answer.
    static_cast<void>(napi_call_function(Env(), Env().Undefined(), Callback().Value(),
                                         arguments.size(), arguments.data(), nullptr));
  }

  template <typename Work>
  void Guard(const Work& work) {
    Try(work, [this](const Failure& failure) { failure_ = failure; });
  }

  Slice slice_;
  std::optional<Failure> failure_;
};

// The call's next argument is the callback. `name` is what async_hooks shows.
template <typename Slice>
Napi::Value QueueOnPool(Arguments& call, const char* name, Slice slice) {
  const Napi::Value callback = call.NextValue();
  Require(callback.IsFunction(), "expected a function");
  auto work =
      std::make_unique<PoolWork<Slice>>(callback.As<Napi::Function>(), name, std::move(slice));
  work->Queue();
  // Once queued, an AsyncWorker deletes itself.
  static_cast<void>(work.release());
  return {};
}

}  // namespace bignumber
