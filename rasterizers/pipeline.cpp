// A 3D pipeline: clipping, perspective, a depth test, textures and a scissor.
//
// A triangle in clip space is cut to the view volume, projected, snapped to 1/256 pixel and drawn
// as a fan by edge equations in integers. Everything else is computed in doubles.
#include <rastercheck/plugin.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

namespace {

constexpr std::int64_t one_pixel = 256;

/// Triangles are cut this many pixels from the middle of the canvas, and not at its borders, so
/// that most are not cut at all. An edge value is a sum of two products of differences.
constexpr double guard_band = 0x1p16;
static_assert(2 * (4 * guard_band * one_pixel) * (4 * guard_band * one_pixel) < 0x1p63);

/// All that a vertex has. Every number is linear in clip space, so a cut mixes them all alike.
enum Field : std::uint8_t { x, y, z, w, u, v, red, green, blue, alpha, field_count };
using ClipVertex = std::array<double, field_count>;
using Polygon = std::vector<ClipVertex>;

/// Keeps the part where distance(vertex) is not negative. An edge is always cut from its inner end,
/// so that both triangles that share it get the very same point.
template <typename Distance>
void cut(Polygon& polygon, Distance distance) {
  const auto is_inside = [&](const ClipVertex& p) { return distance(p) >= 0; };
  if (std::ranges::all_of(polygon, is_inside)) return;
  Polygon kept;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    ClipVertex inner = polygon[i];
    ClipVertex outer = polygon[(i + 1) % polygon.size()];
    if (is_inside(inner)) kept.push_back(inner);
    if (is_inside(inner) == is_inside(outer)) continue;
    if (is_inside(outer)) std::swap(inner, outer);
    const double share = distance(inner) / (distance(inner) - distance(outer));
    for (int f = 0; f < field_count; ++f) inner[f] += share * (outer[f] - inner[f]);
    kept.push_back(inner);
  }
  polygon = kept;
}

void cut_to_view_volume(Polygon& polygon, const rastercheck_canvas& canvas) {
  cut(polygon, [](const ClipVertex& p) { return p[z]; });
  cut(polygon, [](const ClipVertex& p) { return p[w] - p[z]; });
  for (const double side : {1, -1}) {
    cut(polygon,
        [&](const ClipVertex& p) { return 2 * guard_band / canvas.width * p[w] + side * p[x]; });
    cut(polygon,
        [&](const ClipVertex& p) { return 2 * guard_band / canvas.height * p[w] + side * p[y]; });
  }
  // The eye itself is all that can be left with no positive w, and it covers nothing.
  std::erase_if(polygon, [](const ClipVertex& p) {
    return !(p[w] > 0 && std::max(std::abs(p[x]), std::abs(p[y])) <= 4 * guard_band * p[w]);
  });
}

struct Corner {
  std::int64_t x, y;  ///< In 1/256 pixel.
  double depth;
  ClipVertex values;
};

Corner project(const ClipVertex& p, const rastercheck_canvas& canvas) {
  const auto snapped = [&](double along, int side) {
    return std::llrint(std::clamp((along / p[w] + 1) * side / 2, -2 * guard_band, 2 * guard_band) *
                       one_pixel);
  };
  return {snapped(p[x], canvas.width), snapped(p[y], canvas.height), p[z] / p[w], p};
}

/// Positive to the right of the way from `a` to `b`, which is inside a clockwise triangle.
std::int64_t edge_value(const Corner& a, const Corner& b, std::int64_t px, std::int64_t py) {
  return (b.x - a.x) * (py - a.y) - (b.y - a.y) * (px - a.x);
}

/// Top and left edges own the samples that lie on them.
bool covers(const Corner& a, const Corner& b, std::int64_t value) {
  return value > 0 || (value == 0 && (b.y < a.y || (b.y == a.y && b.x > a.x)));
}

/// The texture repeats. Wrapping acts on the whole number, so that negative ones need no care.
rastercheck_color nearest_texel(const rastercheck_texture& texture, double s, double t) {
  const auto index = [](double coordinate, int size) {
    const double within = std::fmod(std::floor(coordinate * size), size);
    return static_cast<std::size_t>(within < 0 ? within + size : within);
  };
  return texture.texels[index(t, texture.height) * texture.width + index(s, texture.width)];
}

