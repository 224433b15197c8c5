// One fault for each sanitizer, which the addon commits as it loads if PLANTED_FAULT names it.
// scripts/test-sanitize.mjs adds this file to its own build alone, to prove that faults are seen.
#include <climits>
#include <cstdlib>
#include <memory>
#include <string_view>
#include <vector>

namespace bignumber {

__attribute__((constructor)) void CommitPlantedFault() {
  const char* setting = std::getenv("PLANTED_FAULT");
  const std::string_view fault = setting == nullptr ? "" : setting;
  // Volatile, so that the compiler neither sees the faults nor removes them.
  volatile int number = 1;
  if (fault == "overread") number = *(std::vector<int>(number).data() + number);
  if (fault == "overflow") number = number + INT_MAX;
  if (fault == "leak") {
    // Many, since the stack may still hold the address of one.
    for (int i = 0; i < 10; i++) {
      [[maybe_unused]] const char* volatile lost =
          std::make_unique<char[]>(77).release();  // NOLINT
    }
  }
}

}  // namespace bignumber
