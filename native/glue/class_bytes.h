// The native functions with which the BigNumber class reads bytes, writes bytes and counts bits.
#pragma once

#include "glue/exports.h"

namespace bignumber {

// readBE(bytes), readLE(bytes)
//   Return the bytes as an unsigned bigint, using BN_bin2bn or BN_lebin2bn.
// writeBE(value, bytes), writeLE(value, bytes)
//   Fill `bytes` with the magnitude, using BN_bn2binpad or BN_bn2lebinpad. If it does not fit, they
//   return false and write nothing.
// bitLength(value)
//   Returns the number of bits in the magnitude.
void AddClassBytes(Exports& exports);

}  // namespace bignumber
