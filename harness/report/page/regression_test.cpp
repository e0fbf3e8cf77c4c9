#include "report/page/regression_test.hpp"

#include <fmt/format.h>
#include <zlib.h>
#include "judge/property.hpp"

#include <algorithm>
#include "core/scene_file.hpp"

namespace rastercheck::internal {

std::string regression_test(const SubjectResult& subject, const PropertyResult& result) {
  const bool is_known = std::ranges::count(properties(), result.name, &Property::name) != 0;
  if (!result.finding || !is_known || result.replay.find(" --expected ") != std::string::npos) {
    return "";
  }
  // A fault met by any property is shown by the scene that was being drawn at the time.
  const bool is_fault =
      result.replay.ends_with(fmt::format(" --property {} {{scene}}", fault_property().name));
  const Property& shown_by = is_fault ? fault_property() : property(result.name);
  std::string options = fmt::format(".properties = {{\"{}\"}}", shown_by.name);

  // Probed values stay out: declaring a probed `fill-rule=inclusive` would excuse the defect.
  Settings chosen = subject.contract;
  std::erase_if(chosen, [](const Setting& setting) { return setting.source < Source::declared; });
  if (!chosen.empty()) options += fmt::format(", .contract = \"{}\"", format_settings(chosen));

  const bool needs_mesh_call = shown_by.reference == Reference::single_calls ||
                               result.finding->diagnosis.cause == "mesh-call";
  const std::string scene = format_scene(result.finding->scene);
  std::string name = result.name;
  std::ranges::replace(name, '-', '_');
  return fmt::format(
      "#include <rastercheck/gtest.hpp>\n\n"
      "TEST(Regression, {}_{:08x}) {{\n"
      "  const char* scene = R\"({})\";\n"
      "  EXPECT_TRUE(rastercheck::draws_correctly({}, scene,\n"
      "                                           {{{}}}));\n"
      "}}\n",
      name, crc32_z(0, reinterpret_cast<const Bytef*>(scene.data()), scene.size()), scene,
      !result.finding->scene.is_plain() ? "rastercheck_draw_call"
      : needs_mesh_call                 ? "{rastercheck_draw, rastercheck_draw_mesh}"
                                        : "rastercheck_draw",
      options);
}

}  // namespace rastercheck::internal
