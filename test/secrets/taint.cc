// An addon for constant-time.mjs, which runs under Valgrind's memcheck. Memcheck reports each
// branch and each address that depends on undefined memory, so this addon marks secrets as
// undefined. It does that in wrappers that Valgrind puts around Node's own functions, so the addon
// under test needs no change.
#include <napi.h>
#include <valgrind/memcheck.h>

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <vector>

// The first fields of OpenSSL's opaque BIGNUM.
struct Number {
  uint64_t* words;
  int size;
  int capacity;
  int is_negative;
};

// Valgrind's macros cast between pointers and integers, and make reserved names.
// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl*,performance-no-int-to-ptr,misc-const-correctness)
namespace {

std::vector<std::vector<uint64_t>> secrets;
unsigned errors_before = 0;
std::atomic<int> ladders, pairs, products, secret_results, skipped_zeros;

// Marks a result as defined. It goes to JavaScript as a bigint, which cannot hide its length, so
// the tracking ends here. First this counts the result if it did depend on a secret.
void MakePublic(const Number* result) {
  VALGRIND_MAKE_MEM_DEFINED(result, sizeof(*result));
  uint64_t undefined_bits = 0;
  if (result->size > 0) VALGRIND_GET_VBITS(result->words, &undefined_bits, sizeof(uint64_t));
  if (undefined_bits != 0) secret_results++;
  VALGRIND_MAKE_MEM_DEFINED(result->words, result->size * sizeof(uint64_t));
}

// start(...secrets): sets the bigints to treat as secret, and resets the counts.
void Start(const Napi::CallbackInfo& call) {
  secrets.clear();
  for (size_t i = 0; i < call.Length(); i++) {
    auto secret = call[i].As<Napi::BigInt>();
    size_t size = secret.WordCount();
    std::vector<uint64_t> words(size);
    int sign = 0;
    secret.ToWords(&sign, &size, words.data());
    VALGRIND_MAKE_MEM_DEFINED(words.data(), size * sizeof(uint64_t));
    secrets.push_back(words);
  }
  errors_before = VALGRIND_COUNT_ERRORS;
  ladders = pairs = products = secret_results = skipped_zeros = 0;
}

// counts(): the leaks and the OpenSSL calls since start().
Napi::Value Counts(const Napi::CallbackInfo& call) {
  Napi::Object counts = Napi::Object::New(call.Env());
  counts["leaks"] = VALGRIND_COUNT_ERRORS - errors_before;
  counts["ladders"] = ladders.load();
  counts["pairs"] = pairs.load();
  counts["products"] = products.load();
  counts["secretResults"] = secret_results.load();
  counts["skippedZeros"] = skipped_zeros.load();
  return counts;
}

Napi::Object Init(Napi::Env env, Napi::Object exports) {
  exports["start"] = Napi::Function::New(env, Start);
  exports["counts"] = Napi::Function::New(env, Counts);
  return exports;
}

}  // namespace

// "NONE" is Valgrind's name for the main executable, which is Node.
#define WRAP(function) extern "C" uintptr_t I_WRAP_SONAME_FNNAME_ZU(NONE, function)

// The top word stays defined, since a number's length in words is not secret.
WRAP(napi_get_value_bigint_words)
(napi_env env, napi_value value, int* sign, size_t* size, uint64_t* words) {
  OrigFn original;
  VALGRIND_GET_ORIG_FN(original);
  const size_t capacity = words == nullptr ? 0 : *size;
  int status = 0;
  CALL_FN_W_5W(status, original, env, value, sign, size, words);
  if (status != napi_ok || words == nullptr || *size > capacity) return status;
  const std::vector<uint64_t> read(words, words + *size);
  if (std::find(secrets.begin(), secrets.end(), read) != secrets.end())
    VALGRIND_MAKE_MEM_UNDEFINED(words, (*size - 1) * sizeof(uint64_t));
  return status;
}

// OpenSSL 3.5 adds a carry to each byte. It is always 0 here, but memcheck cannot tell, and marks
// the top word as undefined. So this gives each byte of the result the state of its source byte.
WRAP(BN_lebin2bn)(const unsigned char* bytes, int size, Number* result) {
  OrigFn original;
  VALGRIND_GET_ORIG_FN(original);
  // OpenSSL skips leading zero bytes, so the top byte must not be secret. That is checked here,
  // because with OpenSSL 3.5 a rule in openssl.supp would hide that branch.
  if (size > 0) VALGRIND_CHECK_MEM_IS_DEFINED(bytes + size - 1, 1);
  if (size > 0 && bytes[size - 1] == 0) skipped_zeros++;
  uintptr_t returned = 0;
  CALL_FN_W_WWW(returned, original, bytes, size, result);
  if (result == nullptr) return returned;
  const size_t result_bytes = result->size * sizeof(uint64_t);
  std::vector<unsigned char> undefined_bits(result_bytes);
  VALGRIND_GET_VBITS(bytes, undefined_bits.data(), std::min<size_t>(size, result_bytes));
  VALGRIND_SET_VBITS(result->words, undefined_bits.data(), result_bytes);
  return returned;
}

WRAP(BN_mod_exp_mont_consttime)(Number* result, void* a, void* p, void* m, void* ctx, void* mont) {
  OrigFn original;
  VALGRIND_GET_ORIG_FN(original);
  int status = 0;
  CALL_FN_W_6W(status, original, result, a, p, m, ctx, mont);
  ladders++;
  MakePublic(result);
  return status;
}

WRAP(BN_mod_exp_mont_consttime_x2)
(Number* r1, void* a1, void* p1, void* m1, void* mont1, Number* r2, void* a2, void* p2, void* m2,
 void* mont2, void* ctx) {
  OrigFn original;
  VALGRIND_GET_ORIG_FN(original);
  int status = 0;
  CALL_FN_W_11W(status, original, r1, a1, p1, m1, mont1, r2, a2, p2, m2, mont2, ctx);
  pairs++;
  MakePublic(r1);
  MakePublic(r2);
  return status;
}

WRAP(BN_mod_mul_montgomery)(void* result, void* a, void* b, void* mont, void* ctx) {
  OrigFn original;
  VALGRIND_GET_ORIG_FN(original);
  int status = 0;
  CALL_FN_W_5W(status, original, result, a, b, mont, ctx);
  products++;
  return status;
}

// The last step of the generator table, and of BN_mod_exp_mont.
WRAP(BN_from_montgomery)(Number* result, void* a, void* mont, void* ctx) {
  OrigFn original;
  VALGRIND_GET_ORIG_FN(original);
  int status = 0;
  CALL_FN_W_WWWW(status, original, result, a, mont, ctx);
  MakePublic(result);
  return status;
}

// The last step of multiplyAdd.
WRAP(BN_mod_add_quick)(Number* result, void* a, void* b, void* m) {
  OrigFn original;
  VALGRIND_GET_ORIG_FN(original);
  int status = 0;
  CALL_FN_W_WWWW(status, original, result, a, b, m);
  MakePublic(result);
  return status;
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl*,performance-no-int-to-ptr,misc-const-correctness)

NODE_API_MODULE(taint, Init)
