// The one description of a case's fields. The scene file, the wire to a worker and the shrinker all
// go through these tables, so a setting or an attribute that is added here reaches each of them.
#pragma once

#include <bit>

#include "core/case.hpp"
#include "core/fields.hpp"

namespace rastercheck::internal {

inline constexpr int max_padding = 256;
inline constexpr int max_repeat = 1'000'000;

/// A line of a scene file: a keyword, and the whole numbers that `Value` is made of.
template <typename Value>
struct CaseSetting {
  using Numbers = std::array<int, std::is_same_v<Value, int> ? 1 : 2>;

  std::string_view keyword;
  Value Case::*member;
  std::array<const char*, std::tuple_size_v<Numbers>> names;  ///< For messages.
  int least = 0;
  int most = 0;

  /// What the shrinker tries in its place. Null if it changes only with the geometry.
  std::vector<Value> (*simpler)(Value) = nullptr;
  bool is_required = false;

  [[nodiscard]] Numbers numbers(const Case& scene) const {
    return std::bit_cast<Numbers>(scene.*member);
  }
  [[nodiscard]] bool is_default(const Case& scene) const { return scene.*member == Case{}.*member; }
};

inline constexpr std::tuple case_settings{
    CaseSetting<Size>{
        "canvas", &Case::canvas, {"the width", "the height"}, 1, max_canvas_side, nullptr, true},
    CaseSetting<int>{"padding",
                     &Case::padding,
                     {"the padding"},
                     0,
                     max_padding,
                     [](int /*padding*/) {
                       return std::vector{0, 1};
                     }},
    CaseSetting<Pixel>{
        "shift",
        &Case::shift,
        {"the x shift", "the y shift"},
        0,
        max_canvas_side,
        [](Pixel p) {
          return std::vector<Pixel>{{1, 1}, {1, 0}, {0, 1}, {p.x / 2, p.y}, {p.x, p.y / 2}};
        }},
    CaseSetting<int>{"repeat",
                     &Case::repeat,
                     {"the repeat count"},
                     1,
                     max_repeat,
                     [](int repeat) {
                       return std::vector{1, (repeat + 1) / 2};
                     }},
};

/// What a vertex has besides its position. In a scene file it follows that, after its keyword.
template <typename Value>
struct VertexAttribute {
  std::string_view keyword;
  std::string_view usage;
  Value Vertex::*member;

  /// What the shrinker tries: the nth value of `together` at every vertex at once, and then each of
  /// `alone` at one. The first list is always as long.
  std::vector<Value> (*together)(Value);
  std::vector<Value> (*alone)(Value);
  int (*cost)(Value);  ///< 0 for the default.

  [[nodiscard]] bool is_default(const Vertex& v) const {
    using Bytes = std::array<std::uint8_t, sizeof(Value)>;
    return std::bit_cast<Bytes>(v.*member) == std::bit_cast<Bytes>(vertex(0, 0).*member);
  }
};

/// 0, and the number rounded to ever finer steps.
std::vector<float> simpler_numbers(float value);
std::vector<Uv> simpler_uvs(Uv uv);

/// Its binary digits, before the point and after.
int number_cost(float value);

inline constexpr std::tuple vertex_attributes{
    VertexAttribute<Color>{
        "color", "R G B [A]", &Vertex::color,
        [](Color c) {
          return std::vector<Color>{white, {c.r, c.g, c.b, 255}};
        },
        [](Color /*color*/) {
          return std::vector<Color>{
              white, {0, 0, 0, 255}, {255, 0, 0, 255}, {0, 0, 255, 255}, {255, 255, 255, 0}};
        },
        [](Color c) {
          int cost = c.a == 255 ? 0 : 4;
          for (const int channel : channels(c)) cost += channel == 255 ? 0 : channel == 0 ? 1 : 4;
          return cost;
        }},
    VertexAttribute<float>{"w", "W", &Vertex::w, [](float /*w*/) { return std::vector{1.0F}; },
                           [](float /*w*/) {
                             return std::vector{1.0F, 2.0F};
                           },
                           [](float w) { return w == 1   ? 0
                                                : w == 2 ? 1
                                                         : 1 + number_cost(w); }},
    VertexAttribute<float>{"z", "Z", &Vertex::z, simpler_numbers, simpler_numbers, number_cost},
    VertexAttribute<Uv>{"uv", "U V", &Vertex::uv, simpler_uvs, simpler_uvs,
                        [](Uv uv) { return number_cost(uv.u) + number_cost(uv.v); }},
};
static_assert(field_count<Vertex>() == 2 + std::tuple_size_v<decltype(vertex_attributes)>);

/// All that is saved or sent to a worker. The family and the reference image, which make three more
/// fields, stay with the judge.
constexpr auto fields_of(const Case& /*scene*/) {
  return every_field<Case, 3>(std::apply(
      [](const auto&... setting) {
        return std::tuple(&Case::vertices, &Case::triangles, &Case::state, &Case::shapes,
                          setting.member...);
      },
      case_settings));
}

}  // namespace rastercheck::internal
