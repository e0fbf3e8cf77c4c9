// Draws experiments on a subject that may crash, and keeps what is known of its contract.
#pragma once

#include "infer/probe/probe.hpp"

namespace rastercheck::internal {

struct Observation {
  Case scene;
  Fragments drawn;  ///< One layer for each triangle, with colours.
};

using Observations = std::vector<Observation>;

class Prober {
 public:
  Prober(Subject& subject, Settings known, bool is_program);

  /// Leaves out the scenes on which the subject faults, and gives up if that is common.
  Observations observe(std::vector<Case> scenes);

  /// Runs an experiment that probing can do without, and returns whether it ended. A crash in one
  /// is left for the properties to find.
  bool attempt(const std::function<void(Subject&)>& experiment);

  /// One scene drawn by attempt(), if the subject may be given it.
  std::optional<Fragments> try_to_draw(const Case& scene, DrawOptions options = {});

  [[nodiscard]] bool is_given(std::string_view key) const {
    return find_setting(given_, key) != nullptr;
  }

  /// Takes `found` as the contract, and records its values for those of `keys` that were open.
  void conclude(const Contract& found, std::initializer_list<std::string_view> keys, Source source);

  Probe result;

 private:
  Subject& subject_;
  Settings given_;
  int crashes_left_;
  int attempts_to_lose_ = 20;
};

}  // namespace rastercheck::internal
