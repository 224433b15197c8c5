// The one exception of the addon, and the check that every OpenSSL return code passes through.
#pragma once

#include <exception>
#include <new>

namespace bignumber {

// A call that cannot go on. Both strings are static, so throwing allocates no text.
class Failure : public std::exception {
 public:
  Failure(const char* code, const char* reason) : code_(code), reason_(reason) {}
  [[nodiscard]] const char* code() const noexcept { return code_; }
  [[nodiscard]] const char* what() const noexcept override { return reason_; }

 private:
  const char* code_;
  const char* reason_;
};

// Empties the thread's error queue, which node:crypto shares and does not always leave empty. Work
// that OpenSSL may refuse without a reason starts with this, or a stale error would pass for one.
void ForgetOpenSSLErrors();

// Throws a Failure with OpenSSL's reason, or `fallback` where it gave none, and empties the queue.
[[noreturn]] void ThrowOpenSSLFailure(const char* fallback = "failed without a reason");

// Passes on the result of an OpenSSL call that gives 0 or null on failure.
template <typename Result>
Result Check(Result result) {
  if (!result) ThrowOpenSSLFailure();
  return result;
}

// Runs `work`, and gives any exception to `on_failure` as a Failure.
template <typename Work, typename OnFailure>
void Try(const Work& work, const OnFailure& on_failure) {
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
