// Divides a candidate for a safe prime by the primes from 313 to 4093.
#include "primes/safe_prime_sieve.h"

#include <array>
#include <cstddef>

namespace bignumber {
namespace {

// OpenSSL's own sieve covers all primes below this one, whatever the candidate's size.
constexpr BN_ULONG kFirstSievePrime = 313;

// An array and not a vector, because a static vector is freed at exit, when a pool thread may still
// be reading it.
using SievePrimes = std::array<BN_ULONG, 500>;

SievePrimes ListSievePrimes() {
  SievePrimes primes{};
  size_t count = 0;
  for (BN_ULONG n = kFirstSievePrime; count < primes.size(); n += 2) {
    BN_ULONG divisor = 3;
    while (divisor * divisor <= n && n % divisor != 0) divisor += 2;
    if (divisor * divisor > n) primes[count++] = n;
  }
  return primes;
}

}  // namespace

bool FailsSafePrimeSieve(const BIGNUM* p) {
  static const SievePrimes kPrimes = ListSievePrimes();
  const int bits = BN_num_bits(p);
  if (bits < 256 || bits > 1024) return false;
  // Dividing p by the product of two primes needs half as many long divisions.
  for (size_t i = 0; i + 1 < kPrimes.size(); i += 2) {
    const BN_ULONG remainder = BN_mod_word(p, kPrimes[i] * kPrimes[i + 1]);
    // A remainder of 0 means that the prime divides p, and 1 means that it divides (p - 1) / 2.
    if (remainder % kPrimes[i] <= 1 || remainder % kPrimes[i + 1] <= 1) return true;
  }
  return false;
}

}  // namespace bignumber
