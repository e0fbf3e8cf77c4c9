#include "mesh/stl_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <rastercheck/error.hpp>

#include <algorithm>
#include <array>

#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

constexpr std::size_t stl_header_bytes = 84;
constexpr std::size_t stl_facet_bytes = 50;

/// The size that the header of a binary file gives it.
std::size_t promised_size(std::string_view bytes) {
  if (bytes.size() < stl_header_bytes) return stl_header_bytes;
  std::size_t facets = 0;
  for (std::size_t i = 1; i <= 4; ++i)
    facets = facets << 8 | static_cast<unsigned char>(bytes[stl_header_bytes - i]);
  return stl_header_bytes + stl_facet_bytes * facets;
}

std::string respell_facets(LineReader in) {
  std::string plain = "solid model\n";
  int corners = 0;
  bool is_closed = false;
  while (in.next()) {
    const std::string keyword = lowercase(in.words()[0]);
    is_closed = keyword == "endsolid";
    if (keyword == "vertex") {
      if (in.words().size() > 4) in.fail(fmt::format("unexpected {}", excerpt(in.words()[4])));
      if (corners++ == 0) plain += "facet normal 0 0 0\nouter loop\n";
      const std::array xyz{in.real(1, "x"), in.real(2, "y"), in.real(3, "z")};
      fmt::format_to(std::back_inserter(plain), "vertex {}\n", fmt::join(xyz, " "));
    } else if (keyword == "endloop" || (corners > 0 && keyword != "outer")) {
      if (corners != 3) in.fail(fmt::format("a facet needs 3 corners, not {}", corners));
      plain += "endloop\nendfacet\n";
      corners = 0;
    } else if (std::ranges::count(split_words("solid facet outer endfacet endsolid"), keyword) ==
               0) {
      in.fail(fmt::format("{} is not a statement of the STL format", excerpt(in.words()[0])));
    }
  }
  if (!is_closed) in.fail("the file ends before 'endsolid'; it may be cut off");
  return plain + "endsolid model\n";
}

}  // namespace

std::string respell_stl(std::string bytes, std::string_view name) {
  const std::size_t promised = promised_size(bytes);
  if (promised == bytes.size()) return bytes;
  const std::size_t size = bytes.size();
  // The header of a binary file may start with "solid" too, but its count ends in a zero byte that
  // no UTF-16 has around it.
  const bool is_binary = size >= stl_header_bytes && bytes[stl_header_bytes - 1] == 0 &&
                         (bytes[stl_header_bytes - 2] == 0 || bytes[1] != 0) && bytes[0] != '\xFF';
  if (is_binary) {
    throw Error(
        fmt::format("{}: its header promises {} bytes, and it has {}", name, promised, size));
  }
  const std::string text = decode_text(std::move(bytes), name);
  return respell_facets(LineReader(text, name));
}

}  // namespace rastercheck::internal
