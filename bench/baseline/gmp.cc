// The benchmark's GMP contenders, mpz_powm and mpz_powm_sec.
#include <gmpxx.h>
#include <napi.h>

#include "loop.h"

namespace baseline {
namespace {

mpz_class Integer(const Napi::CallbackInfo& info, const char* name) {
  const Bytes bytes = Field(info, name);
  mpz_class integer;
  mpz_import(integer.get_mpz_t(), bytes.size(), 1, 1, 0, 0, bytes.data());
  return integer;
}

template <auto Power>
Napi::Value Loop(const Napi::CallbackInfo& info) {
  const mpz_class base = Integer(info, "base");
  const mpz_class exponent = Integer(info, "exponent");
  const mpz_class modulus = Integer(info, "modulus");
  mpz_class result;
  return Repeat(info, [&](bool is_last) {
    Power(result.get_mpz_t(), base.get_mpz_t(), exponent.get_mpz_t(), modulus.get_mpz_t());
    if (!is_last) return Bytes();
    Bytes bytes((mpz_sizeinbase(result.get_mpz_t(), 2) + 7) / 8);
    mpz_export(bytes.data(), nullptr, 1, 1, 0, 0, result.get_mpz_t());
    return bytes;
  });
}

Napi::Object Init(Napi::Env env, Napi::Object exports) {
  exports.Set("powm", Napi::Function::New<Loop<mpz_powm>>(env));
  exports.Set("powmSec", Napi::Function::New<Loop<mpz_powm_sec>>(env));
  return exports;
}

}  // namespace

NODE_API_MODULE(gmp, Init)

}  // namespace baseline
