#include "subject/under_contract.hpp"

#include <fmt/format.h>

#include "core/case.hpp"
#include "core/fragments.hpp"
#include "subject/own_terms.hpp"

namespace rastercheck::internal {

Fragments SubjectUnderContract::draw_with_own_scissor(const Case& scene, Size canvas,
                                                      DrawOptions options) {
  Case own = scene;
  own.canvas = canvas;
  give_own_scissor(own, contract_);
  own.canvas = scene.canvas;
  try {
    return draw_in_corner(subject_, own, canvas, contract_.y_axis, options);
  } catch (SubjectFault& fault) {
    fault.scene.state.scissor = scene.state.scissor;
    throw;
  }
}

Fragments SubjectUnderContract::draw(const Case& scene, DrawOptions options) {
  const Size canvas = given_canvas(scene, contract_);
  Fragments drawn = scene.state.scissor && !scene.reference_is_literal
                        ? draw_with_own_scissor(scene, canvas, options)
                        : draw_in_corner(subject_, scene, canvas, contract_.y_axis, options);
  puts_off_canvas_ += drawn.puts_off_canvas;
  if (drawn.puts_off_canvas > 0 && contract_.off_canvas_puts == OffCanvasPuts::fault) {
    throw SubjectFault(
        FaultKind::stray_write,
        fmt::format("put a pixel at {}, outside the {}x{} canvas",
                    format_pixel(drawn.last_off_canvas), canvas.width, canvas.height),
        scene);
  }
  // An image that a subject drew is compared as it stands.
  if (contract_.y_axis == YAxis::down || scene.reference_is_literal) return drawn;
  return upside_down(drawn, scene.canvas.height);
}

}  // namespace rastercheck::internal
