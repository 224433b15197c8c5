// Runs BN_check_prime, and stops it after the first round that ends past the deadline.
#include "primes/prime_test.h"

#include "primes/stoppable.h"

namespace bignumber {

Outcome TestPrime(ChunkState& state) {
  const Context context = NewContext();
  const auto should_stop = [&](PrimeEvent event) {
    if (event != PrimeEvent::kRoundPassed) return false;
    state.count++;
    return state.IsTimeUp();
  };
  return CheckPrimeStoppable(state.candidate.get(), context.get(), Outcome::kOutOfTime,
                             should_stop);
}

}  // namespace bignumber
