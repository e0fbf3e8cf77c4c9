#include "support/os/memory_use.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <fstream>

#include "support/os/memory.hpp"

namespace rastercheck::internal {
namespace {

std::uint64_t room_under(decltype(RLIMIT_AS) resource, std::uint64_t used) {
  rlimit limit{RLIM_INFINITY, RLIM_INFINITY};
  getrlimit(resource, &limit);
  return limit.rlim_cur - std::min<std::uint64_t>(limit.rlim_cur, used);
}

/// The limits are this process's. This allocates nothing, so it works when memory has run out.
MemoryUse read_memory_use(const char* statm) {
  std::array<char, 160> text{};
  const std::ptrdiff_t length = Descriptor(open(statm, O_RDONLY | O_CLOEXEC)).read_some(text);
  if (length <= 0) return {};
  const char* at = text.data();
  const char* const end = at + length;
  std::array<std::uint64_t, 6> pages{};  // Size, resident, shared, text, unused, data.
  for (std::uint64_t& count : pages) {
    if (at < end) at = std::from_chars(at, end, count).ptr + 1;
  }
  const std::uint64_t allocated = pages[5] * page_bytes();
  return {
      allocated, pages[1] * page_bytes(),
      std::min(room_under(RLIMIT_AS, pages[0] * page_bytes()), room_under(RLIMIT_DATA, allocated))};
}

}  // namespace

MemoryUse own_memory_use() { return read_memory_use("/proc/self/statm"); }

std::uint64_t resident_with_children(ProcessId process) {
  std::uint64_t bytes = read_memory_use(fmt::format("/proc/{}/statm", process).c_str()).resident;
  std::ifstream children(fmt::format("/proc/{0}/task/{0}/children", process));
  for (ProcessId child = 0; children >> child;) bytes += resident_with_children(child);
  return bytes;
}

}  // namespace rastercheck::internal
