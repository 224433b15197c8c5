// A class over libcrypto with TrinityCore's names, for class_driver.cc to check. With OLD_FORK it
// has fewer methods and older signatures, and the value of OLD_FORK picks a form of AsByteArray.
// The variable FAULT in the environment gives it the faults of that name.
#pragma once

#include <openssl/bn.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

inline bool HasFault(std::string_view name) {
  static const char* const kFault = std::getenv("FAULT");
  return kFault != nullptr && name == kFault;
}

class BigNumber {
 public:
  BigNumber() = default;
  BigNumber(const BigNumber& other) { BN_copy(Get(), other.Get()); }
  BigNumber& operator=(BigNumber other) {
    value_.swap(other.value_);
    return *this;
  }

  void SetDword(uint32_t word) { SetQword(word); }
  void SetQword(uint64_t word) { BN_set_word(Get(), word); }
  void SetRand(int32_t bits) { BN_rand(Get(), bits, BN_RAND_TOP_ONE, BN_RAND_BOTTOM_ODD); }

  BigNumber operator+(const BigNumber& y) const {
    BigNumber sum = Of(BN_add, Get(), y.Get());
    if (HasFault("sequences")) BN_copy(Get(), sum.Get());
    return sum;
  }
  BigNumber operator-(const BigNumber& y) const { return Of(BN_sub, Get(), y.Get()); }
  BigNumber operator*(const BigNumber& y) const { return Of(BN_mul, Get(), y.Get(), Context()); }
  BigNumber operator/(const BigNumber& y) const {
    return Of(BN_div, nullptr, Get(), y.Get(), Context());
  }
  BigNumber& operator+=(const BigNumber& y) { return *this = *this + y; }
  BigNumber& operator-=(const BigNumber& y) {
    if (HasFault("sequences") && &y == this) return *this;
    return *this = *this - y;
  }
  BigNumber& operator*=(const BigNumber& y) { return *this = *this * y; }
  BigNumber& operator/=(const BigNumber& y) { return *this = *this / y; }
  BigNumber& operator%=(const BigNumber& y) { return *this = *this % y; }
  [[nodiscard]] BigNumber Exp(const BigNumber& e) const {
    return Of(BN_exp, Get(), e.Get(), Context());
  }
  [[nodiscard]] BigNumber ModExp(const BigNumber& e, const BigNumber& m) const {
    return Of(BN_mod_exp, Get(), e.Get(), m.Get(), Context());
  }

  [[nodiscard]] int32_t GetNumBytes() const { return BN_num_bytes(Get()); }
  [[nodiscard]] uint32_t AsDword() const { return static_cast<uint32_t>(BN_get_word(Get())); }
  [[nodiscard]] std::string AsHexStr() const { return Take(BN_bn2hex(Get())); }
  [[nodiscard]] std::string AsDecStr() const { return Take(BN_bn2dec(Get())); }

#ifdef OLD_FORK
  void SetBinary(const uint8_t* bytes, int32_t size) { BN_lebin2bn(bytes, size, Get()); }
  void SetHexStr(const char* text) { Parse(BN_hex2bn, text); }
  BigNumber operator%(const BigNumber& y) const { return *this - *this / y * y; }
  [[nodiscard]] bool isZero() const { return BN_is_zero(Get()) != 0; }

#if OLD_FORK == 1
  uint8_t* AsByteArray(int least = 0) { return (array_ = Array(least, true)).data(); }
#elif OLD_FORK == 2
  uint8_t* AsByteArray(int least = 0) { return (array_ = Array(least, true)).data(); }
  uint8_t* AsByteArray(int least, bool reverse) {
    array_ = Array(least, reverse);
    if (HasFault("session-key") && reverse && least == 40 && GetNumBytes() == 39) array_[39] = 1;
    return array_.data();
  }
#elif OLD_FORK == 3
  std::vector<uint8_t> AsByteArray(int least = 0, bool reverse = true) const {
    return Array(least, reverse);
  }
#elif OLD_FORK == 5
  uint8_t* AsByteArray() { return (array_ = Array(0, !HasFault("order"))).data(); }
#else
  std::unique_ptr<uint8_t[]> AsByteArray(int32_t least = 0, bool little_endian = true) {
    const std::vector<uint8_t> bytes = Array(least, little_endian);
    auto copy = std::make_unique<uint8_t[]>(bytes.size());
    std::copy(bytes.begin(), bytes.end(), copy.get());
    return copy;
  }
#endif

