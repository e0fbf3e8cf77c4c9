#include "run/finding.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include "core/fragments.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

Fragments within(const Fragments& layers, const Window& window) {
  Fragments result = crop(layers, window.origin, window.size);
  const auto [dx, dy] = window.origin;
  for (Span& span : result.spans) span = {span.y + dy, span.begin + dx, span.end + dx};
  for (Pixel& pixel : result.repeated) pixel = {pixel.x + dx, pixel.y + dy};
  return result;
}

std::string rate_remark(const Rate& rate) {
  if (rate.wrong_pixels == 0)
    return fmt::format("On ordinary frames: none of {} pixels.", with_commas(rate.pixels));
  return fmt::format("On ordinary frames: {}1 pixel in {}.", rate.is_lower_bound ? "at least " : "",
                     with_commas((rate.pixels + rate.wrong_pixels / 2) / rate.wrong_pixels));
}

}  // namespace

std::string acceptance_remark(const Finding& finding) {
  if (finding.accepted_by.empty()) return "";
  return "If this is by design, --set " + finding.accepted_by +
         " accepts it and a sample of other cases.";
}

std::vector<std::string> details_of(const Finding& finding) {
  std::vector<std::string> details;
  if (!finding.diagnosis.facts.empty())
    details.push_back(fmt::format("Measured: {}.", fmt::join(finding.diagnosis.facts, "; ")));
  if (const auto& source = finding.source) {
    details.push_back(fmt::format("{}:{}: {}", source->file, source->line, source->message));
    for (const std::string& frame : source->stack) details.push_back("in " + frame);
  }
  if (finding.rate) details.push_back(rate_remark(*finding.rate));
  return details;
}

void frame(Finding& finding) {
  Failure& failure = finding.failure;
  const Size canvas = finding.scene.canvas;
  const Pixel center = failure.marks.empty() ? Pixel{} : failure.marks[0].pixel;
  const auto length = [](int side) {
    return side <= Window::longest_side ? side : Window::longest_side / 2;
  };
  const Size size{length(canvas.width), length(canvas.height)};
  finding.window = {{std::clamp(center.x - size.width / 2, 0, canvas.width - size.width),
                     std::clamp(center.y - size.height / 2, 0, canvas.height - size.height)},
                    size};
  failure.expected = within(failure.expected, finding.window);
  failure.actual = within(failure.actual, finding.window);
  std::erase_if(failure.marks,
                [&](const Mark& mark) { return !finding.window.contains(mark.pixel); });
}

}  // namespace rastercheck::internal
