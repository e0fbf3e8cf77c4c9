// Writing the calls that a program is sent, as docs/protocol.md lays down.
#pragma once

#include "core/case.hpp"

namespace rastercheck::internal::protocol {

// Vertices are sent on the program's own terms.

/// One call for each triangle, numbered from `first_call`.
std::string format_triangle_calls(const Case& scene, const Contract& terms,
                                  std::uint64_t first_call);

std::string format_mesh_call(const Case& scene, const Contract& terms, std::uint64_t call);

/// The scene's shapes must be those of one call.
std::string format_draw_call(const Case& scene, const Contract& terms, std::uint64_t call);

}  // namespace rastercheck::internal::protocol
