// The native part of the raw binding, openssl-bignumber/openssl.
#pragma once

#include "glue/exports.h"

namespace bignumber {

// Adds OpenSSL's BN_* functions under their own names.
void AddRawFunctions(Exports& exports);

}  // namespace bignumber
