// Holes and double draws between the triangles of a mesh. Neither depends on the fill rule, and
// no tolerance applies to them.
#pragma once

#include <rastercheck/verdict.hpp>

namespace rastercheck {

/// The oracle's coverage under a rule that gives each shared sample to one triangle: the
/// contract's if it is one of those. Adds the samples on outlines to `ties`.
Layers cover_once(const Scene& scene, const Contract& contract, std::uint64_t* ties = nullptr);

/// In these, `once` is from cover_once and `drawn` has a layer for each triangle.
std::optional<Failure> find_hole(const Scene& scene, const Contract& contract, const Layers& once,
                                 const Layers& drawn);
std::optional<Failure> find_double_draw(const Scene& scene, const Contract& contract,
                                        const Layers& once, const Layers& drawn);

/// Either of the two, for a picture whose differences from another were all within tolerance.
std::optional<Failure> find_bad_seam(const Scene& scene, const Contract& contract,
                                     const Layers& drawn);

/// For each pixel of the canvas, how many layers hold it, each counted `weights[layer]` times if
/// there are weights.
std::vector<int> depth_of(const Layers& layers, Size canvas, std::span<const int> weights = {});

}  // namespace rastercheck
