// Converts between bigints and bytes through a reused BIGNUM, which saves an allocation per call.
#include "glue/class_bytes.h"

#include "glue/arguments.h"
#include "glue/conversion.h"
#include "glue/napi_status.h"
#include "glue/word_buffer.h"

namespace bignumber {
namespace {

// A temporary BIGNUM for one call. The main thread and each worker have one shared scratch BIGNUM,
// which is wiped after each use but not freed. A large number gets a separate BIGNUM, because the
// shared one would never shrink again, and every later wipe would be slower.
class Scratch {
 public:
  Scratch(const Arguments& call, int bytes)
      : separate_(bytes > kMaxSharedBytes ? NewBignum() : nullptr),
        number_(separate_ ? separate_.get() : static_cast<BIGNUM*>(call.data())) {}
  ~Scratch() { BN_clear(number_); }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  [[nodiscard]] BIGNUM* get() const { return number_; }

 private:
  static constexpr int kMaxSharedBytes = 256;

  Bignum separate_;
  BIGNUM* number_;
};

template <auto Read>
Napi::Value ReadMagnitude(Arguments& call) {
  const Bytes source = call.NextBytes();
  const Scratch number(call, source.size);
  Check(Read(source.data, source.size, number.get()));
  const int words = (source.size + kWordBytes - 1) / kWordBytes;
  return ToBigInt(call.env(), number.get(), words, /*negative=*/false);
}

template <auto Write>
Napi::Value WriteMagnitude(Arguments& call) {
  Words magnitude(0);
  ReadWords(call.NextValue(), magnitude);
  const Bytes target = call.NextBytes();
  const Scratch number(call, magnitude.byte_size());
  SetFromWords(number.get(), magnitude.data(), magnitude.size());
  return Napi::Boolean::New(call.env(), Write(number.get(), target.data, target.size) >= 0);
}

Napi::Value BitLength(Arguments& call) {
  Words magnitude(0);
  ReadWords(call.NextValue(), magnitude);
  if (magnitude.size() == 0) return Napi::Number::New(call.env(), 0);
  const uint64_t top = magnitude.data()[magnitude.size() - 1];
  // The top word is measured in two halves, because BN_ULONG has only 32 bits on some processors.
  const auto high = static_cast<uint32_t>(top >> 32U);
  const int top_bits =
      high != 0 ? 32 + BN_num_bits_word(high) : BN_num_bits_word(static_cast<uint32_t>(top));
  return Napi::Number::New(call.env(),
                           static_cast<int>(magnitude.size() - 1) * kWordBits + top_bits);
}

}  // namespace

void AddClassBytes(Exports& exports) {
  Bignum owner = NewBignum();
  const auto free = [](void* number) { BN_clear_free(static_cast<BIGNUM*>(number)); };
  CheckStatus(napi_add_env_cleanup_hook(exports.env(), free, owner.get()));
  BIGNUM* scratch = owner.release();
  exports.Add<ReadMagnitude<BN_bin2bn>>("readBE", scratch);
  exports.Add<ReadMagnitude<BN_lebin2bn>>("readLE", scratch);
  exports.Add<WriteMagnitude<BN_bn2binpad>>("writeBE", scratch);
  exports.Add<WriteMagnitude<BN_bn2lebinpad>>("writeLE", scratch);
  exports.Add<BitLength>("bitLength");
}

}  // namespace bignumber
