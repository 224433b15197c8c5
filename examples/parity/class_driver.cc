// Checks a C++ BigNumber with the names of TrinityCore or MaNGOS, as it is. A method that the class
// lacks is not offered.
//   g++ -std=c++20 -I <folder of BigNumber.h> class_driver.cc BigNumber.cpp -lcrypto -o driver
//   openssl-bignumber check --class -- ./driver
// The class needs AsDecStr, and SetDecStr or SetHexStr.
#include <algorithm>
#include <cstdint>
#include <exception>
#include <functional>
#include <iostream>
#include <map>
#include <memory>
#include <numeric>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

#include "BigNumber.h"

// The functions that touch the class are templates, so that `if constexpr` can leave out a call
// which would not compile. Their Number is always BigNumber.
namespace {

using Bytes = std::vector<uint8_t>;
using Fields = std::vector<std::string>;

// Values going in and out

Fields Split(const std::string& text, char separator) {
  Fields fields(1);
  for (const char character : text) {
    if (character == separator) {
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
void Set(Number& number, const std::string& decimal) {
  if constexpr (requires { number.SetDecStr(""); }) {
    number.SetDecStr(decimal.c_str());
  } else {
    number.SetHexStr(DecimalToHex(decimal).c_str());
  }
}

template <typename Number = BigNumber>
std::shared_ptr<Number> Load(const std::string& decimal) {
  auto number = std::make_shared<Number>();
  Set(*number, decimal);
  return number;
}

// What a step gives. Its field in the answer is `text`, and then the number or the bytes.
struct Value {
  std::string text{};
  std::shared_ptr<BigNumber> number{};
  std::shared_ptr<Bytes> bytes{};

  [[nodiscard]] std::string Field() const {
    if (number) return text + std::string(number->AsDecStr());
    return bytes ? ToHex(*bytes) : text;
  }
};

// Takes a function, so that the class's result is kept itself, and not a copy of it.
template <typename Function>
Value ResultOf(Function function) {
  using Result = std::decay_t<decltype(function())>;
  Value value;
  if constexpr (std::is_same_v<Result, BigNumber>) {
    // NOLINTNEXTLINE(cppcoreguidelines-owning-memory): make_shared would copy the result
    value.number = std::shared_ptr<BigNumber>(new BigNumber(function()));
  } else if constexpr (std::is_same_v<Result, Bytes>) {
    value.bytes = std::make_shared<Bytes>(function());
  } else if constexpr (std::is_arithmetic_v<Result>) {
    value.text = std::to_string(function());
  } else {
    value.text = std::string(function());
  }
  return value;
}

// Ends a request with the answer "skip" or "unsupported".
struct Refusal : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// What the steps of one request share.
struct Request {
  // The sum of its characters. It picks between overloads, so that a request always gets the same.
  unsigned checksum;
  // What its steps have stored, by names such as "$x".
  std::map<std::string, Value> variables{};
};

// One call: its object, and its arguments in each form that a method may want.
template <typename Number>
class Call {
 public:
  Call(const Fields& fields, const Request& request) : fields_(fields), request_(request) {}

  // The same object each time. A plain number in the request makes a new one.
  const Value& NumberAt(size_t at) {
    if (const Value* named = Named(at)) return *named;
    if (!made_[at].number) made_[at].number = Load(fields_.at(at));
    return made_[at];
  }

  const Value& BytesAt(size_t at) {
    if (const Value* named = Named(at)) return *named;
    if (!made_[at].bytes) made_[at].bytes = std::make_shared<Bytes>(FromHex(fields_.at(at)));
    return made_[at];
  }

  Number& Object() { return *NumberAt(1).number; }
  Number& Operand(size_t at = 2) { return *NumberAt(at).number; }
  [[nodiscard]] bool Has(size_t at) const { return at < fields_.size(); }
  [[nodiscard]] const std::string& Text() const { return fields_.at(2); }
  [[nodiscard]] int32_t Int() const { return std::stoi(Text()); }
  [[nodiscard]] uint64_t Unsigned() const { return std::stoull(Text()); }
  [[nodiscard]] bool IsLittleEndian() const { return fields_.at(3) == "1"; }
  [[nodiscard]] unsigned Checksum() const { return request_.checksum; }

 private:
  [[nodiscard]] const Value* Named(size_t at) const {
    return fields_.at(at).starts_with('$') ? &request_.variables.at(fields_[at]) : nullptr;
  }

  const Fields& fields_;
  const Request& request_;
  std::map<size_t, Value> made_;
};

// The methods that differ between classes

template <typename Number, typename Setter>
Value Parse(Call<Number>& call, Setter set) {
  const std::string& text = call.Text();
  if constexpr (std::is_void_v<decltype(set(text.c_str()))>) {
    // It has no way to refuse a text.
    if (text.find_first_of("0123456789") != (text[0] == '-' ? 1U : 0U)) throw Refusal("skip");
    set(text.c_str());
  } else if (!set(text.c_str())) {
    return {.text = "0"};
  }
  return {.text = "1\t", .number = call.NumberAt(1).number};
}

template <typename Number>
void SetBinary(Call<Number>& call) {
  Bytes& bytes = *call.BytesAt(2).bytes;
  const auto size = static_cast<int32_t>(bytes.size());
  if constexpr (requires { call.Object().SetBinary(bytes.data(), size, true); }) {
    call.Object().SetBinary(bytes.data(), size, call.IsLittleEndian());
  } else {
    // Without a flag, it is little-endian only.
    if (!call.IsLittleEndian()) throw Refusal("skip");
    call.Object().SetBinary(bytes.data(), size);
  }
}

template <typename Number>
Value GetBytes(Call<Number>& call) {
  // The buffer holds other bytes, which must not show through. One more shows a write past its end.
  constexpr uint8_t kStale = 0xa5;
  const auto buffer =
      call.Has(4) ? call.BytesAt(4).bytes : std::make_shared<Bytes>(call.Int(), kStale);
  buffer->push_back(kStale);
  call.Object().GetBytes(buffer->data(), call.Int(), call.IsLittleEndian());
  if (buffer->back() != kStale) throw std::out_of_range("it wrote past the buffer");
  buffer->pop_back();
  return {.bytes = buffer};
}

// AsByteArray returns a vector, or a pointer to as many bytes as the number or `min_size` needs.
template <typename Number, typename Array>
Bytes CopyOfArray(const Array& array, Number& number, int32_t min_size) {
  if constexpr (requires { array.size(); }) {
    return {array.begin(), array.end()};
  } else {
    Bytes bytes(std::max<int32_t>(min_size, number.GetNumBytes()));
    for (size_t i = 0; i < bytes.size(); i++) bytes[i] = array[i];
    return bytes;
  }
}

template <typename Number>
Bytes AsByteArray(Call<Number>& call) {
  Number& x = call.Object();
  const int32_t size = call.Int();
  constexpr bool kHasFlag = requires { x.AsByteArray(0, true); };
  if constexpr (requires { x.AsByteArray(0); }) {
    // Without a flag, it is little-endian. Where both forms exist, they share those cases.
    if (call.IsLittleEndian() && (!kHasFlag || call.Checksum() % 2 == 0))
      return CopyOfArray(x.AsByteArray(size), x, size);
  }
  if constexpr (kHasFlag) return CopyOfArray(x.AsByteArray(size, call.IsLittleEndian()), x, size);
  throw Refusal("skip");
}

// Whether % is BN_nnmod, as in current TrinityCore, or BN_mod.
template <typename Number>
std::string NameOfPercent() {
  if constexpr (requires(Number x) { x %= x; }) {
    const auto x = Load<Number>("-1");
    *x %= *Load<Number>("3");
    if (std::string(x->AsDecStr()) == "2") return "mod";
  }
  return "rem";
}

// The table of methods

template <typename Number>
using Methods = std::map<std::string, std::function<Value(Call<Number>&)>>;

// Offers `name` if the class has what `needed` uses. In both expressions, `call` is the Call.
#define OFFER_IF(name, needed, result)                                      \
  do {                                                                      \
    if constexpr (requires(Call<Number> call) { needed; })                  \
      methods[name] = [](Call<Number>& call) -> Value { return (result); }; \
  } while (false)
// The result is what the expression returns.
#define OFFER_RESULT(name, expression) \
  OFFER_IF(name, expression, ResultOf([&] { return expression; }))
// The result is the object, which the expression changes.
#define OFFER_CHANGE(name, expression) \
  OFFER_IF(name, expression, (static_cast<void>(expression), call.NumberAt(1)))

template <typename Number>
void OfferSetters(Methods<Number>& methods) {
  // Not by a call, since the overload for uint32 would take an int32 too.
  if constexpr (requires { static_cast<void (Number::*)(int32_t)>(&Number::SetDword); })
    OFFER_CHANGE("setDword", call.Object().SetDword(call.Int()));
  OFFER_CHANGE("setDwordUnsigned", call.Object().SetDword(static_cast<uint32_t>(call.Unsigned())));
  OFFER_CHANGE("setQword", call.Object().SetQword(call.Unsigned()));
  OFFER_CHANGE("setRand", call.Object().SetRand(call.Int()));
  OFFER_CHANGE("assign", call.Object() = call.Operand());
  OFFER_IF("setHexStr", call.Object().SetHexStr(""),
           Parse(call, [&](const char* text) { return call.Object().SetHexStr(text); }));
  OFFER_IF("setDecStr", call.Object().SetDecStr(""),
           Parse(call, [&](const char* text) { return call.Object().SetDecStr(text); }));
  if constexpr (
      requires(Number x) { x.SetBinary(Bytes().data(), 0); } ||
      requires(Number x) { x.SetBinary(Bytes().data(), 0, true); })
    OFFER_CHANGE("setBinary", SetBinary(call));
}

template <typename Number>
void OfferArithmetic(Methods<Number>& methods) {
  const std::string percent = NameOfPercent<Number>();
  OFFER_CHANGE("addAssign", call.Object() += call.Operand());
  OFFER_CHANGE("subAssign", call.Object() -= call.Operand());
  OFFER_CHANGE("mulAssign", call.Object() *= call.Operand());
  OFFER_CHANGE("divAssign", call.Object() /= call.Operand());
  OFFER_CHANGE(percent + "Assign", call.Object() %= call.Operand());
  OFFER_CHANGE("shiftLeftAssign", call.Object() <<= call.Int());
  OFFER_RESULT("add", call.Object() + call.Operand());
  OFFER_RESULT("sub", call.Object() - call.Operand());
  OFFER_RESULT("mul", call.Object() * call.Operand());
  OFFER_RESULT("div", call.Object() / call.Operand());
  OFFER_RESULT(percent, call.Object() % call.Operand());
  OFFER_RESULT("shiftLeft", call.Object() << call.Int());
  OFFER_RESULT("exp", call.Object().Exp(call.Operand()));
  OFFER_RESULT("modExp", call.Object().ModExp(call.Operand(), call.Operand(3)));
}

template <typename Number>
void OfferReaders(Methods<Number>& methods) {
  OFFER_RESULT("compareTo", call.Object().CompareTo(call.Operand()));
  OFFER_RESULT("isZero", call.Object().isZero());
  OFFER_RESULT("isZero", call.Object().IsZero());
  OFFER_RESULT("isNegative", call.Object().IsNegative());
  OFFER_RESULT("getNumBytes", call.Object().GetNumBytes());
  OFFER_RESULT("getNumBits", call.Object().GetNumBits());
  OFFER_RESULT("asDwordUnsigned", call.Object().AsDword());
  OFFER_RESULT("asHexStr", call.Object().AsHexStr());
  OFFER_RESULT("asDecStr", call.Object().AsDecStr());
  OFFER_IF("getBytes", call.Object().GetBytes(Bytes().data(), 0, true), GetBytes(call));
  if constexpr (
      requires(Number x) { x.AsByteArray(0); } || requires(Number x) { x.AsByteArray(0, true); })
    OFFER_RESULT("toByteVector", AsByteArray(call));
  OFFER_RESULT("toByteVector", call.Object().ToByteVector(call.Int(), call.IsLittleEndian()));
}

// Answering

Value Run(const Methods<BigNumber>& methods, const Fields& step, const Request& request) {
  const std::string& name = step.at(0);
  Call<BigNumber> call(step, request);
  if (name == "number") return call.NumberAt(1);
  if (name == "bytes") return call.BytesAt(1);
  if (name == "read") return request.variables.at(step.at(1));
  if (name == "invert") {
    for (uint8_t& byte : *call.BytesAt(1).bytes) byte = ~byte;
    return call.BytesAt(1);
  }
  if (name == "restore") {
    Set(call.Object(), call.Text());
    return call.NumberAt(1);
  }
  if (!methods.contains(name)) throw Refusal("unsupported");
  return methods.at(name)(call);
}

std::string Answer(const Methods<BigNumber>& methods, const std::string& line) {
  const Fields fields = Split(line, '\t');
  Request request{.checksum = std::accumulate(line.begin(), line.end(), 0U)};
  try {
    if (fields[0] != "sequence") return "ok\t" + Run(methods, fields, request).Field();
    std::string answer = "ok";
    for (size_t i = 1; i < fields.size(); i++) {
      const Fields step = Split(fields[i], ' ');
      if (step[0].starts_with('$')) {
        request.variables[step[0]] = Run(methods, {step.begin() + 2, step.end()}, request);
      } else {
        answer += "\t" + Run(methods, step, request).Field();
      }
    }
    return answer;
  } catch (const Refusal& refusal) {
    return refusal.what();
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
    std::cout << Answer(methods, line) << std::endl;
}
