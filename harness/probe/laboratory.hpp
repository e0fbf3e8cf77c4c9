// Draws experiments on a subject that may crash, and keeps what is known of its contract.
#pragma once

#include "probe/probe.hpp"

namespace rastercheck {

struct Observation {
  Scene scene;
  Layers drawn;  ///< One layer for each triangle, with colours.
};

using Observations = std::vector<Observation>;

class Laboratory {
 public:
  Laboratory(Subject& subject, Settings known) : subject_(subject), given_(std::move(known)) {
    result.settings = given_;
    result.contract = contract_of(given_);
  }

  /// Leaves out the scenes on which the subject faults, and gives up if that is common.
  Observations observe(std::vector<Scene> scenes);

  [[nodiscard]] bool is_given(std::string_view key) const {
    return find_setting(given_, key) != nullptr;
  }

  /// Takes `found` as the contract, and records its values for those of `keys` that were open.
  void conclude(const Contract& found, std::initializer_list<std::string_view> keys, Source source);

  Probe result;

 private:
  Subject& subject_;
  Settings given_;
  int crashes_left_ = 400;
  double seconds_left_ = 2;  ///< For calls that end in a fault.
};

void probe_cull(Laboratory& lab);
void probe_coverage(Laboratory& lab);
void probe_shading(Laboratory& lab);

}  // namespace rastercheck
