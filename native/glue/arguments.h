// Reads the arguments of one call from JavaScript, in order. The fastest calls take only
// nanoseconds and use this class without Call, so it is all inline and owns no memory.
#pragma once

#include <napi.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>

#include "glue/conversion.h"
#include "glue/napi_status.h"

namespace bignumber {

// A view of a Uint8Array's memory. It is valid only until JavaScript runs again, which could detach
// or resize the array. `data` is never null.
struct Bytes {
  unsigned char* data;
  int size;
};

class Arguments {
 public:
  static constexpr size_t kMaxCount = 6;

  Arguments(napi_env env, napi_callback_info info) : env_(env) {
    size_t count = kMaxCount;
    CheckStatus(napi_get_cb_info(env, info, &count, values_.data(), nullptr, &data_));
  }

  [[nodiscard]] Napi::Env env() const { return env_; }
  // The pointer that was passed to Exports::Add for this function.
  [[nodiscard]] void* data() const { return data_; }

  Napi::Value NextValue() { return {env_, values_.at(next_++)}; }

  int NextInt() {
    int64_t value = 0;
    CheckStatus(napi_get_value_int64(env_, NextValue(), &value), "expected a number");
    Require(value >= std::numeric_limits<int>::min() && value <= std::numeric_limits<int>::max(),
            "the number is not an int");
    return static_cast<int>(value);
  }

  Bytes NextBytes() {
    // The largest value, plus the 4 length bytes and the sign byte that BN_bn2mpi adds.
    constexpr size_t kMaxSize = kMaxBits / 8 + 5;
    size_t size = 0;
    void* data = nullptr;
    // `size` counts elements, and lib/ passes only a Uint8Array. With wider elements, too few bytes
    // would be used, but never too many, so the array's type needs no check.
    CheckStatus(
        napi_get_typedarray_info(env_, NextValue(), nullptr, &size, &data, nullptr, nullptr),
        "expected a Uint8Array");
    Require(size <= kMaxSize, "too many bytes");
    // An empty array's address may be null. OpenSSL 3.0 would pass that to memset, which is
    // undefined behaviour.
    static unsigned char placeholder = 0;
    return {size == 0 ? &placeholder : static_cast<unsigned char*>(data), static_cast<int>(size)};
  }

 private:
  napi_env env_;
  std::array<napi_value, kMaxCount> values_;
  void* data_ = nullptr;
  size_t next_ = 0;
};

}  // namespace bignumber
