// OpenSSL's prime test and prime search, in slices for the pool. Each stops at the first end of an
// exponentiation after its time is up, and calls back with [outcome, count, candidate].
#pragma once

#include "glue/exports.h"

namespace bignumber {

// testSlice(microseconds, p, callback): runs BN_check_prime. The count is of rounds passed.
// scanSlice(microseconds, first, step, end, callback): looks for the first that passes one round.
// searchSlice(microseconds, bits, safe, add, rem, callback): the same, by BN_generate_prime_ex.
//
// The outcome is 1 for yes, 0 for no, and -1 if time ran out. A scan or a search counts the
// candidates that OpenSSL's sieve let through, and gives the one that it found, or a scan its next.
void AddPrimeSlices(Exports& exports);

}  // namespace bignumber
