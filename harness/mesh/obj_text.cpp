#include "mesh/obj_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include "core/case.hpp"

#include <algorithm>
#include <utility>

#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

/// The first three are in the order of a corner's indices.
enum class Statement { position, texture, normal, face, surface, call, ignored, unknown };

constexpr std::array<std::string_view, 3> element_names{"vertex", "texture coordinate", "normal"};
using ElementCounts = std::array<std::int64_t, element_names.size()>;

Statement statement_of(std::string_view word) {
  constexpr std::array<std::string_view, 6> read{"v", "vt", "vn", "f", "surf", "call"};
  // Groups, materials, points, lines, curves, display settings and commands: none adds a triangle.
  static const std::vector<std::string_view> ignored = split_words(
      "o g s mg usemtl mtllib usemap maplib p l vp vw t cstype deg bmat step curv curv2 parm trim "
      "hole scrv sp end con lod bevel c_interp d_interp shadow_obj trace_obj ctech stech csh");
  const std::string keyword = lowercase(word);
  const auto found = std::ranges::find(read, keyword);
  if (found != read.end()) return static_cast<Statement>(found - read.begin());
  return std::ranges::count(ignored, keyword) > 0 ? Statement::ignored : Statement::unknown;
}

/// Joins each line that ends in a backslash to the next, and keeps the numbers of later lines.
/// A comment or a name may end in one too, so a line that starts a statement is never joined.
void join_continued_lines(std::string& text) {
  constexpr std::string_view blank = " \t\n\f\v";
  if (text.find('\\') == std::string::npos) return;
  std::string joined;
  joined.reserve(text.size() + 1);
  std::size_t line_ends = 0;
  bool continued = false;
  for (std::string_view rest = text; !rest.empty(); ++line_ends) {
    std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    line = trim(line.substr(0, line.find('#')));
    if (line.empty()) continue;
    if (continued &&
        statement_of(line.substr(0, line.find_first_of(blank))) == Statement::unknown) {
      joined += ' ';
    } else {
      joined.append(std::exchange(line_ends, 0), '\n');
    }
    continued = line.ends_with('\\');
    joined += line.substr(0, line.size() - (continued ? 1 : 0));
  }
  text = std::move(joined.append(line_ends, '\n'));
}

/// Counts without storing, so that a model over a limit is refused before it takes memory.
ElementCounts count_elements(LineReader lines, bool may_be_cloud) {
  ElementCounts counts{};
  std::size_t triangles = 0;
  const auto limit = [&](std::size_t count, std::size_t most, std::string_view what) {
    if (count > most) lines.fail(fmt::format("more than the limit of {} {}", most, what));
  };
  while (lines.next()) {
    const Statement statement = statement_of(lines.words()[0]);
    if (statement < Statement::face) {
      ++counts[static_cast<int>(statement)];
      limit(counts[0], max_model_vertices, "vertices");
    } else if (statement == Statement::face) {
      const std::size_t corners = lines.words().size() - 1;
      if (corners < 3) lines.fail(fmt::format("a face needs 3 or more corners, not {}", corners));
      limit(corners, max_face_corners, "corners in one face");
      limit(triangles += corners - 2, max_triangles, "triangles");
    } else if (statement == Statement::surface) {
      lines.fail("free-form surfaces are not supported; export the model as polygons");
    } else if (statement == Statement::call) {
      lines.fail("'call' brings in another file, which is not supported; export the model as one");
    } else if (statement == Statement::unknown) {
      lines.fail(fmt::format("{} is not a statement of the OBJ format", excerpt(lines.words()[0])));
    }
  }
  if (triangles == 0 && (!may_be_cloud || counts[0] == 0)) lines.fail(no_faces(counts[0]));
  return counts;
}

class Respeller {
 public:
  Respeller(std::string_view text, std::string_view name, bool may_be_cloud)
      : lines_(text, name), total_(count_elements(lines_, may_be_cloud)) {}

  PlainObj run() {
    while (lines_.next()) {
      const Statement statement = statement_of(lines_.words()[0]);
      if (statement == Statement::position) read_vertex();
      if (statement == Statement::texture) check_numbers(1, "a texture coordinate");
      if (statement == Statement::normal) check_numbers(3, "a normal's coordinate");
      if (statement == Statement::face) read_face();
      if (statement < Statement::face) ++seen_[static_cast<int>(statement)];
    }
    plain_.text += faces_;
    return std::move(plain_);
  }

