// Says when OpenSSL can run two exponentiations at once, which this project calls pairing.
#pragma once

namespace bignumber {

// Whether BN_mod_exp_mont_consttime_x2 runs two exponentiations at once for a modulus of exactly
// `bits` bits, on this processor and this OpenSSL. Otherwise that function runs them one after the
// other.
bool HasPairedPath(int bits);

// Overrides HasPairedPath for the whole process, so that every machine can test both paths. Results
// are the same either way.
//    1   pair at every size at which some machine can
//    0   never pair
//   -1   decide by the processor and OpenSSL again
void ForcePairing(int choice);

}  // namespace bignumber
