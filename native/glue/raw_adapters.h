// Signatures that Bind can take, for the BN_* functions whose own it cannot: macros, changes in
// place, contexts to set up, and results that are a value and a status in one.
#pragma once

#include <openssl/crypto.h>
#include <openssl/err.h>

#include "glue/bind.h"

namespace bignumber {

// Macros

inline int Mod(BIGNUM* result, const BIGNUM* a, const BIGNUM* m, BN_CTX* context) {
  return BN_mod(result, a, m, context);
}

inline int NumBytes(const BIGNUM* a) { return BN_num_bytes(a); }

// Changes in place

inline bool SetNegative(BIGNUM* result, const BIGNUM* a, int negative) {
  BN_set_negative(Check(BN_copy(result, a)), negative);
  return true;
}

template <auto Change>
bool ChangeBits(BIGNUM* result, const BIGNUM* a, int bit) {
  if (Change(Check(BN_copy(result, a)), bit) == 0) ThrowOpenSSLFailure("bit out of range");
  return true;
}

template <auto Change>
int WithWord(BIGNUM* result, const BIGNUM* a, BN_ULONG w) {
  return Change(Check(BN_copy(result, a)), w);
}

// A value and a status in one

// No remainder is all ones, so that stands for failure.
inline BN_ULONG Remainder(BN_ULONG remainder) {
  if (remainder == static_cast<BN_ULONG>(-1)) ThrowOpenSSLFailure("div by zero");
  return remainder;
}

inline int DivWord(BIGNUM* quotient, BIGNUM* remainder, const BIGNUM* a, BN_ULONG w) {
  return BN_set_word(remainder, Remainder(BN_div_word(Check(BN_copy(quotient, a)), w)));
}

inline BN_ULONG ModWord(const BIGNUM* a, BN_ULONG w) { return Remainder(BN_mod_word(a, w)); }

inline bool Reciprocal(BIGNUM* result, const BIGNUM* m, int bits, BN_CTX* context) {
  return BN_reciprocal(result, m, bits, context) != -1;
}

inline int Kronecker(const BIGNUM* a, const BIGNUM* b, BN_CTX* context) {
  const int symbol = BN_kronecker(a, b, context);
  Check(symbol != -2);
  return symbol;
}

inline int CheckPrime(const BIGNUM* candidate, BN_CTX* context) {
  const int verdict = BN_check_prime(candidate, context, nullptr);
  Check(verdict >= 0);
  return verdict;
}

// Arguments that JavaScript does not pass, or need not

template <auto Change>
int Convert(BIGNUM* result, const BIGNUM* a, const BIGNUM* m, BN_CTX* context) {
  return Change(result, a, NewMontgomeryContext(m, context).get(), context);
}

inline int MulMontgomery(BIGNUM* result, const BIGNUM* a, const BIGNUM* b, const BIGNUM* m,
                         BN_CTX* context) {
  return BN_mod_mul_montgomery(result, a, b, NewMontgomeryContext(m, context).get(), context);
}

template <auto Reduce, auto Prime>
int NistMod(BIGNUM* result, const BIGNUM* a, BN_CTX* context) {
  return Reduce(result, a, Prime(), context);
}

inline int GeneratePrime(BIGNUM* prime, int bits, int safe, Optional add, Optional rem) {
  return BN_generate_prime_ex(prime, bits, safe, add.number, rem.number, nullptr);
}

inline const char* Version() { return OpenSSL_version(OPENSSL_VERSION); }

// Bytes. A writer fills the array that it is given, and tells how many bytes it wrote.

template <auto Read>
BIGNUM* FromBytes(BIGNUM* result, Bytes source) {
  return Read(source.data, source.size, result);
}

template <auto Write>
int ToPadded(const BIGNUM* a, Bytes target) {
  const int written = Write(a, target.data, target.size);
  if (written < 0) ThrowOpenSSLFailure("buffer too small");
  return written;
}

inline int ToBin(const BIGNUM* a, Bytes target) {
  Require(BN_num_bytes(a) <= target.size, "too few bytes");
  return BN_bn2bin(a, target.data);
}

inline int ToMpi(const BIGNUM* a, Bytes target) {
  Require(BN_bn2mpi(a, nullptr) <= target.size, "too few bytes");
  return BN_bn2mpi(a, target.data);
}

// Text

// Gives [value, characters consumed]. OpenSSL answers 0 to text with no digit, which is no failure.
template <auto Parse>
Napi::Value FromText(Call& call) {
  const char* text = call.NextText();
  BIGNUM* value = call.NewOutput();
  const int consumed = Parse(&value, text);
  Check(consumed > 0 || ERR_peek_last_error() == 0);
  return NewArray(call.env(), {call.Outputs(), ToValue(call.env(), consumed)});
}

inline bool FromAscii(BIGNUM* result, const char* text) {
  if (BN_asc2bn(&result, text) == 0) ThrowOpenSSLFailure("no digits");
  return true;
}

}  // namespace bignumber
