#include <algorithm>
#include <cmath>

#include "core/contract/terms.hpp"
#include "generate/calls/calls.hpp"
#include "pipeline/call/texture.hpp"
#include "pipeline/limits.hpp"

namespace rastercheck::internal {
namespace {

/// Direct3D keeps 16 bits of a coordinate in texels before the point, one of them for the sign.
constexpr int largest_texel_coordinate = 30000;

Texture some_texture(Random& random, const Contract& contract) {
  const auto side = [&] {
    return random.one_in(24) ? random.pick({64, 100, 255, 256, 257})
                             : random.pick({1, 2, 3, 4, 4, 5, 7, 8, 8, 12, 16, 17, 32});
  };
  const int width = side();
  return texture_within({width, random.one_in(2) && width < 64 ? width : side()}, contract);
}

/// Whole periods to add to u or v: often none, else a few of either sign, or very many.
double some_periods(Random& random, int side, const Contract& contract) {
  if (contract.texture_wrap == TextureWrap::none || random.one_in(2)) return 0;
  const int most = random.one_in(4) ? std::max(largest_texel_coordinate / side - 4, 1) : 2;
  const int count = random.spread(1, most);
  return count * random.sign();
}

/// A rectangle on the screen from `low` to `high`, over the texels from `from` to `to`. Either axis
/// may be mirrored.
void add_textured_rectangle(Case& scene, Random& random, const Contract& contract, VertexBox box,
                            Point from, Point to) {
  if (random.one_in(3)) std::swap(from.x, to.x);
  if (random.one_in(3)) std::swap(from.y, to.y);
  const Size size = scene.state.texture.size;
  const Point periods{some_periods(random, size.width, contract),
                      some_periods(random, size.height, contract)};
  const auto corner = [&](bool right, bool bottom) {
    Vertex v = vertex(right ? box.high.x : box.low.x, bottom ? box.high.y : box.low.y);
    v.uv = {static_cast<float>((right ? to.x : from.x) / size.width + periods.x),
            static_cast<float>((bottom ? to.y : from.y) / size.height + periods.y)};
    return v;
  };
  add_quad(scene, random, contract,
           {corner(false, false), corner(true, false), corner(true, true), corner(false, true)});
}

Size canvas_around(Random& random, Point high, const Contract& contract) {
  const Size largest = largest_canvas(contract);
  return {std::min(static_cast<int>(std::ceil(high.x)) + random.between(0, 3), largest.width),
          std::min(static_cast<int>(std::ceil(high.y)) + random.between(0, 3), largest.height)};
}

/// One texel for each pixel, with every sample in the middle of its texel.
Case one_to_one_blit(Random& random, const Contract& contract, int size) {
  Case scene{.family = "blit"};
  Texture& texture = scene.state.texture = some_texture(random, contract);
  if (size > 50 && random.one_in(12)) {
    const int length = random.pick({200, 256, 320, 1000});
    const int breadth = length == 200 && random.one_in(4) ? length : random.between(1, 4);
    texture = texture_within(random.pick<Size>({{length, breadth}, {breadth, length}}), contract);
  }
  Point from;
  Point to{1.0 * texture.size.width, 1.0 * texture.size.height};
  if (random.one_in(4)) {
    from = {1.0 * random.between(0, texture.size.width - 1),
            1.0 * random.between(0, texture.size.height - 1)};
  }
  Point low{1.0 * random.between(0, 11), 1.0 * random.between(0, 11)};
  low = low + (sample_offset(contract) - Point{0.5, 0.5});
  if (std::min(low.x, low.y) < 0) low = low + Point{1, 1};
  const VertexBox box{low, low + (to - from)};
  scene.canvas = canvas_around(random, box.high, contract);
  add_textured_rectangle(scene, random, contract, box, from, to);
  return scene;
}

/// A rectangle between pixels, magnified or minified.
Case scaled_sprite(Random& random, const Contract& contract, int /*size*/) {
  Case scene{.family = "sprite"};
  const Size size = (scene.state.texture = some_texture(random, contract)).size;
  const auto place = [&] { return random.between(-1, 11) * 4 + random.between(0, 3); };
  const Point low = 0.25 * Point{1.0 * place(), 1.0 * place()};
  const double repeats = contract.texture_wrap == TextureWrap::none ? 1 : random.pick({1, 1, 2, 3});
  const Point to = repeats * Point{1.0 * size.width, 1.0 * size.height};
  const double scale = random.pick({0.5, 1.0, 1.0, 1.5, 2.0, 3.0, 8.0});
  const VertexBox box{
      low, low + Point{std::clamp(scale * to.x, 2.0, 48.0), std::clamp(scale * to.y, 2.0, 48.0)}};
  scene.canvas = canvas_around(random, box.high, contract);
  add_textured_rectangle(scene, random, contract, box, {}, to);
  return scene;
}

Case textured_mesh(Random& random, const Contract& contract, int size) {
  Case scene = small_mesh(random, contract, size, Coloring::flat);
  scene.family = "textured-mesh";
  const Size texels = (scene.state.texture = some_texture(random, contract)).size;
  const bool stays_inside = contract.texture_wrap == TextureWrap::none || random.one_in(2);
  const Point periods = stays_inside ? Point{}
                                     : Point{some_periods(random, texels.width, contract),
                                             some_periods(random, texels.height, contract)};
  const double beyond = stays_inside ? 0 : random.pick({0.25, 1.0});
  const double step = random.pick({0.25, 0x1p-4, 0x1p-20});
  const auto coordinate = [&](double offset) {
    return static_cast<float>(std::round(random.uniform(-beyond, 1 + beyond) / step) * step +
                              offset);
  };
  const bool with_w =
      contract.texture_mapping == Contract::TextureMapping::perspective && random.one_in(2);
  for (Vertex& v : scene.vertices) {
    v.uv = {coordinate(periods.x), coordinate(periods.y)};
    if (with_w) v.w = random.pick({0.5F, 1.0F, 2.0F, 3.0F, 4.0F, 16.0F});
    if (contract.input == Input::clip) v.w = std::ldexp(1.0F, std::ilogb(v.w));  // Exact in floats.
  }
  return scene;
}

}  // namespace

Case texture_scene(Random& random, const Contract& contract, int size) {
  const auto build = random.pick({one_to_one_blit, scaled_sprite, textured_mesh, textured_mesh});
  Case scene = build(random, contract, size);
  if (random.one_in(4)) scene.padding = random.pick({1, 3, 8});
  return within_contract(std::move(scene), contract);
}

}  // namespace rastercheck::internal
