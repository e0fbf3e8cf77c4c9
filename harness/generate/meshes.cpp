#include <fmt/format.h>
#include <rapidcheck/shrinkable/Create.h>
#include <rastercheck/error.hpp>

#include "generate/simplify.hpp"
#include "generate/variation.hpp"
#include "pipeline/limits.hpp"

namespace rastercheck::internal {
namespace {

constexpr std::array families{
#define RASTERCHECK_FAMILY(function, name, weight) Family{name, weight, function},
#include "generate/families/list.def"
#undef RASTERCHECK_FAMILY
};

template <typename Choices, typename Weight>
const auto& pick_weighted(Random& random, const Choices& choices, Weight weight) {
  int total = 0;
  for (const auto& choice : choices) total += std::invoke(weight, choice);
  int roll = random.between(1, total);
  return *std::ranges::find_if(
      choices, [&](const auto& choice) { return (roll -= std::invoke(weight, choice)) <= 0; });
}

/// Whether the mesh reaches two pixels from the sample that it aims at, along both diagonals.
bool surrounds_its_aim(const MeshBuilder& mesh) {
  if (!mesh.aim) return true;
  return std::ranges::all_of(
      std::array<Point, 4>{{{2, 2}, {2, -2}, {-2, 2}, {-2, -2}}}, [&](Point way) {
        return std::ranges::any_of(mesh.faces, [&, p = *mesh.aim + way](const Indices& face) {
          const auto side = [&](int i) {
            return cross(mesh.points[face[i]], mesh.points[face[(i + 1) % 3]], p);
          };
          return side(0) >= 0 && side(1) >= 0 && side(2) >= 0;
        });
      });
}

Case draw_mesh(const Family& family, Random& random, const Contract& contract,
               const MeshOptions& options, int size) {
  // A family fails when its box or lattice leaves it no room, so those are chosen anew too.
  constexpr int attempts = 1000;
  // With no convention to go by, a seam counts only well inside the mesh.
  const int choosy_attempts = contract.edges_differ && !random.one_in(4) ? 8 : 0;
  for (int attempt = 0; attempt < attempts; ++attempt) {
    MeshBuilder mesh = start_mesh(random, contract, options.placement, size);
    mesh.points.reserve(8);
    family.draw(mesh);
    if (attempt < choosy_attempts && !surrounds_its_aim(mesh)) continue;
    auto scene = finish(mesh, options);
    if (!scene) continue;
    scene->family = family.name;
    Case allowed = within_contract(std::move(*scene), contract);
    // A contract may rule out all that a family makes, and an empty case is not judged.
    if (!allowed.triangles.empty() || attempt >= 8) return allowed;
  }
  throw Error(
      fmt::format("the mesh family {} made no valid mesh in {} attempts", family.name, attempts));
}

}  // namespace

rc::Gen<Case> scene_generator(const Contract& contract,
                              std::function<Case(Random&, const Contract&, int)> build) {
  return [contract, build = std::move(build)](rc::Random seed, int size) {
    Random random(seed.next());
    return rc::shrinkable::shrinkRecur(
        build(random, contract, std::min(size, rc::kNominalSize)),
        [contract](const Case& scene) { return simpler_scenes(scene, contract, {}); });
  };
}

rc::Gen<Case> mix(std::vector<std::pair<int, rc::Gen<Case>>> choices) {
  return [choices = std::move(choices)](rc::Random seed, int size) {
    Random random(seed.split().next());
    return pick_weighted(random, choices, [](const auto& choice) { return choice.first; })
        .second(seed, size);
  };
}

rc::Gen<Case> meshes(const Contract& contract, const MeshOptions& options) {
  const Family* only = std::ranges::find(families, options.family, &Family::name);
  if (!options.family.empty() && only == families.end()) {
    throw Error(fmt::format("there is no mesh family named '{}'", options.family));
  }
  return scene_generator(contract, [=](Random& random, const Contract& promised, int size) {
    const Family& family =
        options.family.empty() ? pick_weighted(random, families, &Family::weight) : *only;
    return draw_mesh(family, random, conventions_to_aim_at(random, promised), options, size);
  });
}

std::vector<std::string_view> family_names() {
  std::vector<std::string_view> names(families.size());
  std::ranges::transform(families, names.begin(), &Family::name);
  return names;
}

}  // namespace rastercheck::internal
