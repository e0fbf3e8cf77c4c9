// Finding where runs of a colour end. The whole canvas is searched after every case, so this is
// the harness's hottest loop.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace rastercheck::internal {

/// Whether `Count` pixels all equal `value`. Compilers do not vectorise the plain loop.
template <std::size_t Count>
bool all_equal(const std::uint32_t* pixels, std::uint32_t value) {
  using Four = std::uint32_t __attribute__((vector_size(16)));
  Four difference{};
#pragma GCC unroll 16
  for (std::size_t i = 0; i < Count; i += 4) {
    Four four;
    std::memcpy(&four, pixels + i, sizeof four);
    difference |= four ^ value;
  }
  const auto halves = std::bit_cast<std::array<std::uint64_t, 2>>(difference);
  return (halves[0] | halves[1]) == 0;
}

/// The same for a long run, which the C library compares with the widest vectors that there are.
inline bool all_equal(const std::uint32_t* pixels, std::size_t count, std::uint32_t value) {
  constexpr std::size_t period = 16;
  if (count < period)
    return static_cast<std::size_t>(std::count(pixels, pixels + count, value)) == count;
  return all_equal<period>(pixels, value) &&
         std::memcmp(pixels, pixels + period, (count - period) * sizeof value) == 0;
}

/// How many of the first `count` pixels equal `value` before one differs.
inline std::size_t count_equal(const std::uint32_t* pixels, std::size_t count,
                               std::uint32_t value) {
  std::size_t at = 0;
  constexpr std::size_t long_run = 512;
  while (at + 32 <= count && all_equal<32>(pixels + at, value)) {
    at += 32;
    while (at % long_run == 0 && at + long_run <= count && all_equal(pixels + at, long_run, value))
      at += long_run;
  }
  while (at + 4 <= count && all_equal<4>(pixels + at, value)) at += 4;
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

}  // namespace rastercheck::internal
