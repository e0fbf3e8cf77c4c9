#include "mesh/model_file.hpp"

#include <fmt/format.h>
#include <rastercheck/error.hpp>

#include <algorithm>

#include "mesh/obj_file.hpp"
#include "mesh/obj_text.hpp"
#include "mesh/ply_text.hpp"
#include "mesh/stl_text.hpp"
#include "support/activity.hpp"
#include "support/os/process.hpp"
#include "support/os/signals.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

std::string extension_of(const fs::path& name) { return lowercase(name.extension().string()); }

/// The converter answers in OBJ, or with the reason why it cannot.
Mesh converted(const fs::path& file, const std::string& name, const Installation& installation,
               bool may_be_cloud) {
  const fs::path converter = installation.prefix / "lib/rastercheck/model_to_obj";
  if (std::error_code ignored; !fs::exists(converter, ignored))
    throw Error(name + ": only OBJ is read by this build; install libassimp-dev and build again");
  Captured answer = capture({converter, fs::absolute(file)});
  throw_if_interrupted();
  if (answer.status == 0) {
    Mesh model = parse_model(std::move(answer.output), name, true);
    if (model.triangles.empty() && !may_be_cloud)
      throw Error(name + ": " + no_faces(model.positions.size()));
    return model;
  }
  throw Error(fmt::format("{}: {}", name,
                          answer.output.empty()
                              ? "it is damaged; Assimp " + describe_exit(answer.status)
                              : std::string(trim(answer.output))));
}

}  // namespace

bool is_model_name(const fs::path& name) {
  const std::string extension = extension_of(name);
  return std::ranges::count(split_words(".obj .stl .ply .gltf .glb"), extension) > 0;
}

Mesh read_model(const fs::path& path, const Installation& installation, bool may_be_cloud) {
  const std::string name = path;
  const Activity activity("reading " + name);
  const std::string extension = extension_of(path);
  std::string bytes = read_file(path);
  if (extension == ".obj" || !is_model_name(path))
    return parse_model(std::move(bytes), name, may_be_cloud);
  // These may name other files beside them.
  if (extension.starts_with(".gl")) return converted(path, name, installation, may_be_cloud);

  const TemporaryFolder folder;
  const fs::path plain = folder.path() / ("model" + extension);
  write_file(plain, (extension == ".stl" ? respell_stl : respell_ply)(std::move(bytes), name));
  return converted(plain, name, installation, may_be_cloud);
}

}  // namespace rastercheck::internal
