// The class's bytes, in and out through OpenSSL, and its bit length.
#pragma once

#include "glue/exports.h"

namespace bignumber {

// readBE(bytes), readLE: the bigint, by BN_bin2bn or BN_lebin2bn.
// writeBE(value, bytes), writeLE: fills `bytes` by BN_bn2binpad or BN_bn2lebinpad. Gives false and
//   writes nothing if the value does not fit.
// bitLength(value)
void AddClassBytes(Exports& exports);

}  // namespace bignumber
