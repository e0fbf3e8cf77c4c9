#include "reports/regression_test.hpp"

#include <fmt/core.h>
#include <zlib.h>
#include <rastercheck/properties.hpp>

#include <algorithm>

namespace rastercheck {

std::string regression_test(const SubjectResult& subject, const PropertyResult& property) {
  const bool is_known = std::ranges::count(properties(), property.name, &Property::name) != 0;
  if (!property.finding || !is_known || property.replay.find(" --expected ") != std::string::npos) {
    return "";
  }
  // A fault met by any property is shown by the scene that was being drawn at the time.
  const std::string judge =
      property.replay.ends_with(" --property safety {scene}") ? "safety" : property.name;
  std::string options = fmt::format(".properties = {{\"{}\"}}", judge);

  // Probed values stay out: declaring a probed `fill-rule=inclusive` would excuse the defect.
  Settings chosen = subject.contract;
  std::erase_if(chosen, [](const Setting& setting) { return setting.source < Source::declared; });
  if (!chosen.empty()) options += fmt::format(", .contract = \"{}\"", format_settings(chosen));

  const bool needs_mesh_call = judge == "batch" || property.finding->diagnosis.cause == "mesh-call";
  const std::string scene = format_scene(property.finding->scene);
  std::string name = property.name;
  std::ranges::replace(name, '-', '_');
  return fmt::format(
      "#include <rastercheck/gtest.hpp>\n\n"
      "TEST(Regression, {}_{:08x}) {{\n"
      "  const char* scene = R\"({})\";\n"
      "  EXPECT_TRUE(rastercheck::draws_correctly({}, scene,\n"
      "                                           {{{}}}));\n"
      "}}\n",
      name, crc32_z(0, reinterpret_cast<const Bytef*>(scene.data()), scene.size()), scene,
      needs_mesh_call ? "{rastercheck_draw, rastercheck_draw_mesh}" : "rastercheck_draw", options);
}

}  // namespace rastercheck
