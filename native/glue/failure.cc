// Reads and clears OpenSSL's error queue.
#include "glue/failure.h"

#include <openssl/err.h>

namespace bignumber {

void ClearStaleOpenSSLErrors() {
  if (ERR_peek_error() != 0) ERR_clear_error();
}

void ThrowOpenSSLFailure(const char* fallback) {
  const auto error = ERR_peek_last_error();
  const char* reason = error == 0 ? nullptr : ERR_reason_error_string(error);
  ERR_clear_error();
  throw Failure("ERR_BN_OPENSSL", reason == nullptr ? fallback : reason);
}

}  // namespace bignumber
