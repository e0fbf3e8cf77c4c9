#pragma once

#include <fmt/format.h>
#include <rastercheck/error.hpp>

#include "support/files.hpp"

namespace rastercheck::internal {

/// `code` is a value of errno.
[[noreturn]] inline void fail_on_file(const fs::path& path, std::string_view action, int code) {
  throw Error(fmt::format("{}: cannot {}: {}", path.string(), action,
                          std::generic_category().message(code)));
}

}  // namespace rastercheck::internal
