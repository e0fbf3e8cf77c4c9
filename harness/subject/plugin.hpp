#pragma once

#include <rastercheck/subject.hpp>

#include "support/files.hpp"

namespace rastercheck {

/// Loads a shared library into this process for good. `name` is for errors.
std::unique_ptr<Subject> load_plugin(const fs::path& library, std::string_view name);

}  // namespace rastercheck
