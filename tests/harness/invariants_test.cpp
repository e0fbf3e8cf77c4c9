// What must hold of the harness itself, on cases that RapidCheck picks.
#include <fmt/format.h>

#include "generate/generators.hpp"
#include "generate/simplify.hpp"
#include "infer/probe/probe.hpp"
#include "kit/for_all.hpp"
#include "kit/model_subject.hpp"
#include "kit/rational_oracle.hpp"
#include "pipeline/limits.hpp"
#include "report/ci/json.hpp"
#include "run/check.hpp"
#include "run/merge.hpp"
#include "subject/wire.hpp"

namespace rastercheck::internal::invariants_test {

Case any_mesh(const Contract& contract) {
  return *meshes(contract, {any_up_to(Placement::off_canvas), Coloring::full, true});
}

/// With every setting and attribute away from its default now and then.
Case any_case() {
  Case scene = any_mesh({.shading = Shading::perspective});
  for_each_of(case_settings, [&]<typename Value>(const CaseSetting<Value>& setting) {
    auto numbers = setting.numbers(scene);
    for (int& number : numbers)
      number = any_of({number, std::max(setting.least, 3), std::min(setting.most, 8192)});
    scene.*setting.member = std::bit_cast<Value>(numbers);
  });
  for (Vertex& v : scene.vertices) v.z = any_of({0.0F, -0.0F, 0.1F, 1.0F});
  return scene;
}

TEST(Invariant, TheOracleAgreesWithRationalsOnGeneratedMeshes) {
  EXPECT_TRUE(for_all(200, [] {
    Contract contract = any_conventions();
    contract.max_canvas = 8;
    const Case scene = any_mesh(contract);
    const auto index =
        static_cast<std::size_t>(any_between(0, static_cast<int>(scene.triangles.size()) - 1));
    const Fragments drawn = render(slice(scene, index, index + 1), contract);
    const Image image = flatten(drawn, scene.canvas);
    for (int y = 0; y < scene.canvas.height; ++y) {
      for (int x = 0; x < scene.canvas.width; ++x) {
        const auto exact = rational::sample(scene.triangle(index), contract, {x, y});
        RC_ASSERT(drawn[0].contains({x, y}) == exact.covered);
        for (int c = 0; exact.covered && c < 4; ++c)
          RC_ASSERT(std::abs(channels(image[{x, y}])[c] - exact.color[c].get_d()) <= 0.5 + 1e-9);
      }
    }
  }));
}

TEST(Invariant, ACaseSurvivesItsFileAndTheWire) {
  EXPECT_TRUE(for_all(300, [] {
    const Case scene = any_case();
    const std::string bytes = wire::pack(scene);
    RC_ASSERT(wire::pack(parse_scene(format_scene(scene))) == bytes);
    std::string_view in = bytes;
    RC_ASSERT(format_scene(wire::take<Case>(in)) == format_scene(scene));
    RC_ASSERT(in.empty());
  }));
}

TEST(Invariant, FragmentsSurviveTheWire) {
  EXPECT_TRUE(for_all(100, [] {
    Fragments sent = render(any_mesh({}), Contract{});
    sent.repeated = {{any_between(0, 9), 2}};
    sent.puts_off_canvas = any_between(0, 9);
    const std::string bytes = wire::pack(sent);
    std::string_view in = bytes;
    const auto received = wire::take<Fragments>(in);
    RC_ASSERT((received.spans == sent.spans && received.colors == sent.colors &&
               received.repeated == sent.repeated));
    RC_ASSERT(received.size() == sent.size());
    RC_ASSERT(received.puts_off_canvas == sent.puts_off_canvas);
  }));
}

bool has_overlap(const Case& scene, const Contract& contract) {
  for (std::size_t a = 0; a < scene.triangles.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      if (overlap(set_up(scene.triangle(a), contract).corners,
                  set_up(scene.triangle(b), contract).corners))
        return true;
    }
  }
  return false;
}

TEST(Invariant, EveryShrinkIsValidAndSmaller) {
  EXPECT_TRUE(for_all(60, [] {
    const Contract contract = any_conventions();
    const Case scene = *meshes(contract, {any_up_to(Placement::large), Coloring::full});
    auto shrinks = simpler_scenes(scene, contract, {});
    while (const auto smaller = shrinks.next()) {
      RC_ASSERT(complexity_of(*smaller) < complexity_of(scene));
      RC_ASSERT(beyond_contract(*smaller, contract).empty());
      RC_ASSERT(is_on_canvas(*smaller) || !is_on_canvas(scene));
      RC_ASSERT_FALSE(smaller->triangles.empty() || has_overlap(*smaller, contract));
      for (std::size_t i = 0; i < smaller->triangles.size(); ++i)
        RC_ASSERT(set_up(smaller->triangle(i), contract).visible);
    }
  }));
}

TEST(Invariant, ProbingRecoversAnyConventions) {
  EXPECT_TRUE(for_all(12, [] {
    const Contract truth = any_conventions();
    ModelSubject subject(truth);
    Contract found = probe(subject, {}).contract;
    RC_ASSERT_FALSE(found.is_closest || found.edges_differ || found.colors_differ);
    // Whole numbers never put a level or an upright edge through the middle of a pixel, so there
    // two rules can be the same.
    const Case scene = any_mesh(truth);
    RC_ASSERT(wire::pack(render(scene, found)) == wire::pack(render(scene, truth)));
    if (truth.subpixel_bits == 0 && truth.pixel_center == PixelCenter::half)
      found.fill_rule = truth.fill_rule;
    if (!truth.subpixel_bits) found.rounding = truth.rounding;
    found.arithmetic = truth.arithmetic;
    RC_ASSERT(format_contract(found) == format_contract(truth));
  }));
}

TEST(Invariant, MergedShardsEqualTheWholeRun) {
  EXPECT_TRUE(for_all(12, [] {
    const Contract truth{
        .fill_rule = any_of({FillRule::top_left, FillRule::exclusive, FillRule::top_right})};
    Plan plan{.properties = chosen_properties({"watertight", "coverage", "degenerate"}),
              .settings = parse_settings(format_contract({}), Source::set, "the test"),
              .seed = static_cast<std::uint64_t>(any_between(1, 1000)),
              .cases = any_between(1, 100),
              .explain = false,
              .probe = false};
    const auto run = [&](Shard shard) {
      plan.shard = shard;
      return Results{plan.seed, shard, true, {check_subject(source_of(truth), plan)}};
    };
    const int count = any_between(2, 4);
    std::vector<StoredResults> shards;
    for (int index = count; index > 0; --index)
      shards.push_back({"shard", "1", run({index, count})});
    RC_ASSERT(format_json(merge_shards(shards), "") == format_json(run({}), ""));
  }));
}

}  // namespace rastercheck::internal::invariants_test
