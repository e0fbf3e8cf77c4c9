// The options with which `render` poses a model.
#pragma once

#include <CLI/CLI.hpp>

#include "mesh/render_view.hpp"
#include "mesh/splats/splat_view.hpp"

namespace rastercheck::internal {

struct ViewOptions {
  std::string size;
  std::string yaw = "30";
  std::string pitch = "15";
  std::string roll = "0";
  std::string shading = "gouraud";
  std::string cull = "auto";
  std::string order = "depth";
  bool splats = false;
  std::string splat_size;

  bool operator==(const ViewOptions&) const = default;

  void add_to(CLI::App& command);
  [[nodiscard]] bool any_given() const { return *this != ViewOptions{}; }

  /// Throws an Error for a bad value, or a size that the contract does not allow.
  [[nodiscard]] RenderView for_subject(const Contract& contract) const;

  [[nodiscard]] bool wants_splats() const { return splats || !splat_size.empty(); }

  /// Throws an Error if the subject has no such points.
  [[nodiscard]] SplatSizes splat_sizes(const Contract& contract) const;
};

}  // namespace rastercheck::internal
