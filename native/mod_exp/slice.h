#pragma once

#include "glue/call.h"

namespace bignumber {

// modExpSlice([base, exponent, modulus, ...], (error, results) => {}): runs the jobs in turn on one
// thread of libuv's pool.
Napi::Value ModExpSlice(Call& call);

}  // namespace bignumber
