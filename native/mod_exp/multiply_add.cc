// Uses OpenSSL's Montgomery product and masked sum, because a division branches on its operands.
#include "mod_exp/multiply_add.h"

namespace bignumber {

Bignum MultiplyAdd(const BIGNUM* factor, const BIGNUM* secret, const BIGNUM* addend,
                   const BIGNUM* modulus, MontgomeryCache& cache) {
  const Context context = NewContext();
  BN_MONT_CTX* montgomery = cache.Get(modulus, context.get()).montgomery();

  // A peer may choose the factor. For one with fewer words than the modulus, OpenSSL would use its
  // general multiplication, which compares the halves of the secret. Adding the modulus widens it.
  const Bignum wide_factor(Check(BN_dup(factor)));
  if (WordCount(factor) < WordCount(modulus)) Check(BN_add(wide_factor.get(), factor, modulus));

  // With just one operand in Montgomery form, the product comes out in ordinary form.
  Bignum result = NewBignum();
  Check(BN_to_montgomery(result.get(), secret, montgomery, context.get()));
  Check(BN_mod_mul_montgomery(result.get(), result.get(), wide_factor.get(), montgomery,
                              context.get()));
  Check(BN_mod_add_quick(result.get(), result.get(), addend, modulus));
  return result;
}

}  // namespace bignumber
