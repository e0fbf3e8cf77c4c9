#include "pipeline/call/call_oracle.hpp"

#include <algorithm>
#include <numeric>

#include "pipeline/call/picture.hpp"
#include "pipeline/color_space.hpp"
#include "pipeline/pipeline.hpp"
#include "pipeline/tolerance.hpp"

namespace rastercheck::internal {
namespace {

/// Direct3D rounds a coordinate to 8 bits after the point, to within 0.6 of the last.
constexpr double sub_texel_rounding = 0.6 / 256;

/// A rasterizer that steps in 16.16 texels loses up to this much with each pixel.
constexpr double fixed_point_step = 0x1p-16;

}  // namespace

CallOracle::CallOracle(const Case& given, const CallModel& model)
    : model_(model), scene_(model.understood(given)) {
  triangles_.reserve(scene_.triangles.size());
  for (std::size_t i = 0; i < scene_.triangles.size(); ++i)
    triangles_.emplace_back(scene_, i, model);
}

Fragments CallOracle::coverage(std::uint64_t* ties) const {
  const auto range = scene_.state.clip_space;
  if (!range) return rasterize(scene_, contract(), ties);
  return rasterize_in_clip_space(
      scene_, *range, contract(),
      {.has_near = model_.has_near_plane, .has_far = model_.has_far_plane});
}

bool CallOracle::is_optional(std::size_t index, Pixel pixel) const {
  const TolerantTriangle& triangle = triangles_[index];
  if (!triangle.clip) return may_differ(triangle.given, contract(), scene_.canvas, pixel);
  const std::optional<unsigned> near = triangle.clip->limits_near(sample(pixel));
  if (!near) return false;
  // A piece that folds over faces the other way, wherever in the polygon it lies.
  return is_culled(triangle.surface.winding, contract().cull)
             ? *near != 0 && triangle.clip->is_frail()
             : *near != 0;
}

std::vector<int> CallOracle::texel_indices(const TolerantTriangle& triangle,
                                           const PerCorner& coordinates, int size,
                                           Pixel pixel) const {
  const bool is_perspective = contract().texture_mapping == Contract::TextureMapping::perspective;
  auto [low, high] =
      triangle.range_of(coordinates, is_perspective, sample(pixel) + model_.attribute_offset);
  const double drift = model_.texel_drift ? model_.texel_drift(size) : fixed_point_step;
  const double slack = sub_texel_rounding + triangle.steps * drift + contract().texel_tolerance;
  low -= slack;
  high += slack;
  std::vector<int> indices;
  const TextureWrap wrap = contract().texture_wrap;
  if (!(high - low < 2 * size)) {
    indices.resize(size);
    std::iota(indices.begin(), indices.end(), 0);
    return indices;
  }
  const auto add = [&](int index) {
    if (indices.empty() || indices.back() != index) indices.push_back(index);
  };
  for (int quarter = 0; quarter <= std::ceil(4 * (high - low)); ++quarter) {
    const double at = std::min(low + quarter / 4.0, high);
    add(model_.texel_index ? model_.texel_index(at, size) : wrapped_index(at, size, wrap));
    if (wrap == TextureWrap::none && !model_.texel_index)
      add(wrapped_index(at, size, TextureWrap::repeat));
  }
  return indices;
}

bool CallOracle::allows_texel(const TolerantTriangle& triangle, Pixel pixel, Color color) const {
  if (triangle.surface.winding == 0) return true;
  const Texture& texture = scene_.state.texture;
  const TextureStage stage{contract().texture_wrap, contract().texture_mapping};
  if (!model_.texel_index) {
    const Point exact = stage.coordinates(triangle.given, triangle.surface, texture.size,
                                          sample(pixel) + model_.attribute_offset);
    if (shows_texel(color, texture[stage.texel_at(exact, texture.size)], contract())) return true;
  }
  const auto [u, v] = texel_coordinates(triangle.given, texture.size);
  const std::vector<int> columns = texel_indices(triangle, u, texture.size.width, pixel);
  return std::ranges::any_of(texel_indices(triangle, v, texture.size.height, pixel), [&](int y) {
    return std::ranges::any_of(columns, [&](int x) {
      return shows_texel(color, texture[{x, y}], contract());
    });
  });
}

bool CallOracle::allows_clipped_color(const TolerantTriangle& triangle, Pixel pixel,
                                      Color color) const {
  const bool is_perspective = contract().shading == Shading::perspective;
  Shade low{};
  Shade high{};
  for (std::size_t c = 0; c < low.size(); ++c) {
    const PerCorner values = per_corner(triangle.given, [&](const Vertex& v) {
      return decode_channel(channels(v.color)[c],
                            c == 3 ? ColorSpace::linear : contract().color_space);
    });
    Interval range{values[0], values[0]};
    // Under perspective even a constant is a quotient, whose two parts round apart.
    if (values[0] != values[1] || values[1] != values[2] ||
        (is_perspective && !triangle.has_one_w()))
      range = triangle.range_of(values, is_perspective, sample(pixel));
    low[c] = std::clamp(range.low, 0.0, 255.0);
    high[c] = std::clamp(range.high, 0.0, 255.0);
  }
  // A clipper may round the colours of the corners that it makes, once for each of two cuts.
  return is_within_shades({low, high}, color, contract(), triangle.may_be_cut ? 2 : 0);
}

bool CallOracle::allows_fill(std::size_t index, Pixel pixel, Color color) const {
  const TolerantTriangle& triangle = triangles_[index];
  if (scene_.state.texture) return allows_texel(triangle, pixel, color);
  if (triangle.clip && is_interpolated(contract().shading))
    return allows_clipped_color(triangle, pixel, color);
  return allows_color(triangle.given, contract(), scene_.canvas, pixel, color);
}

DepthRule CallOracle::hides(std::size_t winner, std::size_t loser, Pixel pixel) const {
  if (winner == loser) return DepthRule::none;
  if (!scene_.state.depth_test) return winner > loser ? DepthRule::nearer : DepthRule::none;
  return depth_rule(triangles_[winner], triangles_[loser], winner < loser, model_, sample(pixel));
}

bool CallOracle::must_show(std::size_t index, Pixel pixel) const {
  return !scene_.state.depth_test ||
         is_within_depth_range(triangles_[index], model_, sample(pixel));
}

bool CallOracle::allows_result(const Fragments& covered, Pixel pixel,
                               std::optional<Color> color) const {
  std::vector<std::size_t> possible;
  std::vector<std::size_t> certain;
  for (std::size_t t = 0; t < triangles_.size(); ++t) {
    const bool is_open = is_optional(t, pixel);
    if (is_open || covered[t].contains(pixel)) possible.push_back(t);
    if (!is_open && covered[t].contains(pixel) && must_show(t, pixel)) certain.push_back(t);
  }
  if (!color) return certain.empty();
  return std::ranges::any_of(possible, [&](std::size_t t) {
    const auto hides_it = [&](std::size_t other) {
      return hides(other, t, pixel) != DepthRule::none;
    };
    return std::ranges::none_of(certain, hides_it) && allows_fill(t, pixel, *color);
  });
}

bool shows_texel(Color color, Color texel, const Contract& contract) {
  if (color == texel || color_distance(texel, color, contract) <= contract.color_tolerance)
    return true;
  if (contract.color_space == ColorSpace::linear) return false;
  const Vertex v = vertex(0, 0, texel);
  return is_between_corners({v, v, v}, contract, color);
}

std::optional<Pixel> texel_shown(Color color, const Texture& texture, Pixel expected,
                                 const Contract& contract) {
  const auto distance = [&](Pixel p) {
    return std::abs(p.x - expected.x) + std::abs(p.y - expected.y);
  };
  std::optional<Pixel> best;
  for (int y = 0; y < texture.size.height; ++y) {
    for (int x = 0; x < texture.size.width; ++x) {
      if ((!best || distance({x, y}) < distance(*best)) &&
          shows_texel(color, texture[{x, y}], contract))
        best = {x, y};
    }
  }
  return best;
}

}  // namespace rastercheck::internal
