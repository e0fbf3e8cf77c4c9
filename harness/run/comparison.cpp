#include "run/comparison.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/case.hpp"
#include "core/shapes.hpp"
#include "generate/variation.hpp"
#include "judge/assumptions.hpp"
#include "judge/differences.hpp"
#include "judge/properties/definition.hpp"
#include "pipeline/snap.hpp"
#include "run/check.hpp"
#include "support/names.hpp"

namespace rastercheck::internal {
namespace {

struct Side {
  Side(SubjectSource subject, const Settings& user) : source(std::move(subject)) {
    IsolatedSubject trial(source);
    info = trial.info();
    probed = probe(trial, known_settings(info, source.name, user), source.is_program);
    effort = measure_speed(trial, probed).effort;
    timeouts = trial.timeouts();
  }

  SubjectSource source;
  SubjectInfo info;
  Probe probed;
  Timeouts timeouts;
  double effort = 1;
};

/// Answers with the first subject's layers followed by the second's. Each has a process of its
/// own, since two copies of one library may not share theirs.
class Pair final : public Subject {
 public:
  Pair(const std::array<Side, 2>& sides, const Contract& joint, bool on_lattice)
      : joint_(joint),
        on_lattice_(on_lattice),
        has_mesh_call_(sides[0].info.has_mesh_call || sides[1].info.has_mesh_call) {
    for (std::size_t i = 0; i < sides.size(); ++i) {
      subjects_[i].emplace(sides[i].source).timeouts() = sides[i].timeouts;
    }
  }

  SubjectInfo info() override {
    return {format_contract(joint_) + " alpha=" + value_of(joint_, "alpha"), "", has_mesh_call_,
            true, joint_.features != 0};
  }

  Fragments draw(const Case& scene, DrawOptions options) override {
    Fragments both;
    const auto is_off = [&](const Vertex& v) { return snap(v, joint_) != Point{v.x, v.y}; };
    if (on_lattice_ && std::ranges::any_of(scene.vertices, is_off)) return both;
    for (auto& subject : subjects_) {
      try {
        const Fragments drawn = subject->draw(scene, options);
        for (std::size_t i = 0; i < drawn.size(); ++i) both.append(drawn[i]);
      } catch (const SubjectFault& fault) {
        throw SubjectFault(fault.kind, subject->source().name + " " + fault.what(), fault.scene);
      }
    }
    return both;
  }

