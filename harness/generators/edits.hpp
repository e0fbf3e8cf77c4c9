// The changes that may make a scene simpler. Many do not, or spoil it: simplify.cpp sifts them.
#pragma once

#include <functional>

#include "generators/simplify.hpp"

namespace rastercheck {

using Edit = std::function<void(Scene&)>;

std::vector<Edit> edits_of(const Scene& scene, const Contract& contract, const Focus& focus);

}  // namespace rastercheck
