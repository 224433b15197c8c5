// The calling convention of the C++ contenders. Each takes a count, an object of big-endian Buffers
// and a number of threads. Together, the threads do the work `count` times without leaving C++. The
// last result is returned.
#pragma once

#include <napi.h>

#include <atomic>
#include <future>
#include <utility>
#include <vector>

#include "number.h"

namespace baseline {

inline Bytes Field(const Napi::CallbackInfo& info, const char* name) {
  const auto buffer = info[1].As<Napi::Object>().Get(name).As<Napi::Buffer<unsigned char>>();
  return {buffer.Data(), buffer.Data() + buffer.Length()};
}

// Runs `loop` on each thread. It gets the number of jobs left, and the place for the last result.
template <typename Loop>
Napi::Value OnThreads(const Napi::CallbackInfo& info, const Loop& loop) {
  std::atomic<int> left = info[0].As<Napi::Number>().Int32Value();
  Bytes last;
  const auto run = [&] { loop(left, last); };
  std::vector<std::future<void>> helpers(info[2].As<Napi::Number>().Uint32Value() - 1);
  for (auto& helper : helpers) helper = std::async(std::launch::async, run);
  run();
  for (auto& helper : helpers) helper.get();
  return Napi::Buffer<unsigned char>::Copy(info.Env(), last.data(), last.size());
}

template <typename Work>
Napi::Value Repeat(const Napi::CallbackInfo& info, const Work& work) {
  return OnThreads(info, [&](std::atomic<int>& left, Bytes& last) {
    for (int job = left--; job > 0; job = left--) {
      Bytes result = work(job == 1);
      if (job == 1) last = std::move(result);
    }
  });
}

}  // namespace baseline
