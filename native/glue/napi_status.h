// The checks on Node-API calls and on what JavaScript passes.
#pragma once

#include <napi.h>

#include "glue/failure.h"

namespace bignumber {

// Checks a Node-API call. Calls that can fail go to the C API and through here, because
// node-addon-api builds a JavaScript error for each failure, and aborts the process if it cannot:
// a risk in a worker that is being terminated.
inline void CheckStatus(napi_status status, const char* reason = "a Node-API call failed") {
  if (status != napi_ok) throw Failure("ERR_BN_NATIVE", reason);
}

// A second line of defence: lib/ has checked the arguments, and words the errors that users see.
inline void Require(bool holds, const char* reason) {
  if (!holds) throw Failure("ERR_BN_NATIVE", reason);
}

}  // namespace bignumber
