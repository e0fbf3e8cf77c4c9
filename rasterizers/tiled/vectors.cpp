// The path for small triangles. They are set up a vector at a time, one in each lane, in 32 bits.
#include "vectors.hpp"

#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "vectors.cpp"
#include <hwy/foreach_target.h>  // Includes this file again for each instruction set.

#include "pixels-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace tiled::HWY_NAMESPACE {
namespace {

constexpr int batch_size = 64;

/// From this many subpixels across, aligned blocks are faster. Edge values would fit 32 bits, even
/// a vector past the box, up to 100 pixels.
constexpr int small_extent = 20 * one_pixel;

enum Path : std::int32_t { skip, tiny, small, large };

template <typename Value>
using Column = std::array<Value, batch_size>;

struct PlaneColumns {
  Column<std::uint32_t> value, per_column, per_row;

  Plane<std::uint32_t> operator[](int t) const { return {value[t], per_column[t], per_row[t]}; }

  /// For a vector of triangles, at pixel `x` and `y` of their boxes, each 0 or 1.
  [[nodiscard]] HWY_INLINE Bits at(int t, int x, int y) const {
    const Bits in_row =
        x == 0 ? hn::Load(du, &value[t]) : hn::Load(du, &value[t]) + hn::Load(du, &per_column[t]);
    return y == 0 ? in_row : in_row + hn::Load(du, &per_row[t]);
  }

  void store(int t, Ints start, Ints across, Ints down) {
    hn::Store(hn::BitCast(du, start), du, &value[t]);
    hn::Store(hn::BitCast(du, across), du, &per_column[t]);
    hn::Store(hn::BitCast(du, down), du, &per_row[t]);
  }
};

/// Each array has an element, or a pair of them, for each triangle.
struct alignas(64) Batch {
  std::array<std::array<float, 2 * batch_size>, 3> x_and_y, w_and_color;
  Column<std::int32_t> path, left, top, columns, rows;
  std::array<PlaneColumns, 3> edges;   ///< From the corner of the box.
  std::array<PlaneColumns, 4> colors;  ///< Likewise.

