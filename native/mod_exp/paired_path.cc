// Detects whether the processor and the version of OpenSSL support pairing.
#include "mod_exp/paired_path.h"

#include <openssl/crypto.h>

#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <cstring>

namespace bignumber {
namespace {

std::atomic<int> forced_choice{-1};

// Whether OpenSSL uses AVX-512 IFMA. This asks OpenSSL and not the processor, because a user can
// turn features off with the variable OPENSSL_ia32cap. On x86 the answer has the form
// "OPENSSL_ia32cap=0x…:0x…". The low 32 bits of the second number are EBX of CPUID leaf 7.
bool HasIfma() {
  constexpr uint64_t kAvx512F = 1U << 16U;
  constexpr uint64_t kAvx512Dq = 1U << 17U;
  constexpr uint64_t kAvx512Ifma = 1U << 21U;
  constexpr uint64_t kAvx512Vl = 1U << 31U;
  constexpr uint64_t kNeeded = kAvx512F | kAvx512Dq | kAvx512Ifma | kAvx512Vl;

  const char* settings = OPENSSL_info(OPENSSL_INFO_CPU_SETTINGS);
  if (sizeof(void*) != 8 || settings == nullptr) return false;
  const char* x86 = std::strstr(settings, "OPENSSL_ia32cap=");
  const char* colon = x86 == nullptr ? nullptr : std::strchr(x86, ':');
  return colon != nullptr && (std::strtoull(colon + 1, nullptr, 16) & kNeeded) == kNeeded;
}

}  // namespace

bool HasPairedPath(int bits) {
  constexpr uint64_t kOpenSSLVersion3_1 = 0x30100000;
  if (bits != 1024 && bits != 1536 && bits != 2048) return false;
  if (const int choice = forced_choice; choice >= 0) return choice > 0;
  static const bool kHasIfma = HasIfma();
  // OpenSSL 3.0 pairs only at 1024 bits.
  return kHasIfma && (bits == 1024 || OpenSSL_version_num() >= kOpenSSLVersion3_1);
}

void ForcePairing(int choice) { forced_choice = choice; }

}  // namespace bignumber
