// The benchmark's contender "C": what a C++ game server does, on the same OpenSSL.
#include <napi.h>

#include <algorithm>
#include <atomic>
#include <cstddef>

#include "loop.h"
#include "number.h"

namespace baseline {
namespace {

struct Power {
  explicit Power(const Napi::CallbackInfo& info)
      : base(Read(Field(info, "base"))),
        exponent(Read(Field(info, "exponent"))),
        modulus(Read(Field(info, "modulus"))) {}
  [[nodiscard]] Bytes Output(const Number& result, bool is_last) const {
    return is_last ? Write(result, BN_num_bytes(modulus.get())) : Bytes();
  }
  Number base;
  Number exponent;
  Number modulus;
};

Napi::Value ModExp(const Napi::CallbackInfo& info) {
  const Power power(info);
  return Repeat(info, [&](bool is_last) {
    return power.Output(Modular<BN_mod_exp>(power.base, power.exponent, power.modulus), is_last);
  });
}

// The "floor", which is the least time that a constant-time modExp can take: only OpenSSL's
// routine, with all setup done beforehand. In a batch, a pair counts as two jobs.
template <bool Paired, int JobsPerCall = 1>
Napi::Value Floor(const Napi::CallbackInfo& info) {
  const Power power(info);
  const BIGNUM* a = power.base.get();
  const BIGNUM* e = power.exponent.get();
  const BIGNUM* m = power.modulus.get();
  return OnThreads(info, [&](std::atomic<int>& left, Bytes& last) {
    const Number result = Zero();
    const Number twin = Zero();
    const Context context(Must(BN_CTX_new()));
    const Owner<BN_MONT_CTX, BN_MONT_CTX_free> mont(Must(BN_MONT_CTX_new()));
    Must(BN_MONT_CTX_set(mont.get(), m, context.get()));
    for (int job = left.fetch_sub(JobsPerCall); job > 0; job = left.fetch_sub(JobsPerCall)) {
      Must(Paired ? BN_mod_exp_mont_consttime_x2(result.get(), a, e, m, mont.get(), twin.get(), a,
                                                 e, m, mont.get(), context.get())
                  : BN_mod_exp_mont_consttime(result.get(), a, e, m, context.get(), mont.get()));
      if (job <= JobsPerCall) last = power.Output(result, true);
    }
  });
}

// The server's arithmetic. It draws a key, to include that cost, but then uses the fixed b, because
// the client's proof is valid only for that one.
struct Server {
  explicit Server(const Napi::CallbackInfo& info)
      : N(Read(Field(info, "N"))),
        g(Read(Field(info, "g"))),
        k(Read(Field(info, "k"))),
        b(Read(Field(info, "b"))) {}
  [[nodiscard]] Number PublicKey(const Number& v) const {
    Must(BN_rand(Zero().get(), BN_num_bits(b.get()), BN_RAND_TOP_ANY, BN_RAND_BOTTOM_ANY));
    return Modular<BN_mod_add>(Modular<BN_mod_mul>(k, v, N), Modular<BN_mod_exp>(g, b, N), N);
  }
  [[nodiscard]] Number Secret(const Number& A, const Number& v, const Number& u) const {
    return Modular<BN_mod_exp>(Modular<BN_mod_mul>(A, Modular<BN_mod_exp>(v, u, N), N), b, N);
  }
  Number N;
  Number g;
  Number k;
  Number b;
};

Bytes SessionKey(const Bytes& S) {
  size_t start = std::find_if(S.begin(), S.end(), [](auto byte) { return byte != 0; }) - S.begin();
  start += start % 2;
  Bytes K(40);
  for (size_t parity = 0; parity < 2; parity++) {
    Bytes half((S.size() - start) / 2);
    for (size_t i = 0; i < half.size(); i++) half[i] = S[start + 2 * i + parity];
    const Bytes digest = Hash(EVP_sha1(), {half});
    for (size_t i = 0; i < digest.size(); i++) K[2 * i + parity] = digest[i];
  }
  return K;
}

Napi::Value ClassicLogin(const Napi::CallbackInfo& info) {
  const Server server(info);
  const Bytes name = Field(info, "name");
  const Bytes salt = Field(info, "salt");
  const Bytes verifier = Field(info, "verifier");
  const Bytes A = Field(info, "A");
  Bytes group_hash = Hash(EVP_sha1(), {Write(server.N, 32, true)});
  const Bytes hash_of_g = Hash(EVP_sha1(), {Write(server.g, 1)});
  for (size_t i = 0; i < group_hash.size(); i++) group_hash[i] ^= hash_of_g[i];

  return Repeat(info, [&](bool /*is_last*/) {
    const Number v = Read(verifier, true);
    const Bytes B = Write(server.PublicKey(v), 32, true);
    const Number u = Read(Hash(EVP_sha1(), {A, B}), true);
    const Bytes K = SessionKey(Write(server.Secret(Read(A, true), v, u), 32, true));
    const Bytes M1 = Hash(EVP_sha1(), {group_hash, Hash(EVP_sha1(), {name}), salt, A, B, K});
    return Hash(EVP_sha1(), {A, M1, K});
  });
}

Napi::Value BattleNetLogin(const Napi::CallbackInfo& info) {
  const Server server(info);
  const Bytes verifier = Field(info, "verifier");
  const Number A = Read(Field(info, "A"));
  const int width = BN_num_bytes(server.N.get());
  const auto with_sign = [](const Number& n) { return Write(n, BN_num_bits(n.get()) / 8 + 1); };

  return Repeat(info, [&](bool /*is_last*/) {
    const Number v = Read(verifier, true);
    const Number B = server.PublicKey(v);
    const Number S =
        server.Secret(A, v, Read(Hash(EVP_sha256(), {Write(A, width), Write(B, width)})));
    const Number M1 = Read(Hash(EVP_sha256(), {with_sign(A), with_sign(B), with_sign(S)}));
    return Hash(EVP_sha256(), {with_sign(A), with_sign(M1), with_sign(S)});
  });
}

Napi::Object Init(Napi::Env env, Napi::Object exports) {
  exports.Set("modExp", Napi::Function::New<ModExp>(env));
  exports.Set("ladder", Napi::Function::New<Floor<false>>(env));
  exports.Set("paired", Napi::Function::New<Floor<true>>(env));
  exports.Set("pairedBatch", Napi::Function::New<Floor<true, 2>>(env));
  exports.Set("classicLogin", Napi::Function::New<ClassicLogin>(env));
  exports.Set("battleNetLogin", Napi::Function::New<BattleNetLogin>(env));
  return exports;
}

}  // namespace

NODE_API_MODULE(baseline, Init)

}  // namespace baseline
