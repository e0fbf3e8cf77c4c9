#include "judge/goldens.hpp"

#include <fmt/format.h>
#include <rastercheck/error.hpp>

#include <algorithm>

#include "core/png.hpp"
#include "core/sample_masks.hpp"
#include "core/scene_file.hpp"
#include "pipeline/pipeline.hpp"
#include "pipeline/shapes/picture.hpp"
#include "support/staged_file.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

/// Its presence marks the folder's images as a subject's, not the oracle's.
constexpr std::string_view origin_file = "images-from.txt";

std::vector<Golden> read_golden_scenes(const fs::path& folder) {
  std::vector<Golden> goldens;
  for (const fs::path& file : files_in(folder, ".scene"))
    goldens.push_back({file, read_scene(file)});
  if (goldens.empty())
    throw Error(fmt::format("{}: the folder has no .scene file", folder.string()));
  return goldens;
}

/// In an image with no transparency, black stands for undrawn, unless the scene's own colour
/// there is dark enough to have been rounded to it.
void clear_black_background(Image& image, const Image& exact) {
  constexpr Color black{0, 0, 0, 255};
  for (std::size_t i = 0; i < image.pixels.size(); ++i) {
    const Color due = exact.pixels[i];
    const bool drawn_black =
        due != Color{} && std::max({due.r, due.g, due.b}) <= Contract{}.color_tolerance;
    if (image.pixels[i] == black && !drawn_black) image.pixels[i] = {};
  }
}

bool holds_image(const Golden& golden, const Image& image) {
  try {
    return read_reference(golden.image_file(), golden.scene) == image;
  } catch (const Error&) {
    return false;
  }
}

}  // namespace

Image read_reference(const fs::path& file, const Case& scene) {
  Image image = read_png(file, scene.canvas);
  const auto is_invisible = [](Color c) { return c.a == 0; };
  const auto is_opaque = [](Color c) { return c.a == white.a; };
  const auto invisible = std::ranges::find_if(image.pixels, is_invisible);
  if (std::ranges::all_of(image.pixels, is_opaque)) {
    clear_black_background(image, golden_image(scene));
  } else if (invisible != image.pixels.end() &&
             std::ranges::all_of(scene.vertices, is_opaque, &Vertex::color)) {
    // A subject that ignores alpha may draw invisible pixels, but then it draws no visible ones.
    const Color background = *invisible;
    if (!std::ranges::all_of(image.pixels, is_invisible))
      std::ranges::replace(image.pixels, background, Color{});
  }
  return image;
}

Image golden_image(const Case& scene, Subject* subject) {
  if (subject != nullptr)
    return flatten(subject->draw(scene, {.as_mesh = true, .colors = true}), scene.canvas);
  const Fragments layers = picture_of(scene, Contract{.shading = Shading::perspective});
  return flatten(scene.state.samples > 1 ? joined_masks(layers, scene.state.samples) : layers,
                 scene.canvas);
}

std::vector<Golden> read_goldens(const fs::path& folder) {
  std::vector<Golden> goldens = read_golden_scenes(folder);
  const bool from_subject = fs::exists(folder / origin_file);
  for (Golden& golden : goldens) {
    if (!fs::exists(golden.image_file())) {
      throw Error(
          fmt::format("{}: the image is missing; draw it with 'rastercheck golden update --dir {}'",
                      golden.image_file().string(), shell_quote(folder.string())));
    }
    Case& scene = golden.scene;
    scene.reference = std::make_shared<Image>(read_reference(golden.image_file(), scene));
    scene.reference_is_literal = from_subject || *scene.reference != golden_image(scene);
    scene.family = "golden";
  }
  return goldens;
}

std::vector<fs::path> update_goldens(const fs::path& folder, Subject* subject,
                                     std::string_view subject_name) {
  // Everything is staged first, so a bad scene, a crash or a full disk changes nothing.
  std::vector<StagedFile> files;
  if (subject != nullptr) files.emplace_back(folder / origin_file, printable(subject_name) + "\n");
  std::vector<fs::path> changed;
  for (const Golden& golden : read_golden_scenes(folder)) {
    const Image image = golden_image(golden.scene, subject);
    if (holds_image(golden, image)) continue;
    files.emplace_back(golden.image_file(), encode_png(image));
    changed.push_back(golden.image_file());
  }
  for (StagedFile& file : files) file.commit();
  if (subject == nullptr) fs::remove(folder / origin_file);
  return changed;
}

}  // namespace rastercheck::internal
