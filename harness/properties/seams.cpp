#include "properties/seams.hpp"

#include "oracle/coverage.hpp"

namespace rastercheck {

Layers cover_once(const Scene& scene, const Contract& contract, std::uint64_t* ties) {
  Contract consistent = contract;
  if (!is_definite(contract.fill_rule)) consistent.fill_rule = FillRule::top_left;
  return cover(scene, consistent, ties);
}

std::optional<Failure> find_bad_seam(const Scene& scene, const Contract& contract,
                                     const Layers& drawn) {
  const Layers once = cover_once(scene, contract);
  if (auto hole = find_hole(scene, contract, once, drawn)) return hole;
  return find_double_draw(scene, contract, once, drawn);
}

std::vector<int> depth_of(const Layers& layers, Size canvas, std::span<const int> weights) {
  std::vector<int> depth(canvas.area());
  for (std::size_t i = 0; i < layers.size(); ++i) {
    const int weight = weights.empty() ? 1 : weights[i];
    for (const Span& span : layers[i].spans) {
      for (int x = span.begin; x < span.end; ++x) depth[canvas.index({x, span.y})] += weight;
    }
  }
  return depth;
}

}  // namespace rastercheck
