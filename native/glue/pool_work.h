// Runs one chunk of work on libuv's thread pool, and then calls a callback with (error, result).
// lib/pool/scheduler.ts decides which chunk runs when.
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

// A Chunk has two methods: Run() is called on a pool thread, and then Result(env) on the JavaScript
// thread. It must own all the data that it uses, so that the two threads share nothing.
template <typename Chunk>
class PoolWork : public Napi::AsyncWorker {
 public:
  PoolWork(const Napi::Function& callback, const char* name, Chunk chunk)
      : AsyncWorker(callback, name), chunk_(std::move(chunk)) {}

 private:
  void Execute() override {
    ClearStaleOpenSSLErrors();
    RunAndRecordFailure([this] { chunk_.Run(); });
  }

  void OnOK() override {
    Napi::Value result = Env().Undefined();
    if (!failure_) RunAndRecordFailure([&] { result = chunk_.Result(Env()); });
    napi_value error = failure_ ? ToError(Env(), *failure_) : Env().Null();
    if (error == nullptr) return;
    const std::array<napi_value, 2> arguments{error, result};
    // This fails only if the main thread or worker is exiting, and then nobody needs the result.
    static_cast<void>(napi_call_function(Env(), Env().Undefined(), Callback().Value(),
                                         arguments.size(), arguments.data(), nullptr));
  }

  template <typename Work>
  void RunAndRecordFailure(const Work& work) {
    RunAndCatch(work, [this](const Failure& failure) { failure_ = failure; });
  }

  Chunk chunk_;
  std::optional<Failure> failure_;
};

// Takes the callback from the next argument of `call`. `name` is the type that async_hooks reports.
template <typename Chunk>
Napi::Value QueueOnPool(Arguments& call, const char* name, Chunk chunk) {
  const Napi::Value callback = call.NextValue();
  Require(callback.IsFunction(), "expected a function");
  auto work =
      std::make_unique<PoolWork<Chunk>>(callback.As<Napi::Function>(), name, std::move(chunk));
  work->Queue();
  // Once queued, an AsyncWorker deletes itself.
  static_cast<void>(work.release());
  return {};
}

}  // namespace bignumber
