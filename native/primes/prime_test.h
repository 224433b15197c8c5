// One chunk of a test of whether a number is prime.
#pragma once

#include "primes/chunk_state.h"

namespace bignumber {

// Runs BN_check_prime on `state.candidate` until it has the answer or the time is up, and counts
// the Miller-Rabin rounds passed in `state.count`. The caller adds up the rounds of all chunks.
Outcome TestPrime(ChunkState& state);

}  // namespace bignumber
