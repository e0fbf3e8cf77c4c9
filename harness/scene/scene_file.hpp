#pragma once

#include <rastercheck/scene.hpp>

#include "support/files.hpp"

namespace rastercheck {

inline constexpr int max_repeat = 1'000'000;

Scene read_scene(const fs::path& path);

/// One scene file, or every *.scene in a folder.
std::vector<Scene> read_scenes(const fs::path& path);

}  // namespace rastercheck
