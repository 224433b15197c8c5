// The prime test and the prime searches, as JavaScript calls them.
#pragma once

#include "glue/exports.h"

namespace bignumber {

// Each of these functions runs one chunk of work on libuv's thread pool, for about `microseconds`.
// An exponentiation that has started always runs to its end, so a chunk can take longer than that.
// The callback gets (error, [outcome, count, candidate]). The outcome is 1 for yes, 0 for no, and
// -1 if the time ran out. The header named below says what the values mean.
//
//   primeTestChunk(microseconds, p, callback)                         prime_test.h
//   primeScanChunk(microseconds, first, step, end, callback)          scan.h
//   primeSearchChunk(microseconds, bits, safe, add, rem, callback)    search.h
void AddPrimeCalls(Exports& exports);

}  // namespace bignumber
