// One chunk of a scan, which tries numbers in increasing order, as nextPrimeAsync needs.
#pragma once

#include "primes/chunk_state.h"

namespace bignumber {

// Tries `state.candidate`, then that plus `step`, and so on, while the number is below `end`.
//   kYes         `state.candidate` is the first to pass one Miller-Rabin round. The caller must
//                still run the full test on it.
//   kOutOfTime   `state.candidate` is the next number to try.
//   kNo          None of the numbers is prime.
Outcome ScanForCandidate(const BIGNUM* step, const BIGNUM* end, ChunkState& state);

}  // namespace bignumber
