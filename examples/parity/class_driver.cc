// Checks a C++ BigNumber with TrinityCore's names as it is. A method that it lacks is not offered.
//   g++ -std=c++20 -I <folder of BigNumber.h> class_driver.cc BigNumber.cpp -lcrypto -o driver
//   openssl-bignumber check --class -- ./driver
// The class needs AsDecStr, and SetDecStr or SetHexStr.
#include <cstdint>
#include <exception>
#include <functional>
#include <iostream>
#include <map>
#include <string>
#include <type_traits>
#include <vector>

#include "BigNumber.h"

namespace {

using Bytes = std::vector<uint8_t>;
using Fields = std::vector<std::string>;

Fields Split(const std::string& line) {
  Fields fields(1);
  for (const char character : line) {
    if (character == '\t') {
      fields.emplace_back();
    } else {
      fields.back() += character;
    }
  }
  return fields;
}

std::string ToHex(const Bytes& bytes) {
  std::string hex;
  for (const uint8_t byte : bytes) {
    for (const int digit : {byte / 16, byte % 16}) hex += "0123456789ABCDEF"[digit];
  }
  return hex;
}

Bytes FromHex(const std::string& hex) {
  Bytes bytes;
  // So that even no bytes have an address.
  bytes.reserve(1);
  for (size_t i = 0; i < hex.size(); i += 2)
    bytes.push_back(std::stoi(hex.substr(i, 2), nullptr, 16));
  return bytes;
}

// For a class without SetDecStr, such as AzerothCore's.
[[maybe_unused]] std::string DecimalToHex(const std::string& decimal) {
  const bool is_negative = decimal[0] == '-';
  std::vector<uint32_t> words(1);
  for (const char digit : decimal.substr(is_negative ? 1 : 0)) {
    uint64_t carry = digit - '0';
    for (uint32_t& word : words) {
      carry += uint64_t{word} * 10;
      word = static_cast<uint32_t>(carry);
      carry >>= 32U;
    }
    if (carry != 0) words.push_back(carry);
  }
  Bytes bytes;
  for (size_t i = 4 * words.size(); i-- > 0;) bytes.push_back(words[i / 4] >> (8 * (i % 4)));
  return (is_negative ? "-" : "") + ToHex(bytes);
}

template <typename Number>
Number Load(const std::string& decimal) {
  Number number;
  if constexpr (requires { number.SetDecStr(""); }) {
    number.SetDecStr(decimal.c_str());
  } else {
    number.SetHexStr(DecimalToHex(decimal).c_str());
  }
  return number;
}

// The object, and the arguments in each form that a method may want.
template <typename Number>
struct Request {
  Fields fields;
  Number x = Load<Number>(fields.at(1));

