// A driver that lets the parity kit check a C++ BigNumber with the method names of TrinityCore or
// MaNGOS. It detects which methods exist, so you do not need to change this file or your class.
//   g++ -std=c++20 -I <folder of BigNumber.h> class_driver.cc BigNumber.cpp -lcrypto -o driver
//   openssl-bignumber check --class -- ./driver
// The class needs AsDecStr, and SetDecStr or SetHexStr.
//
// The kit writes one request on each line, such as "add<tab>1<tab>2". The driver writes one
// response for each, such as "ok<tab>3". docs/drivers.md describes the protocol.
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

// The functions that use the class are templates, because only in a template can `if constexpr`
// leave out a call to a method that does not exist. Their Number is always BigNumber.
namespace {

using Bytes = std::vector<uint8_t>;
using Fields = std::vector<std::string>;

// Converting between the protocol's text and objects of the class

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
  // This keeps data() from being null when there are no bytes.
  bytes.reserve(1);
  for (size_t i = 0; i < hex.size(); i += 2)
    bytes.push_back(std::stoi(hex.substr(i, 2), nullptr, 16));
  return bytes;
}

// For a class without SetDecStr, such as AzerothCore's.
[[maybe_unused]] std::string DecimalToHex(const std::string& decimal) {
  const bool is_negative = decimal[0] == '-';
  std::vector<uint32_t> words(1);  // The lowest word comes first.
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
void SetValue(Number& number, const std::string& decimal) {
  if constexpr (requires { number.SetDecStr(""); }) {
    number.SetDecStr(decimal.c_str());
  } else {
    number.SetHexStr(DecimalToHex(decimal).c_str());
  }
}

template <typename Number = BigNumber>
std::shared_ptr<Number> NewNumber(const std::string& decimal) {
  auto number = std::make_shared<Number>();
  SetValue(*number, decimal);
  return number;
}

// The result of a step: a number, bytes or text. A parser's result has both text and a number.
struct Value {
  std::string text{};
  std::shared_ptr<BigNumber> number{};
  std::shared_ptr<Bytes> bytes{};

  [[nodiscard]] std::string ToField() const {
    if (number) return text + std::string(number->AsDecStr());
    return bytes ? ToHex(*bytes) : text;
  }
};

// Calls `function` and stores its result without copying it. A copy could hide state that the
// result wrongly shares with an operand.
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

// Ends a request at once. Its message is the response: "skip" or "unsupported".
struct EarlyResponse : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// The state that the steps of one request share.
struct Request {
  // The sum of the request's characters. If two overloads fit, this chooses between them. Both get
  // tested, and a request always gets the same one.
  unsigned checksum;
  // The variables, by names such as "$x".
  std::map<std::string, Value> variables{};
};

// Reads the fields of one step as C++ values. Field 0 is the method's name, field 1 is its object,
// and the other fields are its arguments.
template <typename Number>
class Call {
 public:
  Call(const Fields& fields, const Request& request) : fields_(fields), request_(request) {}

  // The variable that the field names, or a new object if the field is a number. Asking again
  // returns the same object.
  const Value& NumberAt(size_t index) {
    if (const Value* variable = VariableAt(index)) return *variable;
    if (!created_[index].number) created_[index].number = NewNumber(fields_.at(index));
    return created_[index];
  }

  const Value& BytesAt(size_t index) {
    if (const Value* variable = VariableAt(index)) return *variable;
    if (!created_[index].bytes)
      created_[index].bytes = std::make_shared<Bytes>(FromHex(fields_.at(index)));
    return created_[index];
  }

  Number& Object() { return *NumberAt(1).number; }
  Number& Operand(size_t index = 2) { return *NumberAt(index).number; }
  [[nodiscard]] bool Has(size_t index) const { return index < fields_.size(); }
  [[nodiscard]] const std::string& Text() const { return fields_.at(2); }
  [[nodiscard]] int32_t Int() const { return std::stoi(Text()); }
  [[nodiscard]] uint64_t Unsigned() const { return std::stoull(Text()); }
  [[nodiscard]] bool IsLittleEndian() const { return fields_.at(3) == "1"; }
  [[nodiscard]] unsigned Checksum() const { return request_.checksum; }

 private:
  [[nodiscard]] const Value* VariableAt(size_t index) const {
    return fields_.at(index).starts_with('$') ? &request_.variables.at(fields_[index]) : nullptr;
  }

  const Fields& fields_;
  const Request& request_;
  std::map<size_t, Value> created_;
};

// The methods whose signatures differ between servers

template <typename Number, typename Setter>
Value CallParser(Call<Number>& call, Setter set) {
  const std::string& text = call.Text();
  if constexpr (std::is_void_v<decltype(set(text.c_str()))>) {
    // A setter that returns void cannot refuse text, so it only gets text that starts with a digit.
    const size_t sign_length = text[0] == '-' ? 1 : 0;
    if (text.find_first_of("0123456789") != sign_length) throw EarlyResponse("skip");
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
    // A SetBinary without a byte order flag is little-endian only.
    if (!call.IsLittleEndian()) throw EarlyResponse("skip");
    call.Object().SetBinary(bytes.data(), size);
  }
}

template <typename Number>
Value GetBytes(Call<Number>& call) {
  // The buffer is not zeroed, so that the kit sees any byte that the method fails to write. One
  // extra byte detects a write past the end.
  constexpr uint8_t kFiller = 0xa5;
  const auto buffer =
      call.Has(4) ? call.BytesAt(4).bytes : std::make_shared<Bytes>(call.Int(), kFiller);
  buffer->push_back(kFiller);
  call.Object().GetBytes(buffer->data(), call.Int(), call.IsLittleEndian());
  if (buffer->back() != kFiller) throw std::out_of_range("it wrote past the buffer");
  buffer->pop_back();
  return {.bytes = buffer};
}

// AsByteArray returns a vector or a pointer. Behind a pointer, the length is the larger of
// `min_size` and the number's own length.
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
    // The overload without a flag is little-endian. If both overloads exist, each gets half of the
    // little-endian test cases.
    if (call.IsLittleEndian() && (!kHasFlag || call.Checksum() % 2 == 0))
      return CopyOfArray(x.AsByteArray(size), x, size);
  }
  if constexpr (kHasFlag) return CopyOfArray(x.AsByteArray(size, call.IsLittleEndian()), x, size);
  throw EarlyResponse("skip");
}

