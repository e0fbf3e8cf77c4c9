// Which way up the picture is and which winding is dropped. Each shows on any large triangle.
#include <algorithm>

#include "core/case.hpp"
#include "core/contract/terms.hpp"
#include "infer/probe/steps.hpp"
#include "pipeline/pipeline.hpp"

namespace rastercheck::internal {

void probe_y_axis(Prober& prober) {
  if (prober.is_given("y-axis")) return;
  std::vector<Case> scenes;
  const std::optional<Size> fixed = fixed_canvas(prober.result.contract);
  const Size canvas = fixed.value_or(Size{8, 8});
  const int last = fixed ? canvas.height - 1 : canvas.height;
  const int right = fixed ? 7 : 8;
  for (const auto& [base, tip] : {std::pair{0, 3}, {last, last - 3}}) {
    const Triangle t{vertex(0, base), vertex(right, base), vertex(4, tip)};
    scenes.push_back(scene_of(canvas, {t, {t[0], t[2], t[1]}}));
  }
  const auto is_in_the_other_half = [&](const Observation& o) {
    const bool given_low = o.scene.vertices[0].y == 0;
    return !o.drawn.spans.empty() && std::ranges::all_of(o.drawn.spans, [&](Span s) {
      return (s.y < canvas.height / 2) != given_low;
    });
  };
  if (std::ranges::count_if(prober.observe(scenes), is_in_the_other_half) < 2) return;
  Contract found = prober.result.contract;
  found.y_axis = YAxis::up;
  prober.conclude(found, {"y-axis"}, Source::probed);
}

void probe_cull(Prober& prober) {
  if (prober.is_given("cull")) return;
  const std::array<Triangle, 3> clockwise{{{vertex(1, 1), vertex(7, 2), vertex(2, 7)},
                                           {vertex(7, 7), vertex(1, 5), vertex(6, 1)},
                                           {vertex(0, 0), vertex(8, 0), vertex(0, 8)}}};
  std::vector<Case> scenes;
  scenes.reserve(clockwise.size());
  for (const auto& [a, b, c] : clockwise)
    scenes.push_back(scene_of({8, 8}, {{a, b, c}, {a, c, b}}));
  bool draws_cw = false;
  bool draws_ccw = false;
  for (const auto& [scene, drawn] : prober.observe(scenes)) {
    draws_cw = draws_cw || !drawn[0].spans.empty();
    draws_ccw = draws_ccw || !drawn[1].spans.empty();
  }
  Contract found = prober.result.contract;
  found.cull = draws_cw == draws_ccw ? Cull::none : draws_cw ? Cull::ccw : Cull::cw;
  prober.conclude(found, {"cull"}, draws_cw || draws_ccw ? Source::probed : Source::closest);
}

// A picture that is upside down has its scissor counted from the first row in Direct3D's manner,
// and from the last in OpenGL's. One that is the right way up has no such choice.
void probe_scissor(Prober& prober) {
  Contract found = prober.result.contract;
  if (!found.has(Feature::scissor) || found.y_axis != YAxis::up ||
      prober.is_given("scissor-origin"))
    return;
  Case scene = scene_of({7, 7}, {front_facing({vertex(0, 0), vertex(7, 0), vertex(0, 7)}, found)});
  scene.state.scissor = {0, 0, 7, 2};
  const std::optional<Fragments> drawn = prober.try_to_draw(scene);
  if (!drawn) return;
  if (drawn->spans.empty() || drawn->spans[0].y >= 2)
    found.scissor_origin = Contract::ScissorOrigin::last_row;
  prober.conclude(found, {"scissor-origin"}, Source::probed);
}

}  // namespace rastercheck::internal
