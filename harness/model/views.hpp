// Views of a model as test cases. They fold and overlap, which every property's judge allows for.
#pragma once

#include "model/model.hpp"
#include "runner/plan.hpp"

namespace rastercheck {

/// Each case is the whole model or a connected patch of it, at some rotation, scale and subpixel
/// offset. A case's size has a bound, so the cost of a run does not grow with the model.
CaseSource views_of(Model model, std::string_view name);

}  // namespace rastercheck
