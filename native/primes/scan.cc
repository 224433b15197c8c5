// Runs BN_check_prime on one number after another, each for one Miller-Rabin round at most.
#include "primes/scan.h"

#include "primes/stoppable.h"

namespace bignumber {

Outcome ScanForCandidate(const BIGNUM* step, const BIGNUM* end, ChunkState& state) {
  const Context context = NewContext();
  const auto stop_after_one_round = [&](PrimeEvent event) {
    if (event == PrimeEvent::kNewCandidate) state.count++;
    return event == PrimeEvent::kRoundPassed;
  };
  BIGNUM* candidate = state.candidate.get();
  while (BN_cmp(candidate, end) < 0) {
    const Outcome outcome =
        CheckPrimeStoppable(candidate, context.get(), Outcome::kYes, stop_after_one_round);
    if (outcome == Outcome::kYes) return Outcome::kYes;
    Check(BN_add(candidate, candidate, step));
    if (state.IsTimeUp()) return Outcome::kOutOfTime;
  }
  return Outcome::kNo;
}

}  // namespace bignumber
