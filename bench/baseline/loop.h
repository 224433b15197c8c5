// The calling convention of the C++ contenders. Each takes a count and an object of big-endian
// Buffers. It repeats its work `count` times without leaving C++, and returns the last result.
#pragma once

#include <napi.h>

#include "number.h"

namespace baseline {

inline Bytes Field(const Napi::CallbackInfo& info, const char* name) {
  const auto buffer = info[1].As<Napi::Object>().Get(name).As<Napi::Buffer<unsigned char>>();
  return {buffer.Data(), buffer.Data() + buffer.Length()};
}

inline Napi::Value ToBuffer(Napi::Env env, const Bytes& bytes) {
  return Napi::Buffer<unsigned char>::Copy(env, bytes.data(), bytes.size());
}

template <typename Work>
Napi::Value Repeat(const Napi::CallbackInfo& info, const Work& work) {
  Bytes result;
  for (int left = info[0].As<Napi::Number>(); left > 0; left--) result = work(left == 1);
  return ToBuffer(info.Env(), result);
}

}  // namespace baseline
