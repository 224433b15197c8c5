// The state and the outcome of one chunk of a prime test, scan or search.
#pragma once

#include <chrono>

#include "glue/owners.h"

namespace bignumber {

// JavaScript gets these numbers. lib/pool/primes.ts has the same three.
enum class Outcome { kOutOfTime = -1, kNo = 0, kYes = 1 };

struct ChunkState {
  using Clock = std::chrono::steady_clock;

  [[nodiscard]] bool IsTimeUp() const { return Clock::now() >= deadline; }

  Clock::time_point deadline;
  // A test counts Miller-Rabin rounds. A scan or a search counts the candidates that have passed
  // OpenSSL's sieve.
  int count = 0;
  // The number that the chunk is working on.
  Bignum candidate;
};

}  // namespace bignumber