 private:
  /// Within the range of a float, with the precision of a double.
  [[nodiscard]] double number(std::size_t word, std::string_view what) const {
    const float rough = lines_.real(word, what);
    return rough == 0 ? 0 : parse_real(lines_.words()[word]).value_or(rough);
  }

  void check_numbers(std::size_t least, std::string_view what) const {
    for (std::size_t word = 1; word <= std::max(least, lines_.words().size() - 1); ++word) {
      static_cast<void>(lines_.real(word, what));
    }
  }

  void read_vertex() {
    constexpr std::array names{"the vertex's x", "the vertex's y", "the vertex's z"};
    std::array<double, 7> values{};
    const std::size_t count = lines_.words().size() - 1;
    for (std::size_t i = 0; i < std::clamp(count, names.size(), values.size()); ++i) {
      values[i] = number(i + 1, i < names.size() ? names[i] : "the vertex's weight or colour");
    }
    if (count == 5 || count > values.size()) {
      lines_.fail(fmt::format(
          "a vertex has {} numbers; write x y z, then nothing, a weight, r g b or r g b a", count));
    }
    const bool colored = count >= 6;
    for (std::size_t i = 3; colored && i < 6; ++i) {
      if (values[i] >= 0 && values[i] <= 255) continue;
      lines_.fail(fmt::format("a colour must be from 0 to 1, or from 0 to 255, not {}",
                              excerpt(lines_.words()[i + 1])));
    }
    plain_.has_color.push_back(colored);
    fmt::format_to(std::back_inserter(plain_.text), "v {}\n",
                   fmt::join(values.begin(), values.begin() + (colored ? 6 : 3), " "));
  }

  /// Counted from 1. A negative index counts back from the last element so far.
  [[nodiscard]] std::int64_t resolve(std::string_view word, std::size_t kind) const {
    const std::string_view what = element_names[kind];
    const auto index = parse_integer(word);
    if (!index) {
      lines_.fail(fmt::format("a {} index must be a whole number, not {}", what, excerpt(word)));
    }
    if (*index == 0) lines_.fail(fmt::format("{} index 0 is out of range: they start at 1", what));
    if (*index > total_[kind] || *index < -seen_[kind]) {
      lines_.fail(fmt::format("{} index {} is out of range: the file has {}{}", what, *index,
                              *index > 0 ? total_[kind] : seen_[kind],
                              *index > 0 ? "" : " before this line"));
    }
    return *index > 0 ? *index : seen_[kind] + 1 + *index;
  }

  void read_face() {
    faces_ += 'f';
    for (std::size_t word = 1; word < lines_.words().size(); ++word) {
      std::string_view rest = lines_.words()[word];
      if (rest.starts_with('/') || std::ranges::count(rest, '/') > 2) {
        lines_.fail(
            fmt::format("a corner must be v, v/vt, v//vn or v/vt/vn, not {}", excerpt(rest)));
      }
      for (std::size_t kind = 0; !rest.empty(); ++kind) {
        const std::string_view part = rest.substr(0, rest.find('/'));
        rest.remove_prefix(std::min(part.size() + 1, rest.size()));
        // Some programs number the normals and leave them out, and none is needed.
        if (part.empty() || (kind > 0 && total_[kind] == 0 && parse_integer(part))) continue;
        const std::int64_t index = resolve(part, kind);
        if (kind == 0) fmt::format_to(std::back_inserter(faces_), " {}", index);
      }
    }
    faces_ += '\n';
    plain_.face_sizes.push_back(lines_.words().size() - 1);
  }

  LineReader lines_;
  ElementCounts total_;
  ElementCounts seen_{};
  std::string faces_;  ///< They go last, since one may name a later vertex.
  PlainObj plain_;
};

}  // namespace

std::string no_faces(std::size_t vertices) {
  return vertices == 0 ? "the model has no faces"
                       : "the model has no faces; 'render --splats' draws a cloud of points";
}

PlainObj respell_obj(std::string text, std::string_view name, bool may_be_cloud) {
  join_continued_lines(text);
  return Respeller(text, name, may_be_cloud).run();
}

}  // namespace rastercheck::internal
