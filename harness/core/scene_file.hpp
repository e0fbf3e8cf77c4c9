// The text of a case, as docs/scenes.md lays down.
#pragma once

#include <iosfwd>

#include "core/case.hpp"
#include "support/files.hpp"

namespace rastercheck::internal {

/// Throws an Error that starts with `name` and the line.
Case parse_scene(std::string_view text, std::string_view name = "scene");

/// Every number reads back exactly. It is of the oldest version that holds the scene.
std::string format_scene(const Case& scene);

std::ostream& operator<<(std::ostream& stream, const Case& scene);

Case read_scene(const fs::path& path);

/// One scene file, or every *.scene in a folder.
std::vector<Case> read_scenes(const fs::path& path);

}  // namespace rastercheck::internal
