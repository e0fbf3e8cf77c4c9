// The pixel loops. A vector holds neighbouring pixels of one row.
// Highway includes this file once for each instruction set, which is what the guard allows.
#if defined(TILED_PIXELS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef TILED_PIXELS_INL
#undef TILED_PIXELS_INL
#else
#define TILED_PIXELS_INL
#endif

#include <hwy/highway.h>

#include <algorithm>

#include "geometry.hpp"

HWY_BEFORE_NAMESPACE();
namespace tiled::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::CappedTag<std::uint32_t, 16> du;
constexpr hn::CappedTag<std::int32_t, 16> di;
constexpr hn::CappedTag<float, 16> df;
using Bits = hn::Vec<decltype(du)>;
using Ints = hn::Vec<decltype(di)>;
using Floats = hn::Vec<decltype(df)>;
constexpr int lanes = hn::MaxLanes(du);

/// Edge values in 32 bits, with the sign in the top one.
using EdgePlanes = std::array<Plane<std::uint32_t>, 3>;

/// A plane's values at the first `lanes` pixels of its first row.
HWY_INLINE Bits spread(const Plane<std::uint32_t>& plane) {
  return hn::Set(du, plane.value) + hn::Iota(du, 0) * hn::Set(du, plane.per_column);
}

HWY_INLINE Bits pack(Bits r, Bits g, Bits b, Bits a) {
  const auto join = [](std::uint32_t high_bits, Bits high, Bits low)
                        HWY_ATTR { return low ^ ((high ^ low) & hn::Set(du, high_bits)); };
  return join(0xFFFF0000, join(0xFF000000, a, b), hn::ShiftRight<16>(join(0xFF000000, g, r)));
}

/// Tests and shades a block of `rows` rows and at most `lanes` columns.
HWY_INLINE void draw_block(std::uint32_t* pixels, std::ptrdiff_t stride, int columns, int rows,
                           const EdgePlanes& edges, const ColorPlanes& colors) {
  const auto in_box = hn::Iota(di, 0) < hn::Set(di, columns);
  Bits e0 = spread(edges[0]);
  Bits e1 = spread(edges[1]);
  Bits e2 = spread(edges[2]);
  Bits r = spread(colors[0]);
  Bits g = spread(colors[1]);
  Bits b = spread(colors[2]);
  Bits a = spread(colors[3]);
  for (; rows > 0; --rows, pixels += stride) {
    const auto inside = hn::And(in_box, hn::BitCast(di, e0 | e1 | e2) > hn::Set(di, -1));
    hn::BlendedStore(pack(r, g, b, a), hn::RebindMask(du, inside), du, pixels);
    e0 += hn::Set(du, edges[0].per_row);
    e1 += hn::Set(du, edges[1].per_row);
    e2 += hn::Set(du, edges[2].per_row);
    r += hn::Set(du, colors[0].per_row);
    g += hn::Set(du, colors[1].per_row);
    b += hn::Set(du, colors[2].per_row);
    a += hn::Set(du, colors[3].per_row);
  }
}

/// Shades a rectangle that is wholly inside and a whole number of vectors wide.
HWY_INLINE void fill_blocks(std::uint32_t* pixels, std::ptrdiff_t stride, int columns, int rows,
                            const ColorPlanes& colors) {
  for (int y = 0; y < rows; ++y, pixels += stride) {
    Bits r = spread(colors[0].moved(0, y));
    Bits g = spread(colors[1].moved(0, y));
    Bits b = spread(colors[2].moved(0, y));
    Bits a = spread(colors[3].moved(0, y));
    for (int x = 0; x < columns; x += lanes) {
      hn::StoreU(pack(r, g, b, a), du, pixels + x);
      r += hn::Set(du, colors[0].per_column * lanes);
      g += hn::Set(du, colors[1].per_column * lanes);
      b += hn::Set(du, colors[2].per_column * lanes);
      a += hn::Set(du, colors[3].per_column * lanes);
    }
  }
}

HWY_INLINE ColorPlanes moved(const ColorPlanes& planes, int x, int y) {
  return {planes[0].moved(x, y), planes[1].moved(x, y), planes[2].moved(x, y),
          planes[3].moved(x, y)};
}

/// Steps are whole multiples of `one_pixel`, so dividing by it keeps every sign. A block changes
/// what is left by less than 2^30, so clamping does too.
HWY_INLINE Plane<std::uint32_t> narrowed(const Plane<std::int64_t>& edge) {
  constexpr std::int64_t far = 1 << 30;
  const auto narrow = [](std::int64_t value) { return static_cast<std::uint32_t>(value); };
  return {narrow(std::clamp(edge.value >> subpixel_bits, -far, far)),
          narrow(edge.per_column >> subpixel_bits), narrow(edge.per_row >> subpixel_bits)};
}

/// One row of blocks. Those outside an edge are skipped, and those inside all three are filled
/// with no test; a triangle is convex, so they form one run.
HWY_INLINE void draw_band(const Slice& slice, const Triangle& triangle, const ColorPlanes& colors,
                          int y, int rows) {
  const int left = triangle.left / lanes * lanes;
  std::array<std::int64_t, 3> least{};
  std::array<std::int64_t, 3> most{};
  for (int i = 0; i < 3; ++i) {
    const Plane<std::int64_t> edge = triangle.edges[i].moved(left, y);
    const std::int64_t across = edge.per_column * (lanes - 1);
    const std::int64_t down = edge.per_row * (rows - 1);
    least[i] = edge.value + std::min<std::int64_t>(across, 0) + std::min<std::int64_t>(down, 0);
    most[i] = edge.value + std::max<std::int64_t>(across, 0) + std::max<std::int64_t>(down, 0);
  }
  int run_start = 0;
  int run_length = 0;
  for (int x = left; x < triangle.right; x += lanes) {
    if ((least[0] | least[1] | least[2]) >= 0 && x + lanes <= triangle.right) {
      if (run_length == 0) run_start = x;
      run_length += lanes;
    } else if ((most[0] | most[1] | most[2]) >= 0) {
      const auto edge = [&](int i) { return narrowed(triangle.edges[i].moved(x, y)); };
      draw_block(slice.at(x, y), slice.canvas.stride, triangle.right - x, rows,
                 {edge(0), edge(1), edge(2)}, moved(colors, x, y));
    }
    for (int i = 0; i < 3; ++i) {
      least[i] += triangle.edges[i].per_column * lanes;
      most[i] += triangle.edges[i].per_column * lanes;
    }
  }
  if (run_length > 0) {
    fill_blocks(slice.at(run_start, y), slice.canvas.stride, run_length, rows,
                moved(colors, run_start, y));
  }
}

/// Draws a triangle of any size and shape.
inline HWY_NOINLINE void draw_large(const Slice& slice,
                                    const std::array<rastercheck_vertex, 3>& corners) {
  constexpr int band_rows = 8;
  const auto triangle = set_up(corners, slice.canvas);
  if (!triangle) return;
  const auto colors = color_planes(*triangle);
  if (!colors) {
    draw_plainly(slice, *triangle);
    return;
  }
  // No store to a pixel can change these copies, so what follows from them stays in registers.
  const Slice own_slice = slice;
  const ColorPlanes own_colors = *colors;
  const int bottom = std::min(triangle->bottom, slice.bottom);
  for (int y = std::max(triangle->top, slice.top); y < bottom; y += band_rows)
    draw_band(own_slice, *triangle, own_colors, y, std::min(band_rows, bottom - y));
}

}  // namespace tiled::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
