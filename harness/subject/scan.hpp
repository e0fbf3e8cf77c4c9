// Finding where runs of a colour end. The whole canvas is searched after every call, so this is
// the harness's hottest loop.
#pragma once

#include <cstddef>
#include <cstdint>

namespace rastercheck {

/// How many of the first `count` pixels equal `value` before one differs.
inline std::size_t count_equal(const std::uint32_t* pixels, std::size_t count,
                               std::uint32_t value) {
  constexpr std::size_t block = 16;
  std::size_t at = 0;
  for (; at + block <= count; at += block) {
    std::uint32_t difference = 0;
    for (std::size_t i = 0; i < block; ++i) difference |= pixels[at + i] ^ value;
    if (difference != 0) break;
  }
  while (at < count && pixels[at] == value) ++at;
  return at;
}

/// How many of the first `count` pixels differ from `value` before one equals it.
inline std::size_t count_different(const std::uint32_t* pixels, std::size_t count,
                                   std::uint32_t value) {
  std::size_t at = 0;
  while (at < count && pixels[at] != value) ++at;
  return at;
}

}  // namespace rastercheck
