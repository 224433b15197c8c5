// The tuned modExp, as JavaScript calls it.
#pragma once

#include "glue/exports.h"

namespace bignumber {

// modExp(base, exponent, modulus), and modExpPublic for an exponent that is no secret
// modExpSlice([base, exponent, modulus, ...], callback): runs the jobs on one thread of libuv's
// pool.
//   A job that fails has its error in its result's place.
// hasPairedPath(modulusBits)
void AddModExp(Exports& exports);

}  // namespace bignumber
