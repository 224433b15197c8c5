// The tuned modExp, as JavaScript calls it.
#pragma once

#include "glue/exports.h"

namespace bignumber {

// modExp(base, exponent, modulus)
//   Runs on the calling thread.
// modExpPublic(base, exponent, modulus)
//   The same, for an exponent that is not secret.
// modExpChunk([base, exponent, modulus, base, exponent, ...], callback)
//   Runs the jobs on one thread of libuv's pool. The callback gets (error, results). If one job
//   fails, its error takes the place of its result.
// modExpPublicChunk([base, exponent, modulus, ...], callback)
//   The same, for exponents that are not secret.
// multiplyAdd(factor, secret, addend, modulus)
//   For the steps of a login between its exponentiations. See multiply_add.h.
// hasPairedPath(modulusBits), forcePairing(choice)
//   For the tests and the benchmark. See paired_path.h.
void AddModExpCalls(Exports& exports);

}  // namespace bignumber