// The kit's name for the operator %. It is "mod" if % is BN_nnmod, as in current TrinityCore, and
// "rem" if it is BN_mod. Only BN_nnmod gives 2 for -1 % 3.
template <typename Number>
std::string NameOfRemainder() {
  if constexpr (requires(Number x) { x %= x; }) {
    const auto x = NewNumber<Number>("-1");
    *x %= *NewNumber<Number>("3");
    if (std::string(x->AsDecStr()) == "2") return "mod";
  }
  return "rem";
}

// The table of methods

template <typename Number>
using Methods = std::map<std::string, std::function<Value(Call<Number>&)>>;

// Adds the request `name` to `methods` if the expression `condition` compiles. The expression
// `result` computes its result. Both expressions can use `call`, which is the Call.
#define OFFER_IF(name, condition, result)                                   \
  do {                                                                      \
    if constexpr (requires(Call<Number> call) { condition; })               \
      methods[name] = [](Call<Number>& call) -> Value { return (result); }; \
  } while (false)
// For an expression that returns the result.
#define OFFER_RESULT(name, expression) \
  OFFER_IF(name, expression, ResultOf([&] { return expression; }))
// For an expression that changes the object, which is then the result.
#define OFFER_CHANGE(name, expression) \
  OFFER_IF(name, expression, (static_cast<void>(expression), call.NumberAt(1)))

template <typename Number>
void OfferSetters(Methods<Number>& methods) {
  // This tests for the exact signature, because a call with an int32 would also match
  // SetDword(uint32).
  if constexpr (requires { static_cast<void (Number::*)(int32_t)>(&Number::SetDword); })
    OFFER_CHANGE("setDword", call.Object().SetDword(call.Int()));
  OFFER_CHANGE("setDwordUnsigned", call.Object().SetDword(static_cast<uint32_t>(call.Unsigned())));
  OFFER_CHANGE("setQword", call.Object().SetQword(call.Unsigned()));
  OFFER_CHANGE("setRand", call.Object().SetRand(call.Int()));
  OFFER_CHANGE("assign", call.Object() = call.Operand());
  OFFER_IF("setHexStr", call.Object().SetHexStr(""),
           CallParser(call, [&](const char* text) { return call.Object().SetHexStr(text); }));
  OFFER_IF("setDecStr", call.Object().SetDecStr(""),
           CallParser(call, [&](const char* text) { return call.Object().SetDecStr(text); }));
  if constexpr (
      requires(Number x) { x.SetBinary(Bytes().data(), 0); } ||
      requires(Number x) { x.SetBinary(Bytes().data(), 0, true); })
    OFFER_CHANGE("setBinary", SetBinary(call));
}

template <typename Number>
void OfferArithmetic(Methods<Number>& methods) {
  const std::string remainder = NameOfRemainder<Number>();
  OFFER_CHANGE("addAssign", call.Object() += call.Operand());
  OFFER_CHANGE("subAssign", call.Object() -= call.Operand());
  OFFER_CHANGE("mulAssign", call.Object() *= call.Operand());
  OFFER_CHANGE("divAssign", call.Object() /= call.Operand());
  OFFER_CHANGE(remainder + "Assign", call.Object() %= call.Operand());
  OFFER_CHANGE("shiftLeftAssign", call.Object() <<= call.Int());
  OFFER_RESULT("add", call.Object() + call.Operand());
  OFFER_RESULT("sub", call.Object() - call.Operand());
  OFFER_RESULT("mul", call.Object() * call.Operand());
  OFFER_RESULT("div", call.Object() / call.Operand());
  OFFER_RESULT(remainder, call.Object() % call.Operand());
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

// Responding to requests

Value RunStep(const Methods<BigNumber>& methods, const Fields& step, const Request& request) {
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
    SetValue(call.Object(), call.Text());
    return call.NumberAt(1);
  }
  if (!methods.contains(name)) throw EarlyResponse("unsupported");
  return methods.at(name)(call);
}

// A request is one step, or "sequence" followed by several steps.
std::string Respond(const Methods<BigNumber>& methods, const std::string& line) {
  const Fields fields = Split(line, '\t');
  Request request{.checksum = std::accumulate(line.begin(), line.end(), 0U)};
  try {
    if (fields[0] != "sequence") return "ok\t" + RunStep(methods, fields, request).ToField();
    std::string response = "ok";
    for (size_t i = 1; i < fields.size(); i++) {
      const Fields step = Split(fields[i], ' ');
      // A step such as "$x = number 5" stores its result. Any other step adds it to the response.
      if (step[0].starts_with('$')) {
        request.variables[step[0]] = RunStep(methods, {step.begin() + 2, step.end()}, request);
      } else {
        response += "\t" + RunStep(methods, step, request).ToField();
      }
    }
    return response;
  } catch (const EarlyResponse& early) {
    return early.what();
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
  // std::endl flushes each response, which lets the kit find a request that crashes sooner.
  for (std::string line; std::getline(std::cin, line);)
    std::cout << Respond(methods, line) << std::endl;
}
