#pragma once

#include <sys/mman.h>
#include <rastercheck/error.hpp>

#include <memory>
#include <new>

namespace rastercheck {

/// A value that this process and the children it forks from now on all see.
template <typename Value>
std::shared_ptr<Value> make_process_shared() {
  static_assert(std::is_trivially_destructible_v<Value>);
  void* memory =
      mmap(nullptr, sizeof(Value), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw Error("cannot map memory to share with a worker");
  return {new (memory) Value{}, [](Value* value) { munmap(value, sizeof(Value)); }};
}

}  // namespace rastercheck
