// Reads the arguments of the prime functions, and queues their work on the thread pool.
#include "primes/prime_calls.h"

#include <chrono>
#include <utility>

#include "glue/bind.h"
#include "glue/pool_work.h"
#include "primes/chunk_state.h"
#include "primes/prime_test.h"
#include "primes/scan.h"
#include "primes/search.h"

namespace bignumber {
namespace {

// `Work` is a function that takes a ChunkState& and returns an Outcome.
template <typename Work>
struct PrimeChunk {
  void Run() {
    // The time starts here, so that waiting for a thread does not count.
    state.deadline = ChunkState::Clock::now() + std::chrono::microseconds(microseconds);
    outcome = work(state);
  }

  [[nodiscard]] Napi::Value Result(Napi::Env env) const {
    return NewArray(env, {ToValue(env, static_cast<int>(outcome)), ToValue(env, state.count),
                          ToBigInt(env, state.candidate.get())});
  }

  int microseconds;
  ChunkState state;
  Work work;
  Outcome outcome = Outcome::kOutOfTime;
};

template <typename Work>
Napi::Value QueuePrimeChunk(Arguments& call, int microseconds, Bignum candidate, Work work) {
  ChunkState state;
  state.candidate = std::move(candidate);
  return QueueOnPool(call, "openssl-bignumber:prime",
                     PrimeChunk<Work>{microseconds, std::move(state), std::move(work)});
}

Napi::Value QueueTestChunk(Arguments& call) {
  const int microseconds = call.NextInt();
  Bignum p = ToBignum(call.NextValue());
  return QueuePrimeChunk(call, microseconds, std::move(p), &TestPrime);
}

Napi::Value QueueScanChunk(Arguments& call) {
  const int microseconds = call.NextInt();
  Bignum first = ToBignum(call.NextValue());
  Bignum step = ToBignum(call.NextValue());
  Bignum end = ToBignum(call.NextValue());
  auto scan = [step = std::move(step), end = std::move(end)](ChunkState& state) {
    return ScanForCandidate(step.get(), end.get(), state);
  };
  return QueuePrimeChunk(call, microseconds, std::move(first), std::move(scan));
}

Napi::Value QueueSearchChunk(Arguments& call) {
  const int microseconds = call.NextInt();
  PrimeForm form;
  form.bits = call.NextInt();
  form.is_safe = call.NextInt() != 0;
  form.add = ToOptionalBignum(call.NextValue());
  form.rem = ToOptionalBignum(call.NextValue());
  auto search = [form = std::move(form)](ChunkState& state) {
    return SearchForCandidate(form, state);
  };
  return QueuePrimeChunk(call, microseconds, NewBignum(), std::move(search));
}

}  // namespace

void AddPrimeCalls(Exports& exports) {
  exports.Add<QueueTestChunk>("primeTestChunk");
  exports.Add<QueueScanChunk>("primeScanChunk");
  exports.Add<QueueSearchChunk>("primeSearchChunk");
}

}  // namespace bignumber
