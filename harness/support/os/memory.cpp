#include "support/os/memory.hpp"

#include <dlfcn.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>
#include <ctime>
#include <rastercheck/error.hpp>

namespace rastercheck::internal {
namespace {

std::shared_ptr<std::byte> map_pages(std::size_t bytes, int protection, int flags, int file = -1) {
  void* memory =
      mmap(nullptr, bytes, protection, file < 0 ? flags | MAP_ANONYMOUS : flags, file, 0);
  if (memory == MAP_FAILED) return nullptr;
  return {static_cast<std::byte*>(memory), [bytes](std::byte* first) { munmap(first, bytes); }};
}

}  // namespace

std::size_t page_bytes() { return sysconf(_SC_PAGESIZE); }

std::shared_ptr<std::byte> reserve_addresses(std::size_t bytes) {
  return map_pages(bytes, PROT_NONE, MAP_PRIVATE | MAP_NORESERVE);
}

bool set_accessible(void* first, std::size_t bytes, bool accessible) {
  return mprotect(first, bytes, accessible ? PROT_READ | PROT_WRITE : PROT_NONE) == 0;
}

std::shared_ptr<std::byte> map_shared(std::size_t bytes) { return map_shared(Descriptor(), bytes); }

Descriptor make_memory_file(std::size_t bytes) {
  static int made = 0;
  const std::string name = "/rastercheck-" + std::to_string(getpid()) + "-" +
                           std::to_string(std::time(nullptr)) + "-" + std::to_string(++made);
  Descriptor file(shm_open(name.c_str(), O_RDWR | O_CREAT | O_EXCL, S_IRUSR | S_IWUSR));
  if (file.is_open()) shm_unlink(name.c_str());
  if (!file.is_open() || ftruncate(file.get(), static_cast<off_t>(bytes)) != 0)
    throw Error("cannot create memory to share with a worker");
  return file;
}

std::shared_ptr<std::byte> map_shared(const Descriptor& file, std::size_t bytes) {
  auto memory = map_pages(bytes, PROT_READ | PROT_WRITE, MAP_SHARED, file.get());
  if (!memory) throw Error("cannot map memory to share with a worker");
  return memory;
}

bool has_address_sanitizer() { return dlsym(RTLD_DEFAULT, "__asan_init") != nullptr; }

void set_poisoned(const void* first, std::size_t bytes, bool poisoned) {
  static void* const poison = dlsym(RTLD_DEFAULT, "__asan_poison_memory_region");
  static void* const unpoison = dlsym(RTLD_DEFAULT, "__asan_unpoison_memory_region");
  if (void* function = poisoned ? poison : unpoison)
    reinterpret_cast<void (*)(const void*, std::size_t)>(function)(first, bytes);
}

}  // namespace rastercheck::internal
