// One deliberate bug for each sanitizer, to prove that the sanitizers report bugs. The one that
// PLANTED_FAULT names runs when the addon loads. Only scripts/test-sanitize.mjs builds this file
// in.
#include <climits>
#include <cstdlib>
#include <memory>
#include <string_view>
#include <vector>

namespace bignumber {

__attribute__((constructor)) void RunPlantedFault() {
  const char* setting = std::getenv("PLANTED_FAULT");
  const std::string_view fault = setting == nullptr ? "" : setting;
  // Volatile, so that the compiler neither sees the faults nor removes them.
  volatile int number = 1;
  if (fault == "overread") number = *(std::vector<int>(number).data() + number);
  if (fault == "overflow") number = number + INT_MAX;
  if (fault == "leak") {
    // Several blocks, because one whose address is still on the stack is not reported as leaked.
    for (int i = 0; i < 10; i++) {
      [[maybe_unused]] const char* volatile lost =
          std::make_unique<char[]>(77).release();  // NOLINT
    }
  }
}

}  // namespace bignumber
