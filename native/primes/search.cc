// Runs BN_generate_prime_ex, and stops it as soon as a candidate looks prime. Each candidate is a
// new random number, so a search loses nothing when it is stopped and started again.
#include "primes/search.h"

#include "primes/safe_prime_sieve.h"
#include "primes/stoppable.h"

namespace bignumber {
namespace {

enum class CandidateStatus { kAccepted, kRejected, kCopyFailed };

// A chunk tries at least one candidate, so that every chunk makes progress.
bool MustEndSearch(const ChunkState& state) { return state.count > 0 && state.IsTimeUp(); }

// Decides whether OpenSSL should test the number that it has just drawn, and copies that number to
// `state.candidate`. This runs inside OpenSSL's callback, so it must not throw.
CandidateStatus ConsiderCandidate(const BIGNUM* drawn, const PrimeForm& form, ChunkState& state) {
  if (MustEndSearch(state)) return CandidateStatus::kRejected;
  state.count++;
  if (BN_copy(state.candidate.get(), drawn) == nullptr) return CandidateStatus::kCopyFailed;
  if (form.is_safe && FailsSafePrimeSieve(drawn)) return CandidateStatus::kRejected;
  return CandidateStatus::kAccepted;
}

// Calls BN_generate_prime_ex once. Returns true if a candidate has passed a round, and false if the
// call was stopped because a candidate was rejected.
bool GenerateUntilStopped(BIGNUM* drawn, const PrimeForm& form, ChunkState& state) {
  CandidateStatus status = CandidateStatus::kAccepted;
  const auto should_stop = [&](PrimeEvent event) {
    if (event == PrimeEvent::kNewCandidate) {
      status = ConsiderCandidate(drawn, form, state);
      return status != CandidateStatus::kAccepted;
    }
    // A round has passed. For a safe prime p, wait for a round of (p - 1) / 2 if time allows.
    return !form.is_safe || event == PrimeEvent::kSafePairPassed || MustEndSearch(state);
  };
  RunStoppable(should_stop, [&](BN_GENCB* callback) {
    return BN_generate_prime_ex(drawn, form.bits, form.is_safe ? 1 : 0, form.add.get(),
                                form.rem.get(), callback) != 0;
  });
  Check(status != CandidateStatus::kCopyFailed);
  return status == CandidateStatus::kAccepted;
}

}  // namespace

Outcome SearchForCandidate(const PrimeForm& form, ChunkState& state) {
  // OpenSSL writes to this number and not to `state.candidate`, because OpenSSL 3.0.2 draws one
  // more number after it is told to stop, which would overwrite the candidate that passed.
  const Bignum drawn = NewBignum();
  do {
    if (GenerateUntilStopped(drawn.get(), form, state)) return Outcome::kYes;
  } while (!MustEndSearch(state));
  return Outcome::kOutOfTime;
}

}  // namespace bignumber
