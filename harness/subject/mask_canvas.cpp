#include "subject/mask_canvas.hpp"

#include <fmt/format.h>

#include "core/sample_masks.hpp"
#include "subject/subject.hpp"

namespace rastercheck::internal {

void MaskCanvas::collect(const Case& scene, Fragments& out) {
  const std::size_t first = out.colors.size();
  std::optional<std::ptrdiff_t> stray = canvas_.collect(true, out);
  if (const auto before = canvas_.check_front()) stray = before;
  if (stray) {
    throw SubjectFault(FaultKind::stray_write,
                       fmt::format("wrote to sample_masks[{}], outside the {}x{} canvas",
                                   *stray >> 1, scene.canvas.width, scene.canvas.height),
                       scene);
  }
  const rastercheck_canvas view = canvas_.view();
  for (Color& color : std::span(out.colors).subspan(first))
    color = color_of_mask(rastercheck_pack(&view, color), scene.state.samples);
}

}  // namespace rastercheck::internal
