// Where OpenSSL runs two exponentiations at once.
#pragma once

namespace bignumber {

// Whether BN_mod_exp_mont_consttime_x2 runs two exponentiations at once for a modulus of exactly
// `bits` bits, on this processor and this OpenSSL. Where it does not, it runs them in turn.
bool HasPairedPath(int bits);

// So that every machine can test both paths. For the whole process, 1 pairs at each size that any
// machine does, 0 at none, and -1 leaves it to the machine again. No result depends on it.
void ForcePairing(int choice);

}  // namespace bignumber
