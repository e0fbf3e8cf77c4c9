#include <fmt/core.h>

#include "contract/conventions.hpp"
#include "probe/laboratory.hpp"
#include "scene/scene.hpp"
#include "support/stopwatch.hpp"

namespace rastercheck {

Observations Laboratory::observe(std::vector<Scene> scenes) {
  Observations observations;
  for (Scene& scene : scenes) {
    if (!result.finished) break;
    if (!beyond_contract(scene, result.contract).empty()) continue;
    const Stopwatch clock;
    try {
      Layers drawn = subject_.draw(scene, {.colors = true});
      observations.push_back({std::move(scene), std::move(drawn)});
    } catch (const SubjectFault& fault) {
      if (!result.faulted) result.faulted = std::move(scene);
      seconds_left_ -= clock.seconds();
      result.finished = fault.kind != FaultKind::hang && --crashes_left_ > 0 && seconds_left_ > 0;
    }
  }
  return observations;
}

void Laboratory::conclude(const Contract& found, std::initializer_list<std::string_view> keys,
                          Source source) {
  result.contract = found;
  for (const std::string_view key : keys) {
    if (!is_given(key))
      overlay(result.settings, {{std::string(key), value_of(found, key), source}});
  }
}

void probe_cull(Laboratory& lab) {
  if (lab.is_given("cull")) return;
  const std::array<Triangle, 3> clockwise{{{vertex(1, 1), vertex(7, 2), vertex(2, 7)},
                                           {vertex(7, 7), vertex(1, 5), vertex(6, 1)},
                                           {vertex(0, 0), vertex(8, 0), vertex(0, 8)}}};
  std::vector<Scene> scenes;
  scenes.reserve(clockwise.size());
  for (const auto& [a, b, c] : clockwise)
    scenes.push_back(scene_of({8, 8}, {{a, b, c}, {a, c, b}}));
  bool draws_cw = false;
  bool draws_ccw = false;
  for (const auto& [scene, drawn] : lab.observe(scenes)) {
    draws_cw = draws_cw || !drawn[0].spans.empty();
    draws_ccw = draws_ccw || !drawn[1].spans.empty();
  }
  Contract found = lab.result.contract;
  found.cull = draws_cw == draws_ccw ? Cull::none : draws_cw ? Cull::ccw : Cull::cw;
  lab.conclude(found, {"cull"}, draws_cw || draws_ccw ? Source::probed : Source::closest);
}

Probe probe(Subject& subject, const Settings& known) {
  Laboratory lab(subject, known);
  probe_cull(lab);
  probe_coverage(lab);
  probe_shading(lab);
  if (!lab.result.finished) {
    std::erase_if(lab.result.settings,
                  [](const Setting& setting) { return setting.source == Source::closest; });
    lab.result.contract.samples_unknown = true;
    if (!lab.is_given("shading")) lab.result.contract.shading = Shading::none;
    lab.result.notes.emplace_back(
        "Crashes or hangs cut the probing short, so no convention is assumed.");
  }
  lab.result.settings = completed(lab.result.settings);
  return std::move(lab.result);
}

Settings known_settings(const SubjectInfo& info, std::string_view name, const Settings& user) {
  Settings settings =
      parse_settings(info.contract, Source::declared, fmt::format("{}: its contract", name));
  overlay(settings, user);
  return settings;
}

}  // namespace rastercheck
