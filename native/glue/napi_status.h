// Checks for the status of Node-API calls, and for the arguments that JavaScript passes.
#pragma once

#include <napi.h>

#include "glue/failure.h"

namespace bignumber {

// Throws if a Node-API call has failed. For any call that can fail, use the C API with this check,
// and not node-addon-api's wrapper. The wrapper creates a JavaScript error for each failure, and
// aborts the process if it cannot, which can happen in a worker that is being terminated.
inline void CheckStatus(napi_status status, const char* reason = "a Node-API call failed") {
  if (status != napi_ok) throw Failure("ERR_BN_NATIVE", reason);
}

// Throws unless `condition` is true. lib/ has already checked the arguments, with the messages that
// users see. These checks remain so that calling the addon directly cannot crash the process.
inline void Require(bool condition, const char* reason) {
  if (!condition) throw Failure("ERR_BN_NATIVE", reason);
}

}  // namespace bignumber
