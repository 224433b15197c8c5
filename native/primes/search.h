// One chunk of a search, which tries random numbers, as generatePrimeAsync needs.
#pragma once

#include "glue/owners.h"
#include "primes/chunk_state.h"

namespace bignumber {

// The arguments of BN_generate_prime_ex. `add` and `rem` may be null.
struct PrimeForm {
  int bits = 0;
  bool is_safe = false;
  Bignum add;
  Bignum rem;
};

// Draws random candidates of this form with BN_generate_prime_ex.
//   kYes         `state.candidate` has passed one Miller-Rabin round. The caller must still run the
//                full test on it.
//   kOutOfTime   No candidate has passed yet.
Outcome SearchForCandidate(const PrimeForm& form, ChunkState& state);

}  // namespace bignumber
