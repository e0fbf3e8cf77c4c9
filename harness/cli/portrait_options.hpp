// The options with which `render` poses a model.
#pragma once

#include <CLI/CLI.hpp>

#include "model/portrait.hpp"

namespace rastercheck {

struct PortraitOptions {
  std::string size;
  std::string yaw = "30";
  std::string pitch = "15";
  std::string roll = "0";
  std::string shading = "gouraud";
  std::string cull = "auto";
  std::string order = "depth";

  bool operator==(const PortraitOptions&) const = default;

  void add_to(CLI::App& command);
  [[nodiscard]] bool any_given() const { return *this != PortraitOptions{}; }

  /// Throws an Error for a bad value, or a size that the contract does not allow.
  [[nodiscard]] Portrait for_subject(const Contract& contract) const;
};

}  // namespace rastercheck
