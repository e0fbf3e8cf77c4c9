#include "mesh/ply_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <rastercheck/error.hpp>

#include <algorithm>
#include <array>
#include <utility>

#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

struct PlyType {
  std::string_view name;
  std::string_view other_name;
  std::size_t bytes;
  std::int64_t least;  ///< Both are 0 for a real number.
  std::int64_t most;
};

constexpr std::array ply_types{PlyType{"char", "int8", 1, INT8_MIN, INT8_MAX},
                               PlyType{"uchar", "uint8", 1, 0, UINT8_MAX},
                               PlyType{"short", "int16", 2, INT16_MIN, INT16_MAX},
                               PlyType{"ushort", "uint16", 2, 0, UINT16_MAX},
                               PlyType{"int", "int32", 4, INT32_MIN, INT32_MAX},
                               PlyType{"uint", "uint32", 4, 0, UINT32_MAX},
                               PlyType{"float", "float32", 4, 0, 0},
                               PlyType{"double", "float64", 8, 0, 0}};

struct PlyProperty {
  std::string name;
  const PlyType* type;
  const PlyType* length = nullptr;  ///< If it is a list.
};

struct PlyElement {
  std::string name;
  std::int64_t count;
  std::vector<PlyProperty> properties{};
};

struct PlyHeader {
  std::string text = "ply\n";
  std::string format;
  std::vector<PlyElement> elements;
};

const PlyType* type_at(const LineReader& in, std::size_t word) {
  for (const PlyType& type : ply_types) {
    const std::string name = lowercase(in.words()[word]);
    if (name == type.name || name == type.other_name) return &type;
  }
  in.fail(fmt::format("{} is not a type of the PLY format", excerpt(in.words()[word])));
}

void expect_positions(const LineReader& in, const PlyHeader& header) {
  const auto vertex = std::ranges::find(header.elements, "vertex", &PlyElement::name);
  for (const char* axis : {"x", "y", "z"}) {
    if (vertex == header.elements.end() ||
        std::ranges::count(vertex->properties, axis, &PlyProperty::name) != 1)
      in.fail(fmt::format("the header has no 'element vertex' with the property {}", axis));
  }
}

PlyHeader read_header(LineReader& in) {
  if (!in.next() || lowercase(trim(in.line())) != "ply")
    in.fail("the file must start with the line 'ply'");
  PlyHeader header;
  for (std::string keyword; keyword != "end_header";) {
    if (!in.next()) in.fail("the header has no 'end_header'");
    const auto& words = in.words();
    keyword = lowercase(words[0]);
    if (keyword == "comment" || keyword == "obj_info") continue;
    const bool is_list = words.size() == 5 && lowercase(words[1]) == "list";
    if (keyword == "format" && words.size() == 3) {
      header.format = lowercase(words[1]);
    } else if (keyword == "element" && words.size() == 3) {
      header.elements.push_back({lowercase(words[1]), in.integer(2, "the count", 0, INT32_MAX)});
    } else if (keyword == "property" && !header.elements.empty() &&
               (is_list || words.size() == 3)) {
      header.elements.back().properties.push_back({lowercase(words.back()),
                                                   type_at(in, words.size() - 2),
                                                   is_list ? type_at(in, 2) : nullptr});
    } else if (keyword != "end_header") {
      in.fail(fmt::format("{} is not a line of a PLY header", excerpt(trim(in.line()))));
    }
    header.text += lowercase(fmt::format("{}\n", fmt::join(words, " ")));
  }
  expect_positions(in, header);
  return header;
}

void respell_row(const LineReader& in, const PlyElement& element, std::string& plain) {
  std::size_t word = 0;
  const auto copy = [&](const PlyType& type, std::string_view what) {
    const std::int64_t whole = type.most == 0 ? 0 : in.integer(word, what, type.least, type.most);
    plain += type.most == 0 ? fmt::format("{} ", in.real(word, what, what.size() == 1))
                            : fmt::format("{} ", whole);
    ++word;
    return whole;
  };
  for (const PlyProperty& property : element.properties) {
    const std::int64_t length =
        property.length != nullptr ? copy(*property.length, "a list's length") : 1;
    for (std::int64_t i = 0; i < length; ++i) copy(*property.type, property.name);
  }
  if (word < in.words().size()) in.fail(fmt::format("unexpected {}", excerpt(in.words()[word])));
  plain.back() = '\n';
}

std::string respell_rows(LineReader& in, const PlyHeader& header) {
  std::string plain = header.text;
  for (const PlyElement& element : header.elements) {
    for (std::int64_t row = 0; row < element.count; ++row) {
      if (!in.next())
        in.fail(fmt::format("the file ends after {} of {} '{}' rows", row, element.count,
                            element.name));
      respell_row(in, element, plain);
    }
  }
  if (in.next()) in.fail("there are more rows than the header counts");
  return plain;
}

void check_binary_rows(std::string_view data, const PlyHeader& header, std::string_view name) {
  for (const PlyElement& element : header.elements) {
    for (std::int64_t row = 0; row < element.count && !element.properties.empty(); ++row) {
      const auto take = [&](std::size_t bytes) {
        if (bytes <= data.size()) return std::exchange(data, data.substr(bytes)).substr(0, bytes);
        throw Error(fmt::format("{}: the file ends after {} of {} '{}' rows", name, row,
                                element.count, element.name));
      };
      for (const PlyProperty& property : element.properties) {
        std::string length(property.length != nullptr ? take(property.length->bytes) : "\1");
        if (header.format == "binary_little_endian") std::ranges::reverse(length);
        std::uint32_t count = 0;
        for (const char byte : length) count = count << 8 | static_cast<unsigned char>(byte);
        take(count * property.type->bytes);
      }
    }
  }
  if (!trim(data).empty())
    throw Error(fmt::format("{}: it has {} more than the header counts", name,
                            counted(data.size(), "byte")));
}

}  // namespace

std::string respell_ply(std::string bytes, std::string_view name) {
  const std::size_t last_line = bytes.find("\nend_header");
  const bool is_binary =
      last_line != std::string::npos && bytes.find("\nformat binary_") < last_line;
  const std::size_t end =
      is_binary ? std::min(bytes.find('\n', last_line + 1), bytes.size() - 1) + 1 : bytes.size();
  const std::string text = decode_text(bytes.substr(0, end), name);
  LineReader in(text, name);
  const PlyHeader header = read_header(in);
  if (header.format == "ascii") return respell_rows(in, header);
  if (header.format != "binary_little_endian" && header.format != "binary_big_endian")
    in.fail("the format must be ascii, binary_little_endian or binary_big_endian");
  check_binary_rows(std::string_view(bytes).substr(end), header, name);
  return bytes.replace(0, end, header.text);
}

}  // namespace rastercheck::internal