 private:
  Contract joint_;
  bool on_lattice_;
  bool has_mesh_call_;
  std::array<std::optional<IsolatedSubject>, 2> subjects_;
};

std::optional<Failure> find_difference(const Case& scene, const Fragments& both,
                                       const Contract& contract, bool as_mesh) {
  std::array<Fragments, 2> halves;
  for (std::size_t i = 0; i < both.size(); ++i)
    halves[2 * i / both.size()].append({both[i].spans, both[i].colors});
  auto& [first, second] = halves;
  Differences found = coverage_differences(first, second);
  if (found.empty() && scene.state.samples > 1) {
    found = color_differences(first, second, {}, 0);
  } else if (found.empty() && contract.shading != Shading::none) {
    found = color_differences(first, second, contract, contract.color_tolerance);
  }
  if (found.empty()) return std::nullopt;
  const std::string what = as_mesh ? "one mesh call" : name_of(scene, found[0].layer);
  Failure failure = failure_of(found,
                               fmt::format("For {}, the second rasterizer {}, unlike the first.",
                                           what, describe(found[0], scene)),
                               std::move(first), std::move(second));
  if (as_mesh) failure.triangles.clear();
  return failure;
}

Verdict judge_agreement(Subject& pair, const Contract& contract, const Case& scene) {
  constexpr std::size_t most_single_calls = 512;
  const bool has_mesh_call = pair.info().has_mesh_call || !scene.is_plain();
  Verdict verdict;
  for (const bool as_mesh : {false, true}) {
    if (verdict.failure ||
        (as_mesh ? !has_mesh_call : has_mesh_call && scene.count() > most_single_calls))
      continue;
    const Fragments both = pair.draw(scene, {.as_mesh = as_mesh, .colors = true});
    verdict.triangles += triangles_if_drawn(scene, both);
    verdict.failure = find_difference(scene, both, contract, as_mesh);
  }
  return verdict;
}

/// Scenes that both may be given, and the ways in which both must be judged.
Contract within_both(Contract own, const Contract& other) {
  own.range = std::min(own.range, other.range);
  own.max_canvas_height = std::min(max_canvas_of(own).height, max_canvas_of(other).height);
  own.max_canvas = std::min(own.max_canvas, other.max_canvas);
  for (const auto sides : {&Contract::canvas, &Contract::max_triangle}) {
    for (const int axis : {0, 1}) {
      int& side = (own.*sides)[axis];
      const int theirs = (other.*sides)[axis];
      if (side == 0 || (theirs != 0 && theirs < side)) side = theirs;
    }
  }
  own.input = std::max(own.input, other.input);
  // What one of them drops is a difference like any other.
  const bool stays_on = std::max(own.off_canvas, other.off_canvas) == OffCanvas::forbidden;
  own.off_canvas = stays_on ? OffCanvas::forbidden : OffCanvas::drawn;
  own.min_area = 0;
  own.non_finite = NonFinite::untried;
  own.alpha = std::max(own.alpha, other.alpha);
  own.features &= other.features;
  own.max_texture = std::min(own.max_texture, other.max_texture);
  own.texture_size = std::max(own.texture_size, other.texture_size);
  if (other.texture_wrap == Contract::TextureWrap::none) own.texture_wrap = other.texture_wrap;
  own.texture_mapping = std::max(own.texture_mapping, other.texture_mapping);
  own.max_point_size = std::min(own.max_point_size, other.max_point_size);
  own.point_size = std::max(own.point_size, other.point_size);
  if ((own.samples & other.samples) == 0) own.features &= ~bit_of(Feature::multisample);
  if (own.has(Feature::multisample)) own.samples &= other.samples;
  own.depths_differ = own.texels_differ = own.scissors_differ = false;
  return taken_as_exact(own);
}

/// Ties and near misses are aimed at each subject's own samples and lattice in turn.
rc::Gen<Case> comparison_cases(const std::array<Side, 2>& sides, bool on_lattice) {
  std::vector<std::pair<int, rc::Gen<Case>>> choices;
  for (std::size_t i = 0; i < sides.size(); ++i) {
    const Contract& other = sides[1 - i].probed.contract;
    Contract contract = within_both(sides[i].probed.contract, other);
    // A subject that ignores w was never meant to be given one.
    if (contract.shading == Shading::perspective && other.shading != Shading::perspective)
      contract.shading = Shading::gouraud;
    const auto placed = [&](Placement placement) {
      return white_or_colored(
          contract, {.placement = placement, .back_faces = true, .on_lattice = on_lattice});
    };
    choices.insert(choices.end(), {{300, placed(Placement::on_canvas)},
                                   {120, placed(Placement::off_canvas)},
                                   {40, placed(Placement::large)},
                                   {40, degenerate_triangles(contract)},
                                   {1, triangle_piles(contract)}});
    for (const Property& each : properties()) {
      if (each.feature && contract.has(*each.feature))
        choices.emplace_back(40, each.cases(contract));
    }
  }
  return mix(std::move(choices));
}

Diagnosis differing_conventions(const std::array<Side, 2>& sides, const Case& scene) {
  const DrawState& state = scene.state;
  std::vector<std::string> differences;
  Names keys{"pixel-center", "fill-rule", "subpixel-bits", "rounding",   "cull",
             "shading",      "y-axis",    "color-bits",    "color-space"};
  if (state.depth_test) keys.insert(keys.end(), {"depth-compare", "depth-bits"});
  if (state.texture) keys.insert(keys.end(), {"texture-wrap", "texture-mapping"});
  if (state.scissor) keys.emplace_back("scissor-origin");
  if (state.samples > 1) keys.emplace_back("sample-origin");
  if ((scene.features() & bit_of(Feature::line)) != 0)
    keys.insert(keys.end(), {"line-rule", "diamond-ties", "bresenham-ties", "line-rounding",
                             "line-end", "line-crop", "line-shading"});
  if ((scene.features() & bit_of(Feature::point)) != 0)
    keys.insert(keys.end(), {"point-shape", "point-rule", "point-clip"});
  for (const std::string_view key : keys) {
    const std::string first = value_of(sides[0].probed.contract, key);
    const std::string second = value_of(sides[1].probed.contract, key);
    if (first != second) differences.push_back(fmt::format("{} is {} and {}", key, first, second));
  }
  if (differences.empty())
    return {.text =
                "Their conventions are the same. 'rastercheck replay' shows whether either is "
                "wrong on this scene."};
  return {.text = fmt::format("Their conventions differ, which may be the cause: {}.",
                              fmt::join(differences, "; "))};
}

}  // namespace

SubjectResult compare_subjects(const SubjectSource& first, const SubjectSource& second, Plan plan) {
  const std::array sides{Side(first, plan.settings), Side(second, plan.settings)};
  const bool on_lattice = find_setting(plan.settings, "subpixel-bits") != nullptr;
  Contract joint = within_both(sides[0].probed.contract, sides[1].probed.contract);
  // The two pictures are compared as they stand.
  joint.y_axis = YAxis::down;
  joint.scissor_origin = Contract{}.scissor_origin;
  joint.color_bits = Contract{}.color_bits;
  joint.shading = std::max(joint.shading, sides[1].probed.contract.shading);
  if (find_setting(plan.settings, "shading") == nullptr)
    joint.shading = std::max(joint.shading, Shading::flat_first);
  joint.effort = std::min(sides[0].effort, sides[1].effort);

  const Property agreement{.name = "agreement",
                           .default_cases = 30000,
                           .cases = [](const Contract& contract) { return meshes(contract); },
                           .judge = judge_agreement,
                           .takes_calls = true};
  plan.properties = {&agreement};
  plan.explain = plan.probe = false;
  plan.source = {"Each scene was drawn by both, and the pictures compared with no oracle.",
                 [&](const Property& /*property*/, const Contract& /*contract*/, std::uint64_t seed,
                     std::optional<std::uint64_t> count, std::uint64_t /*usual*/) {
                   const auto usual = static_cast<std::uint64_t>(
                       static_cast<double>(agreement.default_cases) * joint.effort);
                   return seeded_cases(comparison_cases(sides, on_lattice), seed, agreement.name,
                                       count.value_or(usual));
                 }};
  SubjectResult result =
      check_subject({first.name + " vs " + second.name,
                     [&] { return std::make_unique<Pair>(sides, joint, on_lattice); }},
                    plan);

  result.contract = sides[0].probed.settings;
  result.notes.emplace_back("The contract shown is the first rasterizer's.");
  for (PropertyResult& row : result.properties) {
    if (!row.finding) continue;
    row.replay = plan.replay + " --scene {scene}";
    if (row.name != agreement.name) continue;
    row.finding->failure.expected_title = fs::path(first.name).filename();
    row.finding->failure.actual_title = fs::path(second.name).filename();
    row.finding->diagnosis = differing_conventions(sides, row.finding->scene);
  }
  return result;
}

}  // namespace rastercheck::internal
