// The list of OpenSSL functions that the raw binding exports, grouped by subject.
#include "glue/raw_functions.h"

#include "glue/bind.h"
#include "glue/raw_adapters.h"

namespace bignumber {

void AddRawFunctions(Exports& exports) {
  exports.Add<Bind<BN_add>>("BN_add");
  exports.Add<Bind<BN_sub>>("BN_sub");
  exports.Add<Bind<BN_uadd>>("BN_uadd");
  exports.Add<Bind<BN_usub>>("BN_usub");
  exports.Add<Bind<BN_mul>>("BN_mul");
  exports.Add<Bind<BN_sqr>>("BN_sqr");
  exports.Add<Bind<BN_div>>("BN_div");
  exports.Add<Bind<Mod>>("BN_mod");
  exports.Add<Bind<BN_nnmod>>("BN_nnmod");
  exports.Add<Bind<Reciprocal>>("BN_reciprocal");
  exports.Add<Bind<BN_exp>>("BN_exp");
  exports.Add<Bind<BN_gcd>>("BN_gcd");
  exports.Add<Bind<SetNegative>>("BN_set_negative");

  exports.Add<Bind<BN_cmp>>("BN_cmp");
  exports.Add<Bind<BN_ucmp>>("BN_ucmp");
  exports.Add<Bind<BN_is_zero>>("BN_is_zero");
  exports.Add<Bind<BN_is_one>>("BN_is_one");
  exports.Add<Bind<BN_is_negative>>("BN_is_negative");
  exports.Add<Bind<BN_is_odd>>("BN_is_odd");

  exports.Add<Bind<BN_num_bits>>("BN_num_bits");
  exports.Add<Bind<NumBytes>>("BN_num_bytes");
  exports.Add<Bind<BN_lshift>>("BN_lshift");
  exports.Add<Bind<BN_rshift>>("BN_rshift");
  exports.Add<Bind<BN_lshift1>>("BN_lshift1");
  exports.Add<Bind<BN_rshift1>>("BN_rshift1");
  exports.Add<Bind<BN_is_bit_set>>("BN_is_bit_set");
  exports.Add<Bind<ChangeBits<BN_set_bit>>>("BN_set_bit");
  exports.Add<Bind<ChangeBits<BN_clear_bit>>>("BN_clear_bit");
  exports.Add<Bind<ChangeBits<BN_mask_bits>>>("BN_mask_bits");

  exports.Add<Bind<BN_set_word>>("BN_set_word");
  exports.Add<Bind<BN_get_word>>("BN_get_word");
  exports.Add<Bind<ChangeByWord<BN_add_word>>>("BN_add_word");
  exports.Add<Bind<ChangeByWord<BN_sub_word>>>("BN_sub_word");
  exports.Add<Bind<ChangeByWord<BN_mul_word>>>("BN_mul_word");
  exports.Add<Bind<DivWord>>("BN_div_word");
  exports.Add<Bind<ModWord>>("BN_mod_word");
  exports.Add<Bind<BN_is_word>>("BN_is_word");
  exports.Add<Bind<BN_abs_is_word>>("BN_abs_is_word");
  exports.Add<Bind<BN_num_bits_word>>("BN_num_bits_word");

  exports.Add<Bind<BN_mod_add>>("BN_mod_add");
  exports.Add<Bind<BN_mod_sub>>("BN_mod_sub");
  exports.Add<Bind<BN_mod_mul>>("BN_mod_mul");
  exports.Add<Bind<BN_mod_sqr>>("BN_mod_sqr");
  exports.Add<Bind<BN_mod_lshift>>("BN_mod_lshift");
  exports.Add<Bind<BN_mod_lshift1>>("BN_mod_lshift1");
  exports.Add<Bind<BN_mod_inverse>>("BN_mod_inverse");
  exports.Add<Bind<BN_mod_sqrt>>("BN_mod_sqrt");
  exports.Add<Bind<Kronecker>>("BN_kronecker");

  exports.Add<Bind<BN_mod_add_quick>>("BN_mod_add_quick");
  exports.Add<Bind<BN_mod_sub_quick>>("BN_mod_sub_quick");
  exports.Add<Bind<BN_mod_lshift_quick>>("BN_mod_lshift_quick");
  exports.Add<Bind<BN_mod_lshift1_quick>>("BN_mod_lshift1_quick");
  exports.Add<Bind<ConvertMontgomery<BN_to_montgomery>>>("BN_to_montgomery");
  exports.Add<Bind<ConvertMontgomery<BN_from_montgomery>>>("BN_from_montgomery");
  exports.Add<Bind<MulMontgomery>>("BN_mod_mul_montgomery");

  exports.Add<Bind<BN_mod_exp>>("BN_mod_exp");
  exports.Add<Bind<BN_mod_exp_mont>>("BN_mod_exp_mont");
  exports.Add<Bind<BN_mod_exp_mont_word>>("BN_mod_exp_mont_word");
  exports.Add<Bind<BN_mod_exp_mont_consttime>>("BN_mod_exp_mont_consttime");
  exports.Add<Bind<BN_mod_exp_mont_consttime_x2>>("BN_mod_exp_mont_consttime_x2");
  exports.Add<Bind<BN_mod_exp_recp>>("BN_mod_exp_recp");
  exports.Add<Bind<BN_mod_exp_simple>>("BN_mod_exp_simple");
  exports.Add<Bind<BN_mod_exp2_mont>>("BN_mod_exp2_mont");

  exports.Add<Bind<FromBytes<BN_bin2bn>>>("BN_bin2bn");
  exports.Add<Bind<FromBytes<BN_lebin2bn>>>("BN_lebin2bn");
  exports.Add<Bind<FromBytes<BN_native2bn>>>("BN_native2bn");
  exports.Add<Bind<FromBytes<BN_mpi2bn>>>("BN_mpi2bn");
  exports.Add<Bind<ToPadded<BN_bn2binpad>>>("BN_bn2binpad");
  exports.Add<Bind<ToPadded<BN_bn2lebinpad>>>("BN_bn2lebinpad");
  exports.Add<Bind<ToPadded<BN_bn2nativepad>>>("BN_bn2nativepad");
  exports.Add<Bind<ToBin>>("BN_bn2bin");
  exports.Add<Bind<ToMpi>>("BN_bn2mpi");

  exports.Add<FromText<BN_hex2bn>>("BN_hex2bn");
  exports.Add<FromText<BN_dec2bn>>("BN_dec2bn");
  exports.Add<Bind<FromAscii>>("BN_asc2bn");
  exports.Add<Bind<BN_bn2hex>>("BN_bn2hex");
  exports.Add<Bind<BN_bn2dec>>("BN_bn2dec");

  exports.Add<Bind<BN_rand>>("BN_rand");
  exports.Add<Bind<BN_priv_rand>>("BN_priv_rand");
  exports.Add<Bind<BN_rand_range>>("BN_rand_range");
  exports.Add<Bind<BN_priv_rand_range>>("BN_priv_rand_range");
  exports.Add<Bind<CheckPrime>>("BN_check_prime");
  exports.Add<Bind<GeneratePrime>>("BN_generate_prime_ex");
  exports.Add<Bind<BN_security_bits>>("BN_security_bits");

  exports.Add<Bind<NistMod<BN_nist_mod_192, BN_get0_nist_prime_192>>>("BN_nist_mod_192");
  exports.Add<Bind<NistMod<BN_nist_mod_224, BN_get0_nist_prime_224>>>("BN_nist_mod_224");
  exports.Add<Bind<NistMod<BN_nist_mod_256, BN_get0_nist_prime_256>>>("BN_nist_mod_256");
  exports.Add<Bind<NistMod<BN_nist_mod_384, BN_get0_nist_prime_384>>>("BN_nist_mod_384");
  exports.Add<Bind<NistMod<BN_nist_mod_521, BN_get0_nist_prime_521>>>("BN_nist_mod_521");
  exports.Add<Bind<BN_get0_nist_prime_192>>("BN_get0_nist_prime_192");
  exports.Add<Bind<BN_get0_nist_prime_224>>("BN_get0_nist_prime_224");
  exports.Add<Bind<BN_get0_nist_prime_256>>("BN_get0_nist_prime_256");
  exports.Add<Bind<BN_get0_nist_prime_384>>("BN_get0_nist_prime_384");
  exports.Add<Bind<BN_get0_nist_prime_521>>("BN_get0_nist_prime_521");
  exports.Add<Bind<BN_get_rfc2409_prime_768>>("BN_get_rfc2409_prime_768");
  exports.Add<Bind<BN_get_rfc2409_prime_1024>>("BN_get_rfc2409_prime_1024");
  exports.Add<Bind<BN_get_rfc3526_prime_1536>>("BN_get_rfc3526_prime_1536");
  exports.Add<Bind<BN_get_rfc3526_prime_2048>>("BN_get_rfc3526_prime_2048");
  exports.Add<Bind<BN_get_rfc3526_prime_3072>>("BN_get_rfc3526_prime_3072");
  exports.Add<Bind<BN_get_rfc3526_prime_4096>>("BN_get_rfc3526_prime_4096");
  exports.Add<Bind<BN_get_rfc3526_prime_6144>>("BN_get_rfc3526_prime_6144");
  exports.Add<Bind<BN_get_rfc3526_prime_8192>>("BN_get_rfc3526_prime_8192");

  exports.Add<Bind<Version>>("OpenSSL_version");
}

}  // namespace bignumber
