// A case as the arguments of the functions in plugin.h. The subject gets copies, so that it cannot
// spoil the case by writing through a cast.
#pragma once

#include <vector>

#include "core/case.hpp"

namespace rastercheck::internal {

/// The memory of a texture. A texture's worth of another colour lies on either side, so that an
/// index out of range reads the same in every run.
class TexelStore {
 public:
  /// With `sanitized` there is no such margin, since the sanitizer then reports the index.
  explicit TexelStore(bool sanitized) : sanitized_(sanitized) {}

  /// Valid until the next call.
  rastercheck_texture lend(const Texture& texture);

 private:
  bool sanitized_;
  Texture held_;
  std::vector<Color> memory_;
};

class MeshArguments {
 public:
  MeshArguments(const Case& scene, const Contract& terms);

  void pass_to(const Functions& functions, rastercheck_canvas& canvas) const;

 private:
  std::vector<rastercheck_vertex> vertices_;
  std::vector<Indices> triangles_;
};

class CallArguments {
 public:
  /// `scene` is one call, and `masks` is null unless it is multisampled.
  CallArguments(const Case& scene, const Contract& terms, TexelStore& texels, void* masks);

  void pass_to(const Functions& functions, rastercheck_canvas& canvas) const;

 private:
  std::vector<rastercheck_vertex> vertices_;
  std::vector<rastercheck_uv> uvs_;
  rastercheck_texture texture_{};
  rastercheck_call call_{};
};

}  // namespace rastercheck::internal
