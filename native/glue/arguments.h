// Hands out the arguments of one call from JavaScript, in order. All inline and owning nothing, as
// the calls that take only nanoseconds use it alone.
#pragma once

#include <napi.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>

#include "glue/conversion.h"
#include "glue/napi_status.h"

namespace bignumber {

// A view of a Uint8Array. It holds only while no JavaScript runs. `data` is never null.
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
  // What the function was added with.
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
    // The largest value, and the length and sign that BN_bn2mpi puts before it.
    constexpr size_t kMaxSize = kMaxBits / 8 + 5;
    size_t size = 0;
    void* data = nullptr;
    // lib/ passes only a Uint8Array. Of a wider array this would read too little, never too much.
    CheckStatus(
        napi_get_typedarray_info(env_, NextValue(), nullptr, &size, &data, nullptr, nullptr),
        "expected a Uint8Array");
    Require(size <= kMaxSize, "too many bytes");
    // An empty array may have no address, and OpenSSL 3.0 hands the address to memset.
    static unsigned char nothing = 0;
    return {size == 0 ? &nothing : static_cast<unsigned char*>(data), static_cast<int>(size)};
  }

 private:
  napi_env env_;
  std::array<napi_value, kMaxCount> values_;
  void* data_ = nullptr;
  size_t next_ = 0;
};

}  // namespace bignumber
