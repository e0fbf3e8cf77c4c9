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
#include <cfloat>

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
constexpr bool has_mask_registers = HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3;

/// Edge values in 32 bits, with the sign in the top one.
using EdgePlanes = std::array<Plane<std::uint32_t>, 3>;

/// A plane's values at the first `lanes` pixels of its first row.
HWY_INLINE Bits spread(const Plane<std::uint32_t>& plane) {
  return hn::Set(du, plane.value) + hn::Iota(du, 0) * hn::Set(du, plane.per_column);
}

HWY_INLINE Bits pack(Bits r, Bits g, Bits b, Bits a) {
#if HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_SSE4  // These blend bytes in one instruction.
  const auto join = [](auto part, Bits odd, Bits even) HWY_ATTR {
    const hn::Repartition<decltype(part), std::decay_t<decltype(du)>> parts;
    return hn::BitCast(du, hn::OddEven(hn::BitCast(parts, odd), hn::BitCast(parts, even)));
  };
  return join(std::uint16_t{}, join(std::uint8_t{}, a, b),
              hn::ShiftRight<16>(join(std::uint8_t{}, g, r)));
#else
  const auto join = [](std::uint32_t high_bits, Bits high, Bits low)
                        HWY_ATTR { return low ^ ((high ^ low) & hn::Set(du, high_bits)); };
  return join(0xFFFF0000, join(0xFF000000, a, b), hn::ShiftRight<16>(join(0xFF000000, g, r)));
#endif
}

/// A plane's values along one row of a block.
struct Row {
  HWY_INLINE explicit Row(const Plane<std::uint32_t>& plane) : first(spread(plane)), of(plane) {}

  [[nodiscard]] HWY_INLINE Bits operator[](int vector) const {
    return vector == 0 ? first : first + hn::Set(du, of.per_column * lanes * vector);
  }

  HWY_INLINE void step() { first += hn::Set(du, of.per_row); }

  Bits first;
  Plane<std::uint32_t> of;
};

/// Colours that are linear on the screen.
struct SteppedColors {
  HWY_INLINE explicit SteppedColors(const ColorPlanes& planes)
      : r(planes[0]), g(planes[1]), b(planes[2]), a(planes[3]) {}

  [[nodiscard]] HWY_INLINE Bits at(int vector, Bits /*e0*/, Bits /*e1*/, Bits /*e2*/) const {
    return pack(r[vector], g[vector], b[vector], a[vector]);
  }

  HWY_INLINE void step() {
    r.step();
    g.step();
    b.step();
    a.step();
  }

  Row r, g, b, a;
};

/// Colours from the edge values, with a division at each pixel. Inside the triangle no term is
/// negative, so floats lose nothing to cancellation however thin it is.
struct WeightedColors {
  [[nodiscard]] HWY_INLINE Bits at(int /*vector*/, Bits e0, Bits e1, Bits e2) const {
    const auto weight = [&](int i, Bits edge) HWY_ATTR {
      return hn::MulAdd(hn::ConvertTo(df, hn::Max(hn::BitCast(di, edge), hn::Zero(di))),
                        hn::Set(df, of.per_unit[i]), hn::Set(df, of.rest[i]));
    };
    const Floats w0 = weight(0, e0);
    const Floats w1 = weight(1, e1);
    const Floats w2 = weight(2, e2);
    const Floats scale = hn::Set(df, 1) / hn::Max(w0 + w1 + w2, hn::Set(df, FLT_MIN));
    const auto channel = [&](int c) HWY_ATTR {
      const auto& values = of.colors[c];
      const Floats sum =
          hn::MulAdd(w0, hn::Set(df, values[0]),
                     hn::MulAdd(w1, hn::Set(df, values[1]), w2 * hn::Set(df, values[2])));
      return hn::BitCast(du, hn::NearestInt(sum * scale));
    };
    return channel(0) | hn::ShiftLeft<8>(channel(1)) | hn::ShiftLeft<16>(channel(2)) |
           hn::ShiftLeft<24>(channel(3));
  }

  static void step() {}

  const Weights& of;
};

