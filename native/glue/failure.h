// The addon's only exception type, and the checks of arguments and of OpenSSL's return codes.
#pragma once

#include <exception>
#include <new>

namespace bignumber {

// Thrown when a call cannot continue. Both strings must be static, so that no text is allocated.
class Failure : public std::exception {
 public:
  Failure(const char* code, const char* reason) : code_(code), reason_(reason) {}
  [[nodiscard]] const char* code() const noexcept { return code_; }
  [[nodiscard]] const char* what() const noexcept override { return reason_; }

 private:
  const char* code_;
  const char* reason_;
};

// Throws unless `condition` is true. lib/ has already checked the arguments, with the messages that
// users see. These checks remain so that calling the addon directly cannot crash the process.
inline void Require(bool condition, const char* reason) {
  if (!condition) throw Failure("ERR_BN_NATIVE", reason);
}

// Empties OpenSSL's error queue for this thread. node:crypto uses the same queue, and sometimes
// leaves errors in it. Some OpenSSL functions fail without adding an error, so call this before
// them, or an old error would be reported as the reason for their failure.
void ClearStaleOpenSSLErrors();

// Empties the error queue, and throws a Failure with OpenSSL's reason. If OpenSSL gave no reason,
// `fallback` is used.
[[noreturn]] void ThrowOpenSSLFailure(const char* fallback = "failed without a reason");

// For an OpenSSL function that returns 0 or null on failure. Throws on failure, and otherwise
// returns the result.
template <typename Result>
Result Check(Result result) {
  if (!result) ThrowOpenSSLFailure();
  return result;
}

// Runs `work`. If it throws, the exception is converted to a Failure and passed to `on_failure`.
template <typename Work, typename OnFailure>
void RunAndCatch(const Work& work, const OnFailure& on_failure) {
  try {
    work();
  } catch (const Failure& failure) {
    on_failure(failure);
  } catch (const std::bad_alloc&) {
    on_failure(Failure("ERR_BN_NATIVE", "out of memory"));
  } catch (const std::exception&) {
    on_failure(Failure("ERR_BN_NATIVE", "unexpected failure"));
  }
}

}  // namespace bignumber
