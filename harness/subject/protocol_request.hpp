// Writing the calls that a program is sent, as docs/protocol.md lays down.
#pragma once

#include <rastercheck/scene.hpp>

namespace rastercheck::protocol {

/// One call for each triangle, numbered from `first_call`.
std::string format_triangle_calls(const Scene& scene, std::uint64_t first_call);

std::string format_mesh_call(const Scene& scene, std::uint64_t call);

}  // namespace rastercheck::protocol