  [[nodiscard]] const std::string& Text() const { return fields.at(2); }
  [[nodiscard]] int32_t Int() const { return std::stoi(Text()); }
  [[nodiscard]] uint64_t Unsigned() const { return std::stoull(Text()); }
  [[nodiscard]] Number Operand(size_t at = 2) const { return Load<Number>(fields.at(at)); }
  [[nodiscard]] bool IsLittleEndian() const { return fields.at(3) == "1"; }
};

template <typename Result>
std::string Ok(Result result) {
  if constexpr (std::is_arithmetic_v<Result>) {
    return "ok\t" + std::to_string(result);
  } else if constexpr (std::is_same_v<Result, Bytes>) {
    return "ok\t" + ToHex(result);
  } else if constexpr (requires { result.AsDecStr(); }) {
    return "ok\t" + std::string(result.AsDecStr());
  } else {
    return "ok\t" + std::string(result);
  }
}

template <typename Number, typename Setter>
std::string Parse(Request<Number>& request, Setter set) {
  const std::string& text = request.Text();
  if constexpr (std::is_void_v<decltype(set(text.c_str()))>) {
    // It has no way to refuse a text.
    if (text.find_first_of("0123456789") != (text[0] == '-' ? 1U : 0U)) return "skip";
    set(text.c_str());
  } else if (!set(text.c_str())) {
    return "ok\t0";
  }
  return "ok\t1" + Ok(request.x).substr(2);
}

// Offers `name` if the class has what `call` needs, and answers with the statements after it.
#define OFFER_IF(name, call, ...)                                           \
  if constexpr (requires(Request<Number> r) { call; }) {                    \
    methods[name] = [](Request<Number>& r) -> std::string { __VA_ARGS__; }; \
  }
#define OFFER_RESULT(name, call) OFFER_IF(name, call, return Ok(call))
#define OFFER_CHANGE(name, call) OFFER_IF(name, call, call; return Ok(r.x))

template <typename Number>
using Methods = std::map<std::string, std::function<std::string(Request<Number>&)>>;

template <typename Number>
void OfferSetters(Methods<Number>& methods) {
  // Not by a call: the one for uint32 would take an int32 too.
  OFFER_IF("setDword", static_cast<void (Number::*)(int32_t)>(&Number::SetDword),
           r.x.SetDword(r.Int());
           return Ok(r.x))
  OFFER_CHANGE("setDwordUnsigned", r.x.SetDword(static_cast<uint32_t>(r.Unsigned())))
  OFFER_CHANGE("setQword", r.x.SetQword(r.Unsigned()))
  OFFER_CHANGE("setRand", r.x.SetRand(r.Int()))
  OFFER_CHANGE("assign", r.x = r.Operand())
  OFFER_IF("setHexStr", r.x.SetHexStr(""),
           return Parse(r, [&](const char* text) { return r.x.SetHexStr(text); }))
  OFFER_IF("setDecStr", r.x.SetDecStr(""),
           return Parse(r, [&](const char* text) { return r.x.SetDecStr(text); }))
  OFFER_IF("setBinary", r.x.SetBinary(Bytes().data(), 0), {
    const Bytes bytes = FromHex(r.Text());
    const auto size = static_cast<int32_t>(bytes.size());
    if constexpr (requires { r.x.SetBinary(bytes.data(), size, true); }) {
      r.x.SetBinary(bytes.data(), size, r.IsLittleEndian());
    } else {
      // The older one is little-endian only.
      if (!r.IsLittleEndian()) return "skip";
      r.x.SetBinary(bytes.data(), size);
    }
    return Ok(r.x);
  })
}

// Whether % is BN_nnmod, as in current TrinityCore, or BN_mod.
template <typename Number>
std::string NameOfPercent() {
  if constexpr (requires(Number x) { x %= x; }) {
    auto x = Load<Number>("-1");
    x %= Load<Number>("3");
    if (std::string(x.AsDecStr()) == "2") return "mod";
  }
  return "rem";
}

template <typename Number>
void OfferArithmetic(Methods<Number>& methods) {
  const std::string percent = NameOfPercent<Number>();
  OFFER_CHANGE("addAssign", r.x += r.Operand())
  OFFER_CHANGE("subAssign", r.x -= r.Operand())
  OFFER_CHANGE("mulAssign", r.x *= r.Operand())
  OFFER_CHANGE("divAssign", r.x /= r.Operand())
  OFFER_CHANGE(percent + "Assign", r.x %= r.Operand())
  OFFER_CHANGE("shiftLeftAssign", r.x <<= r.Int())
  OFFER_RESULT("add", r.x + r.Operand())
  OFFER_RESULT("sub", r.x - r.Operand())
  OFFER_RESULT("mul", r.x * r.Operand())
  OFFER_RESULT("div", r.x / r.Operand())
  OFFER_RESULT(percent, r.x % r.Operand())
  OFFER_RESULT("shiftLeft", r.x << r.Int())
  OFFER_RESULT("exp", r.x.Exp(r.Operand()))
  OFFER_RESULT("modExp", r.x.ModExp(r.Operand(), r.Operand(3)))
}

template <typename Number>
void OfferReaders(Methods<Number>& methods){
    OFFER_RESULT("compareTo", r.x.CompareTo(r.Operand())) OFFER_RESULT("isZero", r.x.isZero())
        OFFER_RESULT("isZero", r.x.IsZero()) OFFER_RESULT("isNegative", r.x.IsNegative())
            OFFER_RESULT("getNumBytes", r.x.GetNumBytes()) OFFER_RESULT(
                "getNumBits", r.x.GetNumBits()) OFFER_RESULT("asDwordUnsigned", r.x.AsDword())
                OFFER_RESULT("asHexStr", r.x.AsHexStr()) OFFER_RESULT("asDecStr", r.x.AsDecStr())
                    OFFER_RESULT("toByteVector", r.x.ToByteVector(r.Int(), r.IsLittleEndian()))
                        OFFER_IF("getBytes", r.x.GetBytes(Bytes().data(), 0, true),
                                 {
                                   // It holds other bytes, which must not show through.
                                   Bytes buffer(r.Int() + 1, 0xa5);
                                   r.x.GetBytes(buffer.data(), r.Int(), r.IsLittleEndian());
                                   if (buffer.back() != 0xa5)
                                     return "error\tit wrote past the buffer";
                                   buffer.pop_back();
                                   return Ok(buffer);
                                 })}

std::string Answer(const Methods<BigNumber>& methods, const Fields& fields) {
  const auto method = methods.find(fields[0]);
  if (method == methods.end()) return "unsupported";
  try {
    Request<BigNumber> request{fields};
    return method->second(request);
  } catch (const std::exception& error) {
    const std::string message = error.what();
    return "error\t" + message.substr(0, message.find('\n'));
  }
}

}  // namespace

int main() {
  Methods<BigNumber> methods;
  OfferSetters<BigNumber>(methods);
  OfferArithmetic<BigNumber>(methods);
  OfferReaders<BigNumber>(methods);
  // Flushed, so that after a crash the kit need not search for the request.
  for (std::string line; std::getline(std::cin, line);)
    std::cout << Answer(methods, Split(line)) << std::endl;
}
