// Uses OpenSSL's Montgomery product and masked sum, because a division branches on its operands.
#include "mod_exp/multiply_add.h"

#include <initializer_list>

#include "glue/failure.h"

namespace bignumber {
namespace {

bool IsTopWordAllOnes(const BIGNUM* number) {
  const int end = WordCount(number) * kWordBits;
  for (int bit = end - kWordBits; bit < end; bit++) {
    if (BN_is_bit_set(number, bit) == 0) return false;
  }
  return true;
}

}  // namespace

Bignum MultiplyAdd(const BIGNUM* factor, const BIGNUM* secret, const BIGNUM* addend,
                   const BIGNUM* modulus, MontgomeryCache& cache) {
  Require(BN_is_odd(modulus) != 0, "the modulus is even");
  Require(!IsTopWordAllOnes(modulus), "the modulus's top word is all ones");
  for (const BIGNUM* operand : {factor, secret, addend}) {
    Require(BN_is_negative(operand) == 0 && BN_cmp(operand, modulus) < 0, "not reduced");
  }
  const Context context = NewContext();
  BN_MONT_CTX* montgomery = cache.Get(modulus, context.get()).montgomery();

  // A peer may choose the factor. For one with fewer words than the modulus, OpenSSL would use its
  // general multiplication, which compares the halves of the secret. Adding the modulus widens it.
  //
  // The sum is not reduced, which is safe. A Montgomery product is fully reduced if one operand is
  // below the modulus, as the secret is, and the other has no more words than the modulus. The sum
  // has no more: it adds at most a carry to the modulus's top word, which is not all ones.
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
