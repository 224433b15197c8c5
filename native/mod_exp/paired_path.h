// Where OpenSSL runs two exponentiations at once.
#pragma once

namespace bignumber {

// Whether BN_mod_exp_mont_consttime_x2 runs two exponentiations at once for a modulus of exactly
// `bits` bits, on this processor and this OpenSSL. Where it does not, it runs them in turn.
bool HasPairedPath(int bits);

}  // namespace bignumber
