#pragma once

#include "glue/call.h"

namespace bignumber {

// Adds OpenSSL's BN_* functions under their own names.
void AddRawFunctions(Exports& exports);

}  // namespace bignumber
