// An addon with which wiping.mjs searches memory. It is also preloaded, to replace malloc and free.
// It records every block and frees none, so a secret that was freed without wiping can be found.
#include <malloc.h>
#include <napi.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace {

std::array<std::string_view, 1U << 22U> blocks;
std::atomic<size_t> block_count;

void* Record(void* block, size_t size) {
  if (block != nullptr) blocks.at(block_count++) = {static_cast<char*>(block), size};
  return block;
}

// The bytes to look for. They are passed as a bigint and kept in static memory, because the search
// would find a copy in a Buffer, on the heap or on the stack.
std::string_view Wanted(Napi::Value bigint) {
  static std::array<uint64_t, 8> words;
  size_t size = words.size();
  int sign = 0;
  bigint.As<Napi::BigInt>().ToWords(&sign, &size, words.data());
  return {reinterpret_cast<char*>(words.data()), std::min(size, words.size()) * sizeof(uint64_t)};
}

bool Holds(std::string_view memory, std::string_view wanted) {
  // Another thread may be in the middle of recording a block.
  if (memory.data() == nullptr) return false;
  return memmem(memory.data(), memory.size(), wanted.data(), wanted.size()) != nullptr;
}

// inHeap(bigint): how many blocks, freed or not, hold its little-endian bytes.
Napi::Value InHeap(const Napi::CallbackInfo& call) {
  const std::string_view wanted = Wanted(call[0]);
  const auto count = std::count_if(blocks.begin(), blocks.begin() + block_count,
                                   [&](std::string_view block) { return Holds(block, wanted); });
  return Napi::Number::New(call.Env(), static_cast<double>(count));
}

constexpr size_t kStackBytes = 1U << 16U;

// Keeps the compiler from removing an array that nothing reads.
void Keep(const char* array) { asm volatile("" : : "r"(array) : "memory"); }

// Runs `work` kStackBytes deeper in the stack, so that the search's own calls do not overwrite what
// `work` leaves there. Returns the stack address at which `work` started.
__attribute__((noinline)) uintptr_t RunDeep(const Napi::Function& work) {
  std::array<char, kStackBytes> gap{};
  work.Call({});
  Keep(gap.data());
  return reinterpret_cast<uintptr_t>(__builtin_frame_address(0)) - kStackBytes;
}

__attribute__((noinline)) void ClearStack() {
  std::array<char, 3 * kStackBytes> zeros{};
  Keep(zeros.data());
}

// onStackAfter(work, bigint): whether `work` leaves those bytes on the stack.
Napi::Value OnStackAfter(const Napi::CallbackInfo& call) {
  ClearStack();
  const uintptr_t start = RunDeep(call[0].As<Napi::Function>());
  const auto* used = reinterpret_cast<const char*>(start - kStackBytes);  // NOLINT(*int-to-ptr)
  return Napi::Boolean::New(call.Env(), Holds({used, kStackBytes}, Wanted(call[1])));
}

Napi::Object Init(Napi::Env env, Napi::Object exports) {
  exports["inHeap"] = Napi::Function::New(env, InHeap);
  exports["onStackAfter"] = Napi::Function::New(env, OnStackAfter);
  return exports;
}

}  // namespace

// NOLINTBEGIN: these are the C library's names.
extern "C" {
void* __libc_malloc(size_t size);
void* __libc_calloc(size_t count, size_t size);

void* malloc(size_t size) noexcept { return Record(__libc_malloc(size), size); }

void* calloc(size_t count, size_t size) noexcept {
  return Record(__libc_calloc(count, size), count * size);
}

void* realloc(void* old, size_t size) noexcept {
  void* block = malloc(size);
  if (old != nullptr && block != nullptr)
    std::memcpy(block, old, std::min(size, malloc_usable_size(old)));
  return block;
}

void free(void*) noexcept {}
}
// NOLINTEND

NODE_API_MODULE(heap, Init)
