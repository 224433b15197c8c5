#include "primes/prime_calls.h"

#include <array>
#include <chrono>
#include <memory>
#include <utility>

#include "glue/bind.h"
#include "glue/pool_work.h"

namespace bignumber {
namespace {

using Clock = std::chrono::steady_clock;

enum Outcome { kOutOfTime = -1, kNo = 0, kYes = 1 };
enum class Event { kCandidate, kRoundPassed, kSafePairPassed };

// What a slice has done so far.
struct Progress {
  [[nodiscard]] bool IsTimeUp() const { return Clock::now() >= deadline; }

  Clock::time_point deadline;
  int count = 0;
  Bignum candidate;
};

// Calls OpenSSL with a callback that tells `stops` of each event. Gives true if that stopped it.
template <typename Stops, typename Function>
bool RunUntil(const Stops& stops, const Function& function) {
  struct Watch {
    const Stops& stops;
    bool has_stopped = false;
  } watch{stops};
  const auto report = [](int kind, int round, BN_GENCB* callback) {
    auto& watch = *static_cast<Watch*>(BN_GENCB_get_arg(callback));
    // BN_check_prime reports a candidate that has survived trial division as round -1.
    const Event event = kind == 0 || round < 0 ? Event::kCandidate
                        : kind == 1            ? Event::kRoundPassed
                                               : Event::kSafePairPassed;
    // OpenSSL 3.0.2 takes a stop inside Miller-Rabin for "composite", and a search there goes on.
    watch.has_stopped = watch.has_stopped || watch.stops(event);
    return watch.has_stopped ? 0 : 1;
  };
  const std::unique_ptr<BN_GENCB, void (*)(BN_GENCB*)> callback(Check(BN_GENCB_new()),
                                                                BN_GENCB_free);
  BN_GENCB_set(callback.get(), report, &watch);
  const bool succeeded = function(callback.get());
  // Being stopped looks like failing, so only a failure of OpenSSL's own is one.
  Check(succeeded || watch.has_stopped);
  return watch.has_stopped;
}

// BN_check_prime's verdict, or `if_stopped`.
template <typename Stops>
Outcome Verdict(const BIGNUM* candidate, BN_CTX* context, Outcome if_stopped, const Stops& stops) {
  int verdict = 0;
  const bool has_stopped = RunUntil(stops, [&](BN_GENCB* callback) {
    verdict = BN_check_prime(candidate, context, callback);
    return verdict >= 0;
  });
  if (has_stopped) return if_stopped;
  return verdict == 1 ? kYes : kNo;
}

// `step` is the work: it takes the Progress and gives the Outcome.
template <typename Step>
struct PrimeSlice {
  void Run() {
    progress.deadline = Clock::now() + std::chrono::microseconds(microseconds);
    outcome = step(progress);
  }

  [[nodiscard]] Napi::Value Result(Napi::Env env) const {
    return NewArray(env, {ToValue(env, static_cast<int>(outcome)), ToValue(env, progress.count),
                          ToBigInt(env, progress.candidate.get())});
  }

