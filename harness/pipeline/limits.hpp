// What a contract keeps from the subject, and which triangles it lets the subject drop.
#pragma once

#include "core/contract/conventions.hpp"

namespace rastercheck::internal {

/// Whether it says anything of the size or the place of a triangle.
bool limits_triangles(const Contract& contract);

/// Whether it is right to draw nothing of this triangle, for its area or its place.
bool may_drop(const Triangle& triangle, Size canvas, const Contract& contract);

/// Why the subject may not be given this triangle, or an empty text.
std::string_view beyond_contract(const Triangle& triangle, Size canvas, const Contract& contract);

/// The same for a scene.
std::string_view beyond_contract(const Case& scene, const Contract& contract);

/// The scene without the triangles or shapes that are beyond the contract.
Case within_contract(Case scene, const Contract& contract);

}  // namespace rastercheck::internal
