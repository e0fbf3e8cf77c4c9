#include "generate/generators.hpp"
#include <fmt/format.h>
#include <gtest/gtest.h>
#include <rapidcheck/Random.h>
#include <rastercheck/error.hpp>

#include "core/case.hpp"
#include "core/scene_file.hpp"
#include "generate/variation.hpp"
#include "pipeline/limits.hpp"
#include "pipeline/pipeline.hpp"

namespace rastercheck::internal::generators_test {

constexpr std::array placements{Placement::on_canvas, Placement::off_canvas, Placement::long_spans,
                                Placement::large};

/// Every lattice with both centres, and the other keys in rotation.
std::vector<Contract> spread_of_contracts() {
  std::vector<Contract> contracts;
  for (const std::optional<int> bits : {std::optional<int>{}, {0}, {1}, {4}, {8}, {16}}) {
    for (int i = 0; i < 8; ++i) {
      const auto n = static_cast<int>(contracts.size());
      contracts.push_back({.pixel_center = static_cast<PixelCenter>((n + n / 8) % 2),
                           .subpixel_bits = bits,
                           .rounding = static_cast<Rounding>(i),
                           .cull = static_cast<Cull>(n % 3),
                           .range = std::array{32767, 8, 32767, 100, 1 << 24}[n % 5],
                           .max_canvas = n % 7 == 3 ? 8 : 16384});
    }
  }
  return contracts;
}

rc::Shrinkable<Case> roll(const rc::Gen<Case>& generator, std::uint64_t seed) {
  return generator(rc::Random(seed), static_cast<int>(seed * 37 % 101));
}

/// What is wrong with the mesh, or an empty text.
std::string flaw_of(const Case& scene, const Contract& contract, Placement placement) {
  if (scene.triangles.empty()) return "no triangle";
  if (const auto why = beyond_contract(scene, contract); !why.empty()) return std::string(why);
  const bool confined = placement == Placement::on_canvas || placement == Placement::long_spans;
  if (confined && !is_on_canvas(scene)) return "a vertex is off the canvas";
  std::vector<Corners> earlier;
  for (std::size_t i = 0; i < scene.triangles.size(); ++i) {
    const SetUpTriangle placed = set_up(scene.triangle(i), contract);
    if (!placed.visible) return fmt::format("triangle {} is culled or has no area", i);
    for (const Corners& other : earlier) {
      if (overlap(placed.corners, other)) return fmt::format("triangle {} overlaps another", i);
    }
    earlier.push_back(placed.corners);
  }
  return "";
}

class MeshFamily : public testing::TestWithParam<std::string_view> {};

TEST_P(MeshFamily, IsValidAfterSnappingUnderEveryContract) {
  std::uint64_t seed = 0;
  for (const Contract& contract : spread_of_contracts()) {
    for (const Placement placement : placements) {
      const auto generator =
          meshes(contract, {.placement = placement, .family = std::string(GetParam())});
      for (int i = 0; i < 25; ++i) {
        const Case scene = roll(generator, ++seed).value();
        ASSERT_EQ(scene.family, GetParam());
        ASSERT_EQ(flaw_of(scene, contract, placement), "") << format_contract(contract) << '\n'
                                                           << scene;
      }
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Each, MeshFamily, testing::ValuesIn(family_names()), [](const auto& test) {
  std::string name(test.param);
  std::ranges::replace(name, '-', '_');
  return name;
});

TEST(Meshes, TieFamiliesPutSamplesOnEdges) {
  for (const Contract& contract : spread_of_contracts()) {
    for (const std::string family :
         {"edge-through-sample", "tile-borders", "hub-fan", "axis-aligned", "slivers"}) {
      // Whole-pixel vertices cannot lie on half-pixel samples, nor in line with a row of them.
      const bool possible = contract.subpixel_bits != 0 || sample_offset(contract).x == 0 ||
                            (family != "hub-fan" && family != "axis-aligned");
      if (!possible) continue;
      const auto generator = meshes(contract, {.family = family});
      int with_ties = 0;
      for (int seed = 0; seed < 100; ++seed) {
        std::uint64_t ties = 0;
        rasterize(roll(generator, seed).value(), contract, &ties);
        with_ties += ties > 0 ? 1 : 0;
      }
      EXPECT_GE(with_ties, 50) << family << " under " << format_contract(contract);
    }
  }
}

TEST(Meshes, LeastEdgeValueMissesASampleByTheSmallestAmount) {
  const Contract contract;
  const auto generator = meshes(contract, {.family = "least-edge-value"});
  for (int seed = 0; seed < 100; ++seed) {
    const Case scene = roll(generator, seed).value();
    const SetUpTriangle placed = set_up(scene.triangle(0), contract);
    bool found = false;
    for (int y = 0; y < scene.canvas.height; ++y) {
      for (int x = 0; x < scene.canvas.width; ++x) {
        for (const double value : edge_values(placed, {x, y}, contract)) {
          found = found || std::abs(value) == 0x1p-16;
        }
      }
    }
    ASSERT_TRUE(found) << scene;
  }
}

TEST(Meshes, OnLatticeLeavesNothingToRound) {
  std::uint64_t seed = 0;
  for (const Contract& contract : spread_of_contracts()) {
    for (int i = 0; i < 40; ++i) {
      const Case scene = roll(meshes(contract, {.on_lattice = true}), ++seed).value();
      for (const Vertex& v : scene.vertices) {
        ASSERT_TRUE((snap(v, contract) == Point{v.x, v.y})) << scene;
      }
    }
  }
}

TEST(Meshes, DropsASketchThatSnappingClosesAcrossAGap) {
  const auto survives = [](int bits) {
    Random random(1);
    const Contract contract{.subpixel_bits = bits};
    MeshBuilder mesh{
        .random = random, .contract = contract, .canvas = {8, 8}, .box = {{0, 0}, {8, 8}}};
    mesh.points = {{0, 0}, {8, 0}, {2, 0.625}, {8, 3}, {0, 8}};
    mesh.faces = {{0, 1, 2}, {0, 3, 4}};
    return finish(mesh, {}).has_value();
  };
  EXPECT_TRUE(survives(8));
  EXPECT_FALSE(survives(0));
}

TEST(Meshes, ReachNearAndFarUnderPerspective) {
  const auto cases = meshes({.shading = Shading::perspective}, {.coloring = Coloring::full});
  std::vector<float> depths;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const Case scene = roll(cases, seed).value();
    for (const Vertex& v : scene.vertices) depths.push_back(v.w);
  }
  EXPECT_EQ(std::ranges::min(depths), 0.0625F);
  EXPECT_EQ(std::ranges::max(depths), 256.0F);
}

TEST(Meshes, RefusesAnUnknownFamily) { EXPECT_THROW(meshes({}, {.family = "blobs"}), Error); }

TEST(Meshes, ShrinksStayValidAndEnd) {
  std::uint64_t seed = 0;
  int steps = 0;
  for (const Contract& contract : spread_of_contracts()) {
    for (const Placement placement : placements) {
      Random random(++seed);
      auto current = roll(meshes(contract, {placement, Coloring::full}), seed);
      const int first_step = steps;
      // Taking one of the first few at random reaches edits that the boldest would hide.
      for (auto shrinks = current.shrinks(); auto next = shrinks.next();
           shrinks = current.shrinks()) {
        do {
          current = *next;
          ASSERT_EQ(flaw_of(current.value(), contract, placement), "")
              << format_contract(contract) << '\n'
              << current.value();
        } while (!random.one_in(4) && (next = shrinks.next()));
        ASSERT_LT(++steps - first_step, 2000) << current.value();
      }
      EXPECT_EQ(current.value().triangles.size(), 1U);
    }
  }
  EXPECT_GT(steps, 1000);
}

TEST(DegenerateTriangles, HaveNoAreaAndKeepToTheContract) {
  std::uint64_t seed = 0;
  int not_finite = 0;
  for (Contract contract : spread_of_contracts()) {
    for (int i = 0; i < 60; ++i) {
      contract.non_finite = static_cast<NonFinite>(i % 3);
      const Case scene = roll(degenerate_triangles(contract), ++seed).value();
      const SetUpTriangle placed = set_up(scene.triangle(0), contract);
      ASSERT_EQ(placed.winding, 0) << scene;
      ASSERT_EQ(beyond_contract(scene, contract), "") << scene;
      not_finite += placed.finite ? 0 : 1;
    }
  }
  EXPECT_GT(not_finite, 0);
}

TEST(TrianglePiles, KeepToTheContractAndOutgrow16BitIndices) {
  std::uint64_t seed = 0;
  std::size_t most_vertices = 0;
  for (const Contract& contract : spread_of_contracts()) {
    for (int i = 0; i < 2; ++i) {
      const Case scene = roll(triangle_piles(contract), ++seed).value();
      ASSERT_EQ(beyond_contract(scene, contract), "") << format_contract(contract);
      most_vertices = std::max(most_vertices, scene.vertices.size());
    }
  }
  EXPECT_GT(most_vertices, 65536U);
}

// GCC and Clang both give this value. Change it only with a deliberate change to a generator.
TEST(Generators, GiveTheSameScenesForTheSameSeedsEverywhere) {
  std::uint64_t hash = 0;
  std::uint64_t seed = 0;
  const auto absorb = [&](const rc::Gen<Case>& generator, int count) {
    for (int i = 0; i < count; ++i) {
      for (const char c : format_scene(roll(generator, ++seed).value())) {
        hash = Random(hash + c).next();
      }
    }
  };
  for (const Contract& contract : spread_of_contracts()) {
    for (const Placement where : placements) absorb(meshes(contract, {where, Coloring::full}), 10);
    absorb(degenerate_triangles(contract), 10);
  }
  absorb(triangle_piles({}), 4);
  EXPECT_EQ(hash, 13825380124117479347U);
}

}  // namespace rastercheck::internal::generators_test
