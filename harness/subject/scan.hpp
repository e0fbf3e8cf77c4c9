// Finding where runs of a colour end. The whole canvas is searched after every case, so this is
// the harness's hottest loop.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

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

/// How many of the first `count` pixels compare with `value` as `Equal` says, before one does not.
/// Sixteen are compared at a time, since a branch for each would be mispredicted at every end.
template <bool Equal>
std::size_t count_alike(const std::uint32_t* pixels, std::size_t count, std::uint32_t value) {
  std::size_t at = 0;
#ifdef __SSE2__
  for (; at + 16 <= count; at += 16) {
    const auto four = [&, wanted = _mm_set1_epi32(static_cast<int>(value))](int i) {
      return _mm_cmpeq_epi32(_mm_loadu_si128(reinterpret_cast<const __m128i*>(pixels + at) + i),
                             wanted);
    };
    const unsigned equal = _mm_movemask_epi8(
        _mm_packs_epi16(_mm_packs_epi32(four(0), four(1)), _mm_packs_epi32(four(2), four(3))));
    if (const unsigned others = Equal ? equal ^ 0xFFFF : equal; others != 0)
      return at + std::countr_zero(others);
  }
#endif
  while (at < count && (pixels[at] == value) == Equal) ++at;
  return at;
}

/// How many of the first `count` pixels equal `value` before one differs.
inline std::size_t count_equal(const std::uint32_t* pixels, std::size_t count,
                               std::uint32_t value) {
  constexpr std::size_t near = 128;  // The next row's run is usually within this.
  std::size_t at = count_alike<true>(pixels, std::min(count, near), value);
  if (at < near) return at;
  while (at + 64 <= count && all_equal<64>(pixels + at, value)) at += 64;
  return at + count_alike<true>(pixels + at, count - at, value);
}

}  // namespace rastercheck::internal