/// It is value / w and 1 / w that are linear on the screen.
rastercheck_color shade(const std::array<Corner, 3>& c, std::array<double, 3> weights,
                        const rastercheck_texture* texture) {
  for (int i = 0; i < 3; ++i) weights[i] /= c[i].values[w];
  const double scale = 1 / (weights[0] + weights[1] + weights[2]);
  const auto mix = [&](Field f) {
    return scale * (weights[0] * c[0].values[f] + weights[1] * c[1].values[f] +
                    weights[2] * c[2].values[f]);
  };
  if (texture != nullptr) return nearest_texel(*texture, mix(u), mix(v));
  const auto channel = [&](Field f) { return static_cast<std::uint8_t>(std::lrint(mix(f))); };
  return {channel(red), channel(green), channel(blue), channel(alpha)};
}

/// `depths` is empty if there is no depth test.
void draw(rastercheck_canvas& canvas, const rastercheck_call& call, std::array<Corner, 3> c,
          std::vector<float>& depths) {
  if (edge_value(c[0], c[1], c[2].x, c[2].y) < 0) std::swap(c[1], c[2]);
  const auto area = static_cast<double>(edge_value(c[0], c[1], c[2].x, c[2].y));
  if (area == 0) return;

  const auto [left, right] = std::minmax({c[0].x, c[1].x, c[2].x});
  const auto [top, bottom] = std::minmax({c[0].y, c[1].y, c[2].y});
  const auto within = [](std::int64_t at, int start, int length) {
    return static_cast<int>(std::clamp<std::int64_t>(at / one_pixel, start, start + length));
  };
  const rastercheck_rect& box = call.scissor;
  const int first_column = within(left, box.x, box.width);
  const int end_column = within(right + one_pixel, box.x, box.width);
  for (int row = within(top, box.y, box.height);
       row < within(bottom + one_pixel, box.y, box.height); ++row) {
    for (int column = first_column; column < end_column; ++column) {
      const std::int64_t px = column * one_pixel + one_pixel / 2;
      const std::int64_t py = row * one_pixel + one_pixel / 2;
      const std::array e{edge_value(c[1], c[2], px, py), edge_value(c[2], c[0], px, py),
                         edge_value(c[0], c[1], px, py)};
      if (!covers(c[1], c[2], e[0]) || !covers(c[2], c[0], e[1]) || !covers(c[0], c[1], e[2]))
        continue;
      const std::array weights{static_cast<double>(e[0]) / area, static_cast<double>(e[1]) / area,
                               static_cast<double>(e[2]) / area};
      if (!depths.empty()) {
        // Depth is linear on the screen. Taken as differences, a constant one stays constant.
        const auto depth = static_cast<float>(c[0].depth + weights[1] * (c[1].depth - c[0].depth) +
                                              weights[2] * (c[2].depth - c[0].depth));
        float& held = depths[static_cast<std::size_t>(row) * canvas.width + column];
        if (depth >= held) continue;
        held = depth;
      }
      rastercheck_put(&canvas, column, row, shade(c, weights, call.texture));
    }
  }
}

ClipVertex clip_vertex(const rastercheck_call& call, std::size_t index) {
  const rastercheck_vertex& p = call.vertices[index];
  const rastercheck_uv uv = call.texture != nullptr ? call.uvs[index] : rastercheck_uv{};
  const auto [r, g, b, a] = p.color;
  return {p.x, p.y, p.z, p.w, uv.u, uv.v, 1.0 * r, 1.0 * g, 1.0 * b, 1.0 * a};
}

}  // namespace

const char* rastercheck_contract() {
  return "input=clip clip-z=zero-to-one features=depth,texture,near-clip,scissor "
         "pixel-center=half fill-rule=top-left subpixel-bits=8 rounding=nearest-even cull=none "
         "shading=perspective alpha=shaded arithmetic=exact color-from=snapped range=32767 "
         "depth-compare=less depth-bits=float texture-wrap=repeat";
}

void rastercheck_draw_call(rastercheck_canvas* canvas, const rastercheck_call* call) {
  std::vector<float> depths;
  if (call->depth_test != 0)
    depths.assign(static_cast<std::size_t>(canvas->width) * canvas->height, 1);
  Polygon polygon;
  for (std::size_t first = 0; first + 3 <= call->vertex_count; first += 3) {
    polygon = {clip_vertex(*call, first), clip_vertex(*call, first + 1),
               clip_vertex(*call, first + 2)};
    cut_to_view_volume(polygon, *canvas);
    for (std::size_t i = 2; i < polygon.size(); ++i) {
      draw(*canvas, *call,
           {project(polygon[0], *canvas), project(polygon[i - 1], *canvas),
            project(polygon[i], *canvas)},
           depths);
    }
  }
}
