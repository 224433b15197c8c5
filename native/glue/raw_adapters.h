// Wrappers for the BN_* functions that Bind cannot use directly. Each wrapper has a signature that
// follows the rules in bind.h.
#pragma once

#include <openssl/crypto.h>
#include <openssl/err.h>

#include "glue/bind.h"

namespace bignumber {

// Macros, which have no address to bind.

inline int Mod(BIGNUM* result, const BIGNUM* a, const BIGNUM* m, BN_CTX* context) {
  return BN_mod(result, a, m, context);
}

inline int NumBytes(const BIGNUM* a) { return BN_num_bytes(a); }

// Functions that change their operand in place. The wrappers change a copy, and return that.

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
int ChangeByWord(BIGNUM* result, const BIGNUM* a, BN_ULONG w) {
  return Change(Check(BN_copy(result, a)), w);
}

// Functions that return a value, and use one special value to mean failure.

// OpenSSL returns all ones for failure, because no remainder can have that value.
inline BN_ULONG CheckRemainder(BN_ULONG remainder) {
  if (remainder == static_cast<BN_ULONG>(-1)) ThrowOpenSSLFailure("div by zero");
  return remainder;
}

inline int DivWord(BIGNUM* quotient, BIGNUM* remainder, const BIGNUM* a, BN_ULONG w) {
  return BN_set_word(remainder, CheckRemainder(BN_div_word(Check(BN_copy(quotient, a)), w)));
}

inline BN_ULONG ModWord(const BIGNUM* a, BN_ULONG w) { return CheckRemainder(BN_mod_word(a, w)); }

inline bool Reciprocal(BIGNUM* result, const BIGNUM* m, int bits, BN_CTX* context) {
  return BN_reciprocal(result, m, bits, context) != -1;
}

inline int Kronecker(const BIGNUM* a, const BIGNUM* b, BN_CTX* context) {
  const int symbol = BN_kronecker(a, b, context);
  Check(symbol != -2);
  return symbol;
}

inline int CheckPrime(const BIGNUM* candidate, BN_CTX* context) {
  const int is_prime = BN_check_prime(candidate, context, nullptr);
  Check(is_prime >= 0);
  return is_prime;
}

// Functions with an argument that the wrapper supplies, such as a Montgomery context.

template <auto Change>
int ConvertMontgomery(BIGNUM* result, const BIGNUM* a, const BIGNUM* m, BN_CTX* context) {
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

inline int GeneratePrime(BIGNUM* prime, int bits, int safe, OptionalNumber add,
                         OptionalNumber rem) {
  return BN_generate_prime_ex(prime, bits, safe, add.number, rem.number, nullptr);
}

inline const char* Version() { return OpenSSL_version(OPENSSL_VERSION); }

// Functions on bytes. Those that write fill the given array, and return the length written.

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

// Functions on text.

// Returns [value, characters consumed]. OpenSSL returns 0 both for a failure and for text with no
// digits. Only a failure adds an error to the queue.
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
