// Calls OpenSSL's prime functions so that they can be stopped early. OpenSSL reports its progress
// to a BN_GENCB callback, and gives up when that callback returns 0.
#pragma once

#include <openssl/bn.h>

#include <memory>

#include "glue/failure.h"
#include "primes/chunk_state.h"

namespace bignumber {

enum class PrimeEvent {
  // A candidate has passed OpenSSL's sieve, and its Miller-Rabin rounds come next.
  kNewCandidate,
  // The candidate has passed one Miller-Rabin round.
  kRoundPassed,
  // In a search for a safe prime p, both p and (p - 1) / 2 have passed a round.
  kSafePairPassed,
};

// Takes the two numbers that OpenSSL passes to a BN_GENCB callback.
inline PrimeEvent ToPrimeEvent(int kind, int round) {
  // BN_generate_prime_ex reports a new candidate as kind 0, and BN_check_prime as round -1.
  if (kind == 0 || round < 0) return PrimeEvent::kNewCandidate;
  return kind == 1 ? PrimeEvent::kRoundPassed : PrimeEvent::kSafePairPassed;
}

// Runs `call_openssl`, which takes a BN_GENCB* and returns whether OpenSSL succeeded. OpenSSL is
// stopped at the first PrimeEvent for which `should_stop` returns true. Returns whether it was.
// `should_stop` must not throw, because it is called from inside OpenSSL's C code.
template <typename ShouldStop, typename CallOpenSSL>
bool RunStoppable(const ShouldStop& should_stop, const CallOpenSSL& call_openssl) {
  struct Stopper {
    const ShouldStop& should_stop;
    bool has_stopped = false;
  } stopper{should_stop};
  const auto on_event = [](int kind, int round, BN_GENCB* callback) {
    auto& stopper = *static_cast<Stopper*>(BN_GENCB_get_arg(callback));
    // A stop is remembered and repeated. OpenSSL 3.0.2 treats a stop during Miller-Rabin as "not
    // prime", and its search then goes on to the next candidate.
    if (!stopper.has_stopped) stopper.has_stopped = stopper.should_stop(ToPrimeEvent(kind, round));
    return stopper.has_stopped ? 0 : 1;
  };
  const std::unique_ptr<BN_GENCB, void (*)(BN_GENCB*)> callback(Check(BN_GENCB_new()),
                                                                BN_GENCB_free);
  BN_GENCB_set(callback.get(), on_event, &stopper);
  const bool succeeded = call_openssl(callback.get());
  // OpenSSL reports a stop as a failure, but a stop that we asked for is not an error.
  Check(succeeded || stopper.has_stopped);
  return stopper.has_stopped;
}

// Runs BN_check_prime. Returns kYes or kNo, or `if_stopped` if `should_stop` stopped it.
template <typename ShouldStop>
Outcome CheckPrimeStoppable(const BIGNUM* candidate, BN_CTX* context, Outcome if_stopped,
                            const ShouldStop& should_stop) {
  int is_prime = 0;
  const bool was_stopped = RunStoppable(should_stop, [&](BN_GENCB* callback) {
    is_prime = BN_check_prime(candidate, context, callback);
    return is_prime >= 0;
  });
  if (was_stopped) return if_stopped;
  return is_prime == 1 ? Outcome::kYes : Outcome::kNo;
}

}  // namespace bignumber
