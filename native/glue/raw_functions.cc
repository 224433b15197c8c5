#include "glue/raw_functions.h"

#include <openssl/err.h>

#include "glue/bind.h"

namespace bignumber {
namespace {

// Adapters for what Bind cannot take as it is: macros, changes in place, and results that are a
// value and a status in one.

int Mod(BIGNUM* result, const BIGNUM* a, const BIGNUM* m, BN_CTX* context) {
  return BN_mod(result, a, m, context);
}

int NumBytes(const BIGNUM* a) { return BN_num_bytes(a); }

bool SetNegative(BIGNUM* result, const BIGNUM* a, int negative) {
  BN_set_negative(Check(BN_copy(result, a)), negative);
  return true;
}

template <auto Change>
bool ChangeBit(BIGNUM* result, const BIGNUM* a, int bit) {
  if (Change(Check(BN_copy(result, a)), bit) == 0) ThrowOpenSSLFailure("bit out of range");
  return true;
}

int Kronecker(const BIGNUM* a, const BIGNUM* b, BN_CTX* context) {
  const int symbol = BN_kronecker(a, b, context);
  Check(symbol != -2);
  return symbol;
}

int CheckPrime(const BIGNUM* candidate, BN_CTX* context) {
  const int verdict = BN_check_prime(candidate, context, nullptr);
  Check(verdict >= 0);
  return verdict;
}

int GeneratePrime(BIGNUM* prime, int bits, int safe) {
  return BN_generate_prime_ex(prime, bits, safe, nullptr, nullptr, nullptr);
}

template <auto Read>
BIGNUM* FromBytes(BIGNUM* result, Bytes source) {
  return Read(source.data, source.size, result);
}

template <auto Write>
int ToBytes(const BIGNUM* a, Bytes target) {
  // An empty array may have no address, and OpenSSL 3.0 hands the address to memset.
  unsigned char spare = 0;
  const int written = Write(a, target.size == 0 ? &spare : target.data, target.size);
  if (written < 0) ThrowOpenSSLFailure("buffer too small");
  return written;
}

// Gives [value, characters consumed]. OpenSSL answers 0 to text with no digit, which is no failure.
template <auto Parse>
Napi::Value FromText(Call& call) {
  const char* text = call.NextText();
  BIGNUM* value = call.NewOutput();
  ERR_clear_error();
  const int consumed = Parse(&value, text);
  Check(consumed > 0 || ERR_peek_last_error() == 0);
  return NewArray(call.env(), {call.Outputs(), ToValue(call.env(), consumed)});
}

}  // namespace

void AddRawFunctions(Exports& exports) {
  exports.Add<Bind<BN_add>>("BN_add");
  exports.Add<Bind<BN_sub>>("BN_sub");
  exports.Add<Bind<BN_mul>>("BN_mul");
  exports.Add<Bind<BN_div>>("BN_div");
  exports.Add<Bind<Mod>>("BN_mod");
  exports.Add<Bind<BN_nnmod>>("BN_nnmod");
  exports.Add<Bind<BN_exp>>("BN_exp");
  exports.Add<Bind<BN_gcd>>("BN_gcd");
  exports.Add<Bind<SetNegative>>("BN_set_negative");

  exports.Add<Bind<BN_mod_add>>("BN_mod_add");
  exports.Add<Bind<BN_mod_sub>>("BN_mod_sub");
  exports.Add<Bind<BN_mod_mul>>("BN_mod_mul");
  exports.Add<Bind<BN_mod_exp>>("BN_mod_exp");
  exports.Add<Bind<BN_mod_exp_mont_consttime>>("BN_mod_exp_mont_consttime");
  exports.Add<Bind<BN_mod_inverse>>("BN_mod_inverse");
  exports.Add<Bind<BN_mod_sqrt>>("BN_mod_sqrt");
  exports.Add<Bind<Kronecker>>("BN_kronecker");

  exports.Add<Bind<BN_cmp>>("BN_cmp");
  exports.Add<Bind<BN_is_zero>>("BN_is_zero");
  exports.Add<Bind<BN_is_negative>>("BN_is_negative");
  exports.Add<Bind<BN_is_odd>>("BN_is_odd");

  exports.Add<Bind<BN_num_bits>>("BN_num_bits");
  exports.Add<Bind<NumBytes>>("BN_num_bytes");
  exports.Add<Bind<BN_lshift>>("BN_lshift");
  exports.Add<Bind<BN_rshift>>("BN_rshift");
  exports.Add<Bind<BN_is_bit_set>>("BN_is_bit_set");
  exports.Add<Bind<ChangeBit<BN_set_bit>>>("BN_set_bit");
  exports.Add<Bind<ChangeBit<BN_clear_bit>>>("BN_clear_bit");

  exports.Add<Bind<BN_set_word>>("BN_set_word");
  exports.Add<Bind<BN_get_word>>("BN_get_word");
  exports.Add<Bind<FromBytes<BN_bin2bn>>>("BN_bin2bn");
  exports.Add<Bind<FromBytes<BN_lebin2bn>>>("BN_lebin2bn");
  exports.Add<Bind<ToBytes<BN_bn2binpad>>>("BN_bn2binpad");
  exports.Add<Bind<ToBytes<BN_bn2lebinpad>>>("BN_bn2lebinpad");
  exports.Add<FromText<BN_hex2bn>>("BN_hex2bn");
  exports.Add<FromText<BN_dec2bn>>("BN_dec2bn");
  exports.Add<Bind<BN_bn2hex>>("BN_bn2hex");
  exports.Add<Bind<BN_bn2dec>>("BN_bn2dec");

  exports.Add<Bind<BN_rand>>("BN_rand");
  exports.Add<Bind<BN_rand_range>>("BN_rand_range");
  exports.Add<Bind<CheckPrime>>("BN_check_prime");
  exports.Add<Bind<GeneratePrime>>("BN_generate_prime_ex");
}

}  // namespace bignumber
