// The raw binding's native half.
#pragma once

#include "glue/exports.h"

namespace bignumber {

// Adds OpenSSL's BN_* functions under their own names.
void AddRawFunctions(Exports& exports);

}  // namespace bignumber