/// Tests and shades a block of `rows` rows, as far as it is on the canvas.
template <int Vectors, typename Colors>
HWY_INLINE void draw_block(const Slice& slice, int x, int y, int rows, const EdgePlanes& edges,
                           Colors colors) {
  const auto each_vector = [&](auto store) HWY_ATTR {
    Row e0(edges[0]);
    Row e1(edges[1]);
    Row e2(edges[2]);
    for (std::uint32_t* pixels = slice.at(x, y); rows > 0; --rows, pixels += slice.canvas.stride) {
#pragma GCC unroll 4
      for (int i = 0; i < Vectors; ++i)
        store(pixels, i * lanes, hn::BitCast(di, e0[i] | e1[i] | e2[i]),
              colors.at(i, e0[i], e1[i], e2[i]));
      e0.step();
      e1.step();
      e2.step();
      colors.step();
    }
  };
  // A masked store of AVX2 is slow on some of AMD's processors. No other thread has this row, so
  // what is outside the triangle can be written back instead, as long as it is on the canvas.
  const int room = slice.canvas.width - x;
  if (!has_mask_registers && HWY_LIKELY(room >= Vectors * lanes)) {
    each_vector([](std::uint32_t* row, int at, Ints signs, Bits shades) HWY_ATTR {
      const Ints old = hn::BitCast(di, hn::LoadU(du, row + at));
      hn::StoreU(
          hn::BitCast(du, hn::IfThenElse(signs < hn::Zero(di), old, hn::BitCast(di, shades))), du,
          row + at);
    });
  } else {
    each_vector([room](std::uint32_t* row, int at, Ints signs, Bits shades) HWY_ATTR {
      const auto inside = hn::And(hn::Iota(di, at) < hn::Set(di, room), signs > hn::Set(di, -1));
      hn::BlendedStore(shades, hn::RebindMask(du, inside), du, row + at);
    });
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

HWY_INLINE SteppedColors colors_from(const ColorPlanes& planes, int x, int y) {
  return SteppedColors(moved(planes, x, y));
}

HWY_INLINE WeightedColors colors_from(const Weights& weights, int /*x*/, int /*y*/) {
  return {weights};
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
/// with no test if their colours are planes; a triangle is convex, so they form one run.
template <typename Shading>
HWY_INLINE void draw_band(const Slice& slice, const Triangle& triangle, const Shading& colors,
                          int y, int rows) {
  constexpr bool has_planes = std::is_same_v<Shading, ColorPlanes>;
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
    if (has_planes && (least[0] | least[1] | least[2]) >= 0 && x + lanes <= triangle.right) {
      if (run_length == 0) run_start = x;
      run_length += lanes;
    } else if ((most[0] | most[1] | most[2]) >= 0) {
      const auto edge = [&](int i) { return narrowed(triangle.edges[i].moved(x, y)); };
      draw_block<1>(slice, x, y, rows, {edge(0), edge(1), edge(2)}, colors_from(colors, x, y));
    }
    for (int i = 0; i < 3; ++i) {
      least[i] += triangle.edges[i].per_column * lanes;
      most[i] += triangle.edges[i].per_column * lanes;
    }
  }
  if constexpr (has_planes) {
    if (run_length > 0)
      fill_blocks(slice.at(run_start, y), slice.canvas.stride, run_length, rows,
                  moved(colors, run_start, y));
  }
}

/// No store to a pixel can change the copies, so what follows from them stays in registers.
template <typename Shading>
HWY_INLINE void draw_bands(const Slice slice, const Triangle& triangle, const Shading colors) {
  constexpr int band_rows = 8;
  const int bottom = std::min(triangle.bottom, slice.bottom);
  for (int y = std::max(triangle.top, slice.top); y < bottom; y += band_rows)
    draw_band(slice, triangle, colors, y, std::min(band_rows, bottom - y));
}

/// Draws a triangle of any size and shape.
inline HWY_NOINLINE void draw_large(const Slice& slice,
                                    const std::array<rastercheck_vertex, 3>& corners) {
  const auto triangle = set_up(corners, slice.canvas);
  if (!triangle) return;
  if (const auto planes = color_planes(*triangle)) return draw_bands(slice, *triangle, *planes);
  if (const auto weights = weights_of(*triangle)) return draw_bands(slice, *triangle, *weights);
  draw_plainly(slice, *triangle);
}

}  // namespace tiled::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
