// Checks the text of a Wavefront OBJ file and respells it for tinyobjloader, which on its own reads
// a bad number as 0, skips a line that it does not know, and accepts any index.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace rastercheck::internal {

inline constexpr std::size_t max_model_vertices = std::size_t{1} << 25;

/// Triangulating a concave face takes time in the square of this.
inline constexpr std::size_t max_face_corners = 10'000;

struct PlainObj {
  std::string text;  ///< Only `v` and `f` lines, with one spelling for each number and index.
  std::vector<std::uint32_t> face_sizes;  ///< tinyobjloader keeps these in a byte.
  std::vector<bool> has_color;            ///< For each vertex.
};

/// `text` is from decode_text. Throws an Error that starts with `name` and the line.
PlainObj respell_obj(std::string text, std::string_view name, bool may_be_cloud = false);

/// Why a model of so many vertices and no triangle is refused.
std::string no_faces(std::size_t vertices);

}  // namespace rastercheck::internal
