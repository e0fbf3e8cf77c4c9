// The changes that may make a scene simpler. Many do not, or spoil it: simplify.cpp sifts them.
#pragma once

#include <functional>

#include "generators/simplify.hpp"

namespace rastercheck {

using Edit = std::function<void(Scene&)>;

std::vector<Edit> edits_of(const Scene& scene, const Contract& contract, const Focus& focus);

/// Adds edits that leave fewer triangles around a vertex that lies on `sample`.
void thin_out_fan(const Scene& scene, const Contract& contract, Point sample,
                  std::vector<Edit>& edits);

}  // namespace rastercheck