  /// The four pixels of a tiny triangle's box, as places on the canvas; -1 where it is not drawn.
  std::array<Column<std::int32_t>, 4> places;
  std::array<Column<std::uint32_t>, 4> shades;
};

/// Sums and products that may wrap, which signed lanes may not on every target.
HWY_INLINE Ints dot(Ints a, Ints b, Ints c, Ints d, Ints start = hn::Zero(di)) {
  const auto bits = [](Ints value) HWY_ATTR { return hn::BitCast(du, value); };
  return hn::BitCast(di, bits(start) + bits(a) * bits(b) + bits(c) * bits(d));
}

struct Corner {
  Ints x, y, color;
  Floats w;
  hn::Mask<decltype(df)> in_reach;
};

HWY_INLINE Corner load_corner(const Batch& batch, int corner, int t) {
  Floats x;
  Floats y;
  Floats w;
  Floats color;
  hn::LoadInterleaved2(df, &batch.x_and_y[corner][2 * t], x, y);
  hn::LoadInterleaved2(df, &batch.w_and_color[corner][2 * t], w, color);
  const auto in_reach = hn::And(hn::Abs(x) < hn::Set(df, reach), hn::Abs(y) < hn::Set(df, reach));
  const auto snap = [&](Floats value) HWY_ATTR {
    return hn::NearestInt(hn::IfThenElseZero(in_reach, value) * hn::Set(df, one_pixel));
  };
  return {snap(x), snap(y), hn::BitCast(di, color), w, in_reach};
}

/// The first pixel whose centre is at or past this position.
HWY_INLINE Ints pixel_from(Ints position) {
  return hn::ShiftRight<subpixel_bits>(position + hn::Set(di, half_pixel - 1));
}

/// `turn` is -1 in the lanes of anticlockwise triangles, whose edges are reversed, and 0 elsewhere.
HWY_INLINE void set_up_edge(PlaneColumns& out, int t, const Corner& from, const Corner& to,
                            Ints turn, Ints left, Ints top) {
  const Ints a = ((from.y - to.y) ^ turn) - turn;
  const Ints b = ((to.x - from.x) ^ turn) - turn;
  const Ints zero = hn::Zero(di);
  const Ints bias = hn::VecFromMask(di, hn::IfThenElse(a == zero, b, a) < zero);
  const Ints half = hn::Set(di, half_pixel);
  out.store(t,
            dot(a, hn::ShiftLeft<subpixel_bits>(left) + half - from.x, b,
                hn::ShiftLeft<subpixel_bits>(top) + half - from.y, bias),
            hn::ShiftLeft<subpixel_bits>(a), hn::ShiftLeft<subpixel_bits>(b));
}

/// Each plane is pinned at the pixel of the first corner and moved from there in integers, so that
/// a pixel's colour does not depend on the slice.
HWY_INLINE void set_up_colors(Batch& batch, int t, const Corner& v0, const Corner& v1,
                              const Corner& v2, Floats per_area, Ints left, Ints top) {
  const auto real = [](Ints value) HWY_ATTR { return hn::ConvertTo(df, value); };
  const auto to_center = [&](Ints position) HWY_ATTR {
    return real(hn::Set(di, half_pixel) - (position & hn::Set(di, one_pixel - 1))) *
           hn::Set(df, 1.0F / one_pixel);
  };
  const Floats scale = per_area * hn::Set(df, one_pixel << 16);
  const Ints columns = left - hn::ShiftRight<subpixel_bits>(v0.x);
  const Ints rows = top - hn::ShiftRight<subpixel_bits>(v0.y);
#pragma GCC unroll 4
  for (int c = 0; c < 4; ++c) {
    const auto channel = [&](const Corner& v) HWY_ATTR {
      return real(hn::ShiftRightSame(v.color, 8 * c) & hn::Set(di, 0xFF));
    };
    const Floats to1 = channel(v1) - channel(v0);
    const Floats to2 = channel(v2) - channel(v0);
    const Floats across = (to1 * real(v2.y - v0.y) - to2 * real(v1.y - v0.y)) * scale;
    const Floats down = (to2 * real(v1.x - v0.x) - to1 * real(v2.x - v0.x)) * scale;
    const Floats pinned = (channel(v0) + hn::Set(df, 0.5F)) * hn::Set(df, 1 << 16) +
                          across * to_center(v0.x) + down * to_center(v0.y);
    const auto fixed = [&](Floats value) HWY_ATTR {
      return hn::ShiftLeftSame(hn::NearestInt(value), channel_fraction_bits[c] - 16);
    };
    batch.colors[c].store(t, dot(fixed(across), columns, fixed(down), rows, fixed(pinned)),
                          fixed(across), fixed(down));
  }
}

/// Triangles whose boxes are at most 2 by 2 pixels are shaded here too, one in each lane, which
/// leaves no loop whose length has to be guessed. Those that are skipped join them.
HWY_INLINE void shade_tiny(Batch& batch, int t, const Slice& slice) {
  const Ints path = hn::Load(di, &batch.path[t]);
  const Ints columns = hn::Load(di, &batch.columns[t]);
  const Ints rows = hn::Load(di, &batch.rows[t]);
  const auto is_tiny = hn::And(path == hn::Set(di, small), hn::Max(columns, rows) < hn::Set(di, 3));
  const bool has_small_places = std::int64_t{slice.canvas.stride} * slice.bottom < INT32_MAX;
  if (hn::AllFalse(di, is_tiny) || !has_small_places) return;
  hn::Store(hn::IfThenElse(hn::Or(is_tiny, path == hn::Set(di, skip)), hn::Set(di, tiny), path), di,
            &batch.path[t]);
  const Ints stride = hn::Set(di, slice.canvas.stride);
  const Ints corner =
      dot(hn::Load(di, &batch.top[t]), stride, hn::Load(di, &batch.left[t]), hn::Set(di, 1));
#pragma GCC unroll 4
  for (int i = 0; i < 4; ++i) {
    const int x = i % 2;
    const int y = i / 2;
    const auto& [e0, e1, e2] = batch.edges;
    const auto& [r, g, b, a] = batch.colors;
    const Ints signs = hn::BitCast(di, e0.at(t, x, y) | e1.at(t, x, y) | e2.at(t, x, y));
    const auto in_box = hn::And(is_tiny, hn::And(columns > hn::Set(di, x), rows > hn::Set(di, y)));
    const Ints place =
        hn::IfThenElseZero(is_tiny, corner) + hn::Set(di, y * slice.canvas.stride + x);
    hn::Store(hn::IfThenElse(in_box, place | hn::BroadcastSignBit(signs), hn::Set(di, -1)), di,
              &batch.places[i][t]);
    hn::Store(pack(r.at(t, x, y), g.at(t, x, y), b.at(t, x, y), a.at(t, x, y)), du,
              &batch.shades[i][t]);
  }
}

HWY_INLINE void draw_tiny(const Slice& slice, const Batch& batch, int t, std::uint32_t& nowhere) {
  const auto pixels = reinterpret_cast<std::uintptr_t>(slice.at(0, 0));
#pragma GCC unroll 4
  for (int i = 0; i < 4; ++i) {
    // A choice of pointers would be compiled as a branch, which no processor can predict.
    const std::intptr_t place = batch.places[i][t];
    const std::uintptr_t to_nowhere = reinterpret_cast<std::uintptr_t>(&nowhere + 1) - pixels;
    const std::uintptr_t address = pixels + 4 * place + (to_nowhere & place >> 63);
    *reinterpret_cast<std::uint32_t*>(address) = batch.shades[i][t];  // NOLINT(*-int-to-ptr)
  }
}

HWY_INLINE void set_up_vector(Batch& batch, int t, const Slice& slice) {
  const Corner v0 = load_corner(batch, 0, t);
  const Corner v1 = load_corner(batch, 1, t);
  const Corner v2 = load_corner(batch, 2, t);
  const Ints zero = hn::Zero(di);
  const Ints one = hn::Set(di, 1);
  const Ints low_x = hn::Min(hn::Min(v0.x, v1.x), v2.x);
  const Ints low_y = hn::Min(hn::Min(v0.y, v1.y), v2.y);
  const Ints high_x = hn::Max(hn::Max(v0.x, v1.x), v2.x);
  const Ints high_y = hn::Max(hn::Max(v0.y, v1.y), v2.y);
  const Ints left = hn::Max(pixel_from(low_x), zero);
  const Ints top = hn::Max(pixel_from(low_y), hn::Set(di, slice.top));
  const Ints columns = hn::Min(pixel_from(high_x + one), hn::Set(di, slice.canvas.width)) - left;
  const Ints rows = hn::Min(pixel_from(high_y + one), hn::Set(di, slice.bottom)) - top;
  hn::Store(left, di, &batch.left[t]);
  hn::Store(top, di, &batch.top[t]);
  hn::Store(columns, di, &batch.columns[t]);
  hn::Store(rows, di, &batch.rows[t]);

  // In a thinner triangle, colour changes too fast for floats and for 16 whole bits.
  const Ints area = dot(v1.x - v0.x, v2.y - v0.y, v0.y - v1.y, v2.x - v0.x);
  const Floats real_area = hn::ConvertTo(df, area);
  const Floats extent = hn::ConvertTo(df, hn::Max(high_x - low_x, high_y - low_y));
  const Floats least_height = hn::Max(hn::Set(df, 8), extent * hn::Set(df, 1.0F / 256));
  const auto is_small =
      hn::And(hn::And(extent<hn::Set(df, small_extent), hn::Abs(real_area)> extent * least_height),
              hn::And(v0.w == v1.w, v0.w == v2.w));
  const auto in_reach = hn::And(hn::And(v0.in_reach, v1.in_reach), v2.in_reach);
  const auto shows = hn::And(hn::RebindMask(di, in_reach), hn::Min(columns, rows) > zero);
  const Ints path =
      hn::IfThenElse(hn::RebindMask(di, is_small), hn::Set(di, small), hn::Set(di, large));
  hn::Store(hn::IfThenElseZero(shows, path), di, &batch.path[t]);

  const Ints turn = hn::BroadcastSignBit(area);
  set_up_edge(batch.edges[0], t, v1, v2, turn, left, top);
  set_up_edge(batch.edges[1], t, v2, v0, turn, left, top);
  set_up_edge(batch.edges[2], t, v0, v1, turn, left, top);
  set_up_colors(batch, t, v0, v1, v2, hn::IfThenElseZero(is_small, hn::Set(df, 1) / real_area),
                left, top);
}

HWY_INLINE void gather(Batch& batch, const rastercheck_vertex* vertices,
                       const std::uint32_t* indices, int count) {
  static_assert(offsetof(rastercheck_vertex, color) == offsetof(rastercheck_vertex, w) + 4);
  const auto take = [&](int t, int corner, const rastercheck_vertex& v) {
    const auto* bytes = reinterpret_cast<const std::byte*>(&v);
    std::memcpy(&batch.x_and_y[corner][2 * t], bytes + offsetof(rastercheck_vertex, x), 8);
    std::memcpy(&batch.w_and_color[corner][2 * t], bytes + offsetof(rastercheck_vertex, w), 8);
  };
  for (int t = 0; t < count; ++t) {
#pragma GCC unroll 3
    for (int corner = 0; corner < 3; ++corner) take(t, corner, vertices[indices[3 * t + corner]]);
  }
  for (int t = count; t % lanes != 0; ++t) {
    for (int corner = 0; corner < 3; ++corner) take(t, corner, {});
  }
}

template <int Vectors>
HWY_INLINE void draw_strip(const Slice& slice, const Batch& batch, int t, int x) {
  const auto edge = [&](int i) { return batch.edges[i][t].moved(x, 0); };
  const auto color = [&](int c) { return batch.colors[c][t].moved(x, 0); };
  draw_block<Vectors>(slice, batch.left[t] + x, batch.top[t], batch.rows[t],
                      {edge(0), edge(1), edge(2)},
                      SteppedColors({color(0), color(1), color(2), color(3)}));
}

HWY_INLINE void draw_small(const Slice& slice, const Batch& batch, int t) {
  const int columns = batch.columns[t];
  if (columns <= lanes) return draw_strip<1>(slice, batch, t, 0);
  // Rows are drawn whole, since a tall strip may have left the cache before the next comes.
  int x = 0;
  for (; columns - x > 2 * lanes; x += 3 * lanes) draw_strip<3>(slice, batch, t, x);
  if (columns - x > lanes) return draw_strip<2>(slice, batch, t, x);
  if (columns > x) draw_strip<1>(slice, batch, t, x);
}

}  // namespace