  int microseconds;
  Progress progress;
  Step step;
  Outcome outcome = kOutOfTime;
};

template <typename Step>
Napi::Value Queue(Arguments& call, int microseconds, Bignum candidate, Step step) {
  return QueueOnPool(
      call, "openssl-bignumber:prime",
      PrimeSlice<Step>{microseconds, {{}, 0, std::move(candidate)}, std::move(step)});
}

Napi::Value TestSlice(Arguments& call) {
  const int microseconds = call.NextInt();
  return Queue(call, microseconds, ToBignum(call.NextValue()), [](Progress& progress) {
    return Verdict(progress.candidate.get(), NewContext().get(), kOutOfTime, [&](Event event) {
      if (event != Event::kRoundPassed) return false;
      progress.count++;
      return progress.IsTimeUp();
    });
  });
}

Napi::Value ScanSlice(Arguments& call) {
  const int microseconds = call.NextInt();
  Bignum first = ToBignum(call.NextValue());
  Bignum step = ToBignum(call.NextValue());
  Bignum end = ToBignum(call.NextValue());
  auto scan = [step = std::move(step), end = std::move(end)](Progress& progress) {
    const Context context = NewContext();
    const auto stops = [&](Event event) {
      if (event == Event::kCandidate) progress.count++;
      return event == Event::kRoundPassed;
    };
    BIGNUM* candidate = progress.candidate.get();
    while (BN_cmp(candidate, end.get()) < 0) {
      if (Verdict(candidate, context.get(), kYes, stops) == kYes) return kYes;
      Check(BN_add(candidate, candidate, step.get()));
      if (progress.IsTimeUp()) return kOutOfTime;
    }
    return kNo;
  };
  return Queue(call, microseconds, std::move(first), std::move(scan));
}

// Up to 1024 bits OpenSSL sieves with primes below 720 at most. A safe prime has two numbers to
// rule out, so that dividing by more is cheaper than the exponentiations that it saves.
bool FailsDeeperSieve(const BIGNUM* safe_candidate) {
  // The primes from 313 to 4093. Not a vector, which would be freed at exit under a running thread.
  static const auto kPrimes = [] {
    std::array<BN_ULONG, 500> primes{};
    size_t count = 0;
    for (BN_ULONG n = 313; count < primes.size(); n += 2) {
      BN_ULONG divisor = 3;
      while (divisor * divisor <= n && n % divisor != 0) divisor += 2;
      if (divisor * divisor > n) primes[count++] = n;
    }
    return primes;
  }();
  const int bits = BN_num_bits(safe_candidate);
  if (bits < 256 || bits > 1024) return false;
  for (size_t i = 0; i + 1 < kPrimes.size(); i += 2) {
    // A remainder of 1 is a factor of (p - 1) / 2.
    const BN_ULONG remainder = BN_mod_word(safe_candidate, kPrimes[i] * kPrimes[i + 1]);
    if (remainder % kPrimes[i] <= 1 || remainder % kPrimes[i + 1] <= 1) return true;
  }
  return false;
}

Napi::Value SearchSlice(Arguments& call) {
  const int microseconds = call.NextInt();
  const int bits = call.NextInt();
  const int safe = call.NextInt();
  Bignum add = ToOptionalBignum(call.NextValue());
  Bignum rem = ToOptionalBignum(call.NextValue());
  auto search = [bits, safe, add = std::move(add), rem = std::move(rem)](Progress& progress) {
    // Not the candidate itself, which a search that is slow to stop would draw over.
    const Bignum drawn = NewBignum();
    bool is_copied = true;
    // Each candidate is drawn afresh, so a search loses nothing by being stopped and started.
    bool is_dropped = false;
    const auto is_over = [&] { return progress.count > 0 && progress.IsTimeUp(); };
    const auto stops = [&](Event event) {
      if (event != Event::kCandidate)
        return safe == 0 || event == Event::kSafePairPassed || is_over();
      is_dropped = is_over();
      if (is_dropped) return true;
      progress.count++;
      is_copied = BN_copy(progress.candidate.get(), drawn.get()) != nullptr;
      return is_dropped = !is_copied || (safe != 0 && FailsDeeperSieve(drawn.get()));
    };
    do {
      RunUntil(stops, [&](BN_GENCB* callback) {
        return BN_generate_prime_ex(drawn.get(), bits, safe, add.get(), rem.get(), callback) != 0;
      });
      Check(is_copied);
    } while (is_dropped && !is_over());
    return is_dropped ? kOutOfTime : kYes;
  };
  return Queue(call, microseconds, NewBignum(), std::move(search));
}

}  // namespace

void AddPrimeSlices(Exports& exports) {
  exports.Add<TestSlice>("testSlice");
  exports.Add<ScanSlice>("scanSlice");
  exports.Add<SearchSlice>("searchSlice");
}

}  // namespace bignumber
