// A bigint's magnitude as bytes. Its words are little-endian bytes already, and are what goes into
// and comes out of a BIGNUM, so a trip through BN_lebin2bn and BN_bn2lebinpad would only copy them
// twice more. The parity tests hold these equal to OpenSSL's.
#pragma once

#include "glue/call.h"

namespace bignumber {

// readMagnitude(bytes, littleEndian): the bigint.
Napi::Value ReadMagnitude(Call& call);

// writeMagnitude(value, bytes, littleEndian): fills `bytes`, padding with zeros. Gives false and
// writes nothing if the value does not fit.
Napi::Value WriteMagnitude(Call& call);

// bitLength(value)
Napi::Value BitLength(Call& call);

}  // namespace bignumber
