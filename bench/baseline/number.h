// Big numbers as a C++ game server uses them: a BIGNUM for each value, and a new BN_CTX for each
// operation. It shares no code with the addon that it is measured against.
#pragma once

#include <openssl/bn.h>
#include <openssl/evp.h>

#include <cstdlib>
#include <initializer_list>
#include <memory>
#include <vector>

namespace baseline {

using Bytes = std::vector<unsigned char>;

template <typename Result>
Result Must(Result result) {
  if (!result) std::abort();
  return result;
}

template <typename Object, void (*Free)(Object*)>
struct Deleter {
  void operator()(Object* object) const { Free(object); }
};

template <typename Object, void (*Free)(Object*)>
using Owner = std::unique_ptr<Object, Deleter<Object, Free>>;

using Number = Owner<BIGNUM, BN_free>;
using Context = Owner<BN_CTX, BN_CTX_free>;

inline Number Zero() { return Number(Must(BN_new())); }

inline Number Read(const Bytes& bytes, bool little_endian = false) {
  const auto read = little_endian ? BN_lebin2bn : BN_bin2bn;
  return Number(Must(read(bytes.data(), static_cast<int>(bytes.size()), nullptr)));
}

inline Bytes Write(const Number& number, int size, bool little_endian = false) {
  Bytes bytes(size);
  Must((little_endian ? BN_bn2lebinpad : BN_bn2binpad)(number.get(), bytes.data(), size) >= 0);
  return bytes;
}

// Runs BN_mod_exp, BN_mod_mul or BN_mod_add.
template <auto Operation>
Number Modular(const Number& a, const Number& b, const Number& modulus) {
  Number result = Zero();
  const Context context(Must(BN_CTX_new()));
  Must(Operation(result.get(), a.get(), b.get(), modulus.get(), context.get()));
  return result;
}

inline Bytes Hash(const EVP_MD* algorithm, std::initializer_list<Bytes> parts) {
  const Owner<EVP_MD_CTX, EVP_MD_CTX_free> context(Must(EVP_MD_CTX_new()));
  Bytes digest(EVP_MD_get_size(algorithm));
  Must(EVP_DigestInit_ex(context.get(), algorithm, nullptr));
  for (const Bytes& part : parts) Must(EVP_DigestUpdate(context.get(), part.data(), part.size()));
  Must(EVP_DigestFinal_ex(context.get(), digest.data(), nullptr));
  return digest;
}

}  // namespace baseline
