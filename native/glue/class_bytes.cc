#include "glue/class_bytes.h"

#include <algorithm>

#include "glue/conversion.h"
#include "glue/word_buffer.h"

namespace bignumber {
namespace {

int BitCount(Words& magnitude) {
  if (magnitude.size() == 0) return 0;
  const uint64_t top = magnitude.data()[magnitude.size() - 1];
  // In halves, as BN_ULONG has 32 bits on some processors.
  const auto high = static_cast<uint32_t>(top >> 32U);
  const int top_bits =
      high != 0 ? 32 + BN_num_bits_word(high) : BN_num_bits_word(static_cast<uint32_t>(top));
  return static_cast<int>(magnitude.size() - 1) * kWordBits + top_bits;
}

}  // namespace

Napi::Value ReadMagnitude(Call& call) {
  const Bytes source = call.NextBytes();
  const bool little_endian = call.NextBool();
  Words magnitude(source.size / kWordBytes + 1);
  magnitude.data()[magnitude.size() - 1] = 0;
  if (little_endian) {
    std::copy_n(source.data, source.size, magnitude.bytes());
  } else {
    std::reverse_copy(source.data, source.data + source.size, magnitude.bytes());
  }
  return ToBigInt(call.env(), magnitude, false);
}

Napi::Value WriteMagnitude(Call& call) {
  Words magnitude(0);
  ReadWords(call.NextValue(), magnitude);
  const Bytes target = call.NextBytes();
  const bool little_endian = call.NextBool();
  const bool fits = BitCount(magnitude) <= target.size * 8;
  if (fits) {
    const int used = std::min(magnitude.byte_size(), target.size);
    std::fill_n(std::copy_n(magnitude.bytes(), used, target.data), target.size - used, 0);
    if (!little_endian) std::reverse(target.data, target.data + target.size);
  }
  return Napi::Boolean::New(call.env(), fits);
}

Napi::Value BitLength(Call& call) {
  Words magnitude(0);
  ReadWords(call.NextValue(), magnitude);
  return Napi::Number::New(call.env(), BitCount(magnitude));
}

}  // namespace bignumber