  // With the fault, the zeros of the padding go to the wrong end.
  [[nodiscard]] std::vector<uint8_t> Array(int least, bool little_endian) const {
    std::vector<uint8_t> bytes(std::max(least, GetNumBytes()));
    BN_bn2bin(Get(), bytes.data() + (HasFault("padding") ? 0 : bytes.size() - GetNumBytes()));
    if (little_endian) std::reverse(bytes.begin(), bytes.end());
    return bytes;
  }
#else
  void SetDword(int32_t word) {
    SetQword(std::abs(int64_t{word}));
    BN_set_negative(Get(), word < 0 ? 1 : 0);
  }
  void SetBinary(uint8_t* bytes, int32_t size, bool little_endian = true) {
    (little_endian ? BN_lebin2bn : BN_bin2bn)(bytes, size, Get());
    if (HasFault("sequences")) std::reverse(bytes, bytes + size);
  }
  bool SetHexStr(const char* text) { return Parse(BN_hex2bn, text); }
  bool SetDecStr(const char* text) { return Parse(BN_dec2bn, text); }

  BigNumber operator%(const BigNumber& y) const { return Of(BN_nnmod, Get(), y.Get(), Context()); }
  BigNumber operator<<(int bits) const { return Of(BN_lshift, Get(), bits); }
  BigNumber& operator<<=(int bits) { return *this = *this << bits; }

  [[nodiscard]] int32_t CompareTo(const BigNumber& y) const { return BN_cmp(Get(), y.Get()); }
  [[nodiscard]] bool IsZero() const { return BN_is_zero(Get()) != 0; }
  [[nodiscard]] bool IsNegative() const { return BN_is_negative(Get()) != 0; }
  [[nodiscard]] int32_t GetNumBits() const {
    if (bits_ < 0 || !HasFault("sequences")) bits_ = BN_num_bits(Get());
    return bits_;
  }

  void GetBytes(uint8_t* buffer, size_t size, bool little_endian = true) const {
    if (size == 0 && HasFault("abort")) std::abort();
    if (size > 0)
      (little_endian ? BN_bn2lebinpad : BN_bn2binpad)(Get(), buffer, static_cast<int>(size));
  }
  [[nodiscard]] std::vector<uint8_t> ToByteVector(int32_t least = 0,
                                                  bool little_endian = true) const {
    std::vector<uint8_t> bytes(std::max(least, GetNumBytes()));
    GetBytes(bytes.data(), bytes.size(), little_endian);
    return bytes;
  }
#endif

 private:
  [[nodiscard]] BIGNUM* Get() const { return value_.get(); }

  static BN_CTX* Context() {
    static const std::unique_ptr<BN_CTX, decltype(&BN_CTX_free)> kContext(BN_CTX_new(),
                                                                          BN_CTX_free);
    return kContext.get();
  }

  template <typename Call, typename... Arguments>
  static BigNumber Of(Call call, Arguments... arguments) {
    BigNumber result;
    call(result.Get(), arguments...);
    return result;
  }

  bool Parse(int (*parse)(BIGNUM**, const char*), const char* text) {
    BIGNUM* target = Get();
    return parse(&target, text) > 0;
  }

  static std::string Take(char* text) {
    std::string copy = text;
    OPENSSL_free(text);
    return copy;
  }

  std::unique_ptr<BIGNUM, decltype(&BN_free)> value_{BN_new(), BN_free};
  mutable int32_t bits_ = -1;
  std::vector<uint8_t> array_;
};
