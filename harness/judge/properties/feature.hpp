// What the properties of the features have in common.
#pragma once

#include <fmt/format.h>

#include "generate/calls/calls.hpp"
#include "judge/against_oracle.hpp"
#include "judge/calls/calls.hpp"
#include "judge/properties/definition.hpp"
#include "pipeline/limits.hpp"

namespace rastercheck::internal {

inline constexpr std::string_view unlisted_feature = "the contract's features do not list it";

/// `Build` makes one case, and `Judge` judges one under any model.
template <Feature Listed, Case (*Build)(Random&, const Contract&, int),
          Verdict (*Judge)(Subject&, const CallModel&, const Case&)>
Property feature_property(std::string_view summary, std::uint64_t default_cases) {
  const auto cases = [](const Contract& contract) {
    return scene_generator(contract, [](Random& random, const Contract& promised, int size) {
      Case scene = Build(random, promised, size);
      for (int attempt = 0; attempt < 16 && scene.count() == 0; ++attempt)
        scene = Build(random, promised, size);
      return scene;
    });
  };
  return {.name = feature_names[static_cast<int>(Listed)],
          .summary = summary,
          .default_cases = default_cases,
          .cases = cases,
          .judge = [](Subject& subject, const Contract& contract,
                      const Case& scene) { return Judge(subject, contract, scene); },
          .skip_reason =
              [](const SubjectInfo& /*info*/, const Contract& contract) {
                return contract.has(Listed) ? "" : unlisted_feature;
              },
          .takes_calls = true,
          .feature = Listed,
          .judge_call = Judge};
}

/// For Property::limits: how far the edges are in doubt, which moves every attribute as far.
inline std::string doubted_edges(const Contract& contract) {
  const double doubt = doubt_about_edges(contract);
  return doubt == 0 ? "" : fmt::format("allowing for edges {:.2g} px off", doubt);
}

/// For Property::limits: what is wrong for plain triangles too, and so is left to their properties.
inline std::string unjudged_outlines(const Contract& contract) {
  const std::string edges = unjudged_edges(contract);
  return !contract.seams_differ ? edges
         : edges.empty()        ? "not its seams"
                                : edges + "; not its seams";
}

}  // namespace rastercheck::internal
