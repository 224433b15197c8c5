// The check for the status of a Node-API call.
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

}  // namespace bignumber
