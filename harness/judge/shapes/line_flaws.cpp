#include "judge/shapes/line_flaws.hpp"
#include "support/text.hpp"

#include <fmt/format.h>
#include <algorithm>

namespace rastercheck::internal {
namespace {

/// A line's pixels as steps and places across, in the order in which it runs.
class LineWalk {
 public:
  LineWalk(const LineOracle& line, const Layer& drawn, Size canvas) : line_(line), canvas_(canvas) {
    for_each_pixel(drawn,
                   [&](Pixel pixel, Color /*color*/) { taken_.push_back(line.along(pixel)); });
    std::ranges::sort(taken_, {}, [&](Pixel p) { return std::pair(line.direction() * p.x, p.y); });
  }

  [[nodiscard]] const std::vector<Pixel>& taken() const { return taken_; }

  [[nodiscard]] Difference mark(Pixel step, Defect defect) const {
    const Pixel p = line_.along(step);
    return {
        0, {std::clamp(p.x, 0, canvas_.width - 1), std::clamp(p.y, 0, canvas_.height - 1)}, defect};
  }

  [[nodiscard]] std::optional<LineFlaw> flaw() const {
    for (const auto find : {&LineWalk::thickness, &LineWalk::gap, &LineWalk::path, &LineWalk::ends,
                            &LineWalk::count}) {
      if (LineFlaw found = (this->*find)(); !found.pixels.empty()) return found;
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] std::string name(Pixel step) const { return format_pixel(line_.along(step)); }

  [[nodiscard]] LineFlaw thickness() const {
    LineFlaw found{CallRule::thick};
    for (std::size_t i = 1; i < taken_.size() && found.pixels.size() < max_marks; ++i) {
      const Pixel a = taken_[i - 1];
      const Pixel b = taken_[i];
      if (a.x != b.x) continue;
      if (found.pixels.empty())
        found.phrase = fmt::format("draws both {} and {}, though it has one pixel in each {}",
                                   name(a), name(b), line_.is_steep() ? "row" : "column");
      found.pixels.push_back(mark(a.y < line_.at(a.x).best ? a : b, Defect::extra));
    }
    return found;
  }

  [[nodiscard]] LineFlaw gap() const {
    LineFlaw found{CallRule::gap};
    for (std::size_t i = 1; i < taken_.size(); ++i) {
      const Pixel a = taken_[i - 1];
      const Pixel b = taken_[i];
      if (std::abs(b.x - a.x) == 1 && std::abs(b.y - a.y) <= 1) continue;
      if (found.pixels.empty())
        found.phrase = fmt::format("has a gap between {} and {}", name(a), name(b));
      if (std::abs(b.x - a.x) == 1)
        found.pixels.push_back(mark({b.x, a.y + (b.y > a.y ? 1 : -1)}, Defect::missing));
      for (int step = a.x + line_.direction(); step != b.x; step += line_.direction())
        found.pixels.push_back(mark({step, line_.at(step).best}, Defect::missing));
    }
    return found;
  }

  [[nodiscard]] LineFlaw path() const {
    LineFlaw found{CallRule::path};
    for (const Pixel p : taken_) {
      const LineStep step = line_.at(p.x);
      if (!step.is_allowed || (p.y >= step.low && p.y <= step.high)) continue;
      const Pixel best{p.x, step.best};
      if (found.pixels.empty()) {
        found.phrase =
            line_.is_exact()
                ? fmt::format("draws {} where its rule takes {}", name(p), name(best))
                : fmt::format("draws {}, though the true line is at {} there", name(p), name(best));
      }
      found.pixels.push_back(mark(p, Defect::extra));
      if (canvas_.contains(line_.along(best))) found.pixels.push_back(mark(best, Defect::missing));
    }
    return found;
  }

  /// With no gap, whatever else is missing or extra is at an end.
  [[nodiscard]] LineFlaw ends() const {
    LineFlaw found{CallRule::ends};
    const auto [low, high] =
        taken_.empty() ? std::pair(1, 0)
                       : std::pair<int, int>(std::minmax(taken_.front().x, taken_.back().x));
    for (auto [at, end] = line_.steps(); at < end; ++at) {
      if (at >= low && at <= high) continue;
      if (const LineStep step = line_.at(at); step.is_due)
        found.pixels.push_back(mark({at, step.best}, Defect::missing));
    }
    for (const Pixel p : taken_) {
      if (!line_.at(p.x).is_allowed) found.pixels.push_back(mark(p, Defect::extra));
    }
    if (found.pixels.empty()) return found;
    if (found.pixels.size() > 2) found.rule = CallRule::length;
    const Difference& first = found.pixels[0];
    const auto distance = [&](Point end) {
      return std::hypot(end.x - first.pixel.x, end.y - first.pixel.y);
    };
    const char* end = distance(line_.ends().from) < distance(line_.ends().to) ? "start" : "end";
    found.phrase = taken_.empty() ? fmt::format("draws nothing, and so {}", describe(first))
                   : first.defect == Defect::missing
                       ? fmt::format("{}, towards its {}", describe(first), end)
                       : fmt::format("{}, where its rule has none at its {}", describe(first), end);
    return found;
  }

  [[nodiscard]] LineFlaw count() const {
    const auto [least, most] = line_.pixel_counts();
    if (std::ssize(taken_) >= least && std::ssize(taken_) <= most) return {};
    const int last = static_cast<int>(std::lround(line_.along(line_.ends().to).x));
    const Pixel beyond = taken_.empty()
                             ? Pixel{last, line_.at(last).best}
                             : Pixel{taken_.back().x + line_.direction(), taken_.back().y};
    return {CallRule::ends,
            {std::ssize(taken_) < least ? mark(beyond, Defect::missing)
                                        : mark(taken_.back(), Defect::extra)},
            fmt::format("has {}, where any rule gives it {} to {}", counted(taken_.size(), "pixel"),
                        least, most)};
  }

  const LineOracle& line_;
  Size canvas_;
  std::vector<Pixel> taken_;
};

}  // namespace

std::optional<LineFlaw> flaw_of_line(const LineOracle& line, const Layer& drawn, Size canvas) {
  std::optional<LineFlaw> flaw = LineWalk(line, drawn, canvas).flaw();
  const std::optional<LineOracle> other = flaw ? line.along_other_axis() : std::nullopt;
  if (!other) return flaw;
  // Of a line that is far from a diagonal, only a short piece can have the other axis.
  const LineWalk walk(*other, drawn, canvas);
  const Point extent = line.ends().extent();
  const bool is_possible =
      std::abs(extent.x - extent.y) * static_cast<double>(walk.taken().size()) <=
          4 * std::max(extent.x, extent.y) &&
      !walk.taken().empty();
  return is_possible && !walk.flaw() ? std::nullopt : flaw;
}

std::optional<LineFlaw> flaw_of_joint(const LineOracle& before, const Layer& drawn_before,
                                      const LineOracle& after, const Layer& drawn_after,
                                      Size canvas, bool may_repeat) {
  const auto is_plain = [](const LineOracle& line, const Layer& drawn) {
    const Point extent = line.ends().extent();
    const double doubt = line.ends().are_sure ? 0 : line.ends().are_whole ? 2 : 0.25;
    return !drawn.spans.empty() && !line.is_cropped() && std::abs(extent.x - extent.y) > doubt;
  };
  // A pixel beside the joint may be off the canvas.
  const Point joint = after.ends().from;
  if (!is_plain(before, drawn_before) || !is_plain(after, drawn_after) ||
      before.is_steep() != after.is_steep() || before.direction() != after.direction() ||
      std::min(joint.x, joint.y) < 1 || joint.x > canvas.width - 2 || joint.y > canvas.height - 2)
    return std::nullopt;
  const LineWalk walk(after, drawn_after, canvas);
  const Pixel last = LineWalk(before, drawn_before, canvas).taken().back();
  const Pixel first = walk.taken().front();
  const int advance = after.direction() * (first.x - last.x);
  if (advance == 1 || (advance < 1 && may_repeat)) return std::nullopt;
  const std::string from = format_pixel(after.along(last));
  const std::string to = format_pixel(after.along(first));
  if (advance < 1) {
    return LineFlaw{
        CallRule::joint,
        {walk.mark(first, first == last ? Defect::doubled : Defect::extra)},
        fmt::format(
            "takes a step twice at a joint: one segment ends with {} and the next starts with {}",
            from, to)};
  }
  const int skipped = last.x + after.direction();
  return LineFlaw{CallRule::joint,
                  {walk.mark({skipped, before.at(skipped).best}, Defect::missing)},
                  fmt::format("has a gap at a joint, between {} and {}", from, to)};
}

}  // namespace rastercheck::internal
