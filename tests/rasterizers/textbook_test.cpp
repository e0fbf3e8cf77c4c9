// The textbook rasterizers: their verdicts, and the scenes and mends of docs/textbook.md.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <sstream>

#include "kit/command.hpp"
#include "report/console/console.hpp"
#include "run/check.hpp"
#include "subject/resolve.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

/// Properties in neither list are skipped, or fail too rarely for every seed to show it.
struct Verdicts {
  std::string name;
  const char* conventions;
  const char* fails;
  const char* passes;  ///< Besides determinism and safety.
};

constexpr const char* float_flaws =
    "watertight no-double-draw vertex-order golden coverage shading translation off-canvas range";

const std::vector<Verdicts> textbook_verdicts{
    {"strict-barycentric", "subpixel-bits=none shading=gouraud fill-rule=exclusive",
     "watertight no-double-draw vertex-order golden coverage translation off-canvas range",
     "degenerate"},
    {"inclusive-barycentric", "subpixel-bits=0 rounding=truncate shading=flat-first",
     "no-double-draw",
     "watertight vertex-order golden coverage shading translation off-canvas range degenerate"},
    {"culling-barycentric", "subpixel-bits=0 rounding=truncate shading=flat-first cull=ccw",
     "watertight no-double-draw coverage off-canvas",
     "vertex-order golden shading translation range degenerate"},
    {"offscreen-point", "subpixel-bits=none shading=gouraud", float_flaws, "degenerate"},
    {"incremental-barycentric", "subpixel-bits=none shading=gouraud", float_flaws, "degenerate"},
    {"edge-equation", "subpixel-bits=none shading=gouraud fill-rule=inclusive",
     "no-double-draw coverage shading translation off-canvas range degenerate",
     "vertex-order golden"},
    {"edge-equation-flat", "subpixel-bits=none shading=flat-mean fill-rule=inclusive",
     "no-double-draw coverage translation off-canvas range degenerate",
     "vertex-order golden shading"},
    {"integer-scanline", "subpixel-bits=0 rounding=truncate shading=flat-first",
     "no-double-draw coverage off-canvas",
     "watertight vertex-order golden shading translation range degenerate"},
    {"edge-walk", "subpixel-bits=none shading=gouraud fill-rule=inclusive",
     "no-double-draw coverage translation off-canvas range degenerate",
     "watertight vertex-order golden shading"},
    {"active-edge-flat", "subpixel-bits=0 rounding=truncate shading=flat-mean",
     "no-double-draw coverage translation off-canvas range",
     "watertight vertex-order golden shading degenerate"},
    {"active-edge-gouraud", "subpixel-bits=0 rounding=truncate shading=gouraud",
     "no-double-draw coverage translation off-canvas range",
     "watertight vertex-order golden shading degenerate"},
    {"outline-fill", "subpixel-bits=0 rounding=truncate shading=flat-first",
     "no-double-draw vertex-order coverage degenerate",
     "watertight golden shading translation off-canvas range"},
};

/// Looks for no cause, which is much of the cost of a failure.
SubjectResult expect_status(const std::string& name, std::string_view names, Status status,
                            std::optional<std::uint64_t> cases) {
  const Installation installation = built_installation();
  Plan plan{
      .cases = cases, .goldens = read_goldens(installation.golden_folder()), .explain = false};
  for (const std::string_view word : split_words(names)) plan.properties.push_back(&property(word));
  SubjectResult result = check_subject(resolve_subject("textbook/" + name, installation), plan);
  EXPECT_EQ(result.properties.size(), plan.properties.size());
  for (const PropertyResult& row : result.properties) {
    EXPECT_EQ(row.status, status) << row.name << '\n'
                                  << format_results({.subjects = {result}}, "", {});
  }
  return result;
}

class Textbook : public testing::TestWithParam<Verdicts> {};

TEST_P(Textbook, HasItsConventionsAndFailsJustWhereItIsFlawed) {
  const auto& [name, conventions, fails, passes] = GetParam();
  expect_status(name, fails, Status::fail, std::nullopt);
  const SubjectResult result =
      expect_status(name, fmt::format("{} determinism safety", passes), Status::pass, 300);
  const std::string contract = format_settings(result.contract);
  EXPECT_THAT(split_words(contract), testing::IsSupersetOf(split_words(conventions)));
  EXPECT_EQ(contract_of(result.contract).pixel_center, PixelCenter::integer);
}

INSTANTIATE_TEST_SUITE_P(LongEach, Textbook, testing::ValuesIn(textbook_verdicts),
                         [](const auto& test) {
                           std::string name = test.param.name;
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

TEST(TextbookGroup, IsCheckedByPatternAndNotByDefault) {
  std::vector<std::string> names;
  names.reserve(textbook_verdicts.size());
  for (const Verdicts& verdicts : textbook_verdicts) names.push_back("textbook/" + verdicts.name);
  EXPECT_THAT(expand_subjects({"textbook/*"}, built_installation()),
              testing::UnorderedElementsAreArray(names));
  EXPECT_THAT(expand_subjects({}, built_installation()),
              testing::Each(testing::Not(testing::StartsWith("textbook/"))));
}

/// Reads a hunk of the page, from the line after `--- FILE` to a blank line or a fence.
void apply_hunk(std::istream& page, const fs::path& file) {
  std::string before;
  std::string after;
  for (std::string line; std::getline(page, line) && !line.empty() && line != "```";) {
    if (line[0] != '+') before += line.substr(1) + '\n';
    if (line[0] != '-') after += line.substr(1) + '\n';
  }
  std::string source = read_file(file);
  const std::size_t at = source.find(before);
  ASSERT_NE(at, std::string::npos) << file << " lacks\n" << before;
  write_file(file, source.replace(at, before.size(), after));
}

TEST(LongTextbookPage, EachSceneBreaksItsRasterizerAndEachChangeMendsIt) {
  const Workspace here;
  fs::copy(source_folder() / "rasterizers/textbook", here / "copy");
  fs::copy(source_folder() / "docs/textbook", here / "scenes");
  std::istringstream page(read_file(source_folder() / "docs/textbook.md"));
  std::size_t mends = 0;
  std::string name;
  for (std::string line; std::getline(page, line);) {
    if (line.starts_with("## ")) name = line.substr(3);
    if (line.starts_with("--- ")) apply_hunk(page, here / "copy" / line.substr(4));
    if (!line.starts_with("With this change it passes `")) continue;

    const std::size_t begin = line.find('`') + 1;
    const std::string mended = line.substr(begin, line.find('`', begin) - begin);
    const std::string scene = fmt::format("scenes/{}.scene", name);
    const Ran broken =
        here.shell(fmt::format("rastercheck replay textbook/{} {} -p {}", name, scene, mended));
    EXPECT_EQ(broken.status, 1) << broken.out << broken.err;
    std::string file = name;
    std::ranges::replace(file, '-', '_');
    const Ran ran = here.shell(fmt::format(
        "rastercheck check copy/{}.c -p {} --regressions {} --cases 1000", file, mended, scene));
    EXPECT_EQ(here.result(mended).at("status"), "pass") << ran.out << ran.err;
    EXPECT_EQ(ran.status, 0) << ran.out << ran.err;
    ++mends;
  }
  EXPECT_EQ(mends, textbook_verdicts.size());
}

}  // namespace
}  // namespace rastercheck::internal