void draw_batches(const Slice& whole, const rastercheck_vertex* vertices,
                  std::span<const std::uint32_t> indices) {
  const Slice slice = whole;  // A copy, which no store to a pixel can change.
  Batch batch;                // NOLINT(*-member-init): each part is written before it is read.
  std::uint32_t nowhere = 0;
  while (!indices.empty()) {
    const int count = static_cast<int>(std::min<std::size_t>(batch_size, indices.size() / 3));
    gather(batch, vertices, indices.data(), count);
    for (int t = 0; t < count; t += lanes) {
      set_up_vector(batch, t, slice);
      shade_tiny(batch, t, slice);
    }
    for (int t = 0; t < count; ++t) {
      const auto corner = [&](int i) { return vertices[indices[3 * t + i]]; };
      if (batch.path[t] == tiny) {
        draw_tiny(slice, batch, t, nowhere);
      } else if (HWY_LIKELY(batch.path[t] == small)) {
        draw_small(slice, batch, t);
      } else if (batch.path[t] == large) {
        draw_large(whole, {corner(0), corner(1), corner(2)});
      }
    }
    indices = indices.subspan(3 * count);
  }
}

const char* target_name() { return hwy::TargetName(HWY_TARGET); }

}  // namespace tiled::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tiled {

HWY_EXPORT(draw_batches);
HWY_EXPORT(target_name);

void draw_triangles(const Slice& slice, const rastercheck_vertex* vertices,
                    std::span<const std::uint32_t> indices) {
  HWY_DYNAMIC_DISPATCH(draw_batches)(slice, vertices, indices);
}

const char* vector_target() { return HWY_DYNAMIC_DISPATCH(target_name)(); }

}  // namespace tiled
#endif
