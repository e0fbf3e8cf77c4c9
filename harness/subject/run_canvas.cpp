#include "subject/run_canvas.hpp"

#include <algorithm>
#include <utility>

#include "core/sample_masks.hpp"

namespace rastercheck::internal {

void RunCanvas::ignore(std::int64_t x, std::int64_t y, std::int64_t count) {
  if (count == 0) return;
  puts_off_canvas_ += count;
  last_off_canvas_ = {static_cast<int>(x), static_cast<int>(y)};
}

void RunCanvas::paint(const protocol::Run& run) {
  if (run.colors.empty() || run.y < 0 || run.y >= size_.height)
    return ignore(run.x, run.y, run.length);
  const auto begin = static_cast<int>(std::clamp<std::int64_t>(run.x, 0, size_.width));
  const auto end = static_cast<int>(std::clamp<std::int64_t>(run.x + run.length, 0, size_.width));
  ignore(run.x < 0 ? run.x : std::max<std::int64_t>(run.x, end), run.y, run.length - (end - begin));
  if (begin >= end || run.is_of_samples != (samples_ > 1)) return;

  Row& row = rows_[run.y];
  row.cells.resize(size_.width);
  const bool was_blank = row.begin == row.end;
  if (was_blank) painted_rows_.push_back(static_cast<int>(run.y));
  row.begin = was_blank ? begin : std::min(row.begin, begin);
  row.end = std::max(row.end, end);
  for (int x = begin; x < end; ++x) {
    Cell& cell = row.cells[x];
    const Color color = run.colors[run.colors.size() == 1 ? 0 : x - run.x];
    if (run.is_of_samples) {
      const unsigned mask = mask_of(cell.color) | mask_of(color);
      if (mask != 0) cell = {color_of_mask(mask, samples_), 1};
    } else {
      cell.color = color;
      if (cell.writes < 2) ++cell.writes;
    }
  }
}

void RunCanvas::collect_row(int y, bool colors, Fragments& out) {
  Row& row = rows_[y];
  bool in_span = false;
  for (int x = row.begin; x < row.end; ++x) {
    const Cell cell = std::exchange(row.cells[x], {});
    if (cell.writes != 0) {
      if (!in_span) out.spans.push_back({y, x, x});
      ++out.spans.back().end;
      if (colors || samples_ > 1) out.colors.push_back(cell.color);
      if (cell.writes > 1) out.repeated.push_back({x, y});
    }
    in_span = cell.writes != 0;
  }
  row.begin = row.end = 0;
}

void RunCanvas::collect(bool colors, Fragments& out) {
  std::ranges::sort(painted_rows_);
  for (const int y : painted_rows_) collect_row(y, colors, out);
  painted_rows_.clear();
  out.close_layer();
  out.puts_off_canvas = puts_off_canvas_;
  out.last_off_canvas = last_off_canvas_;
}

}  // namespace rastercheck::internal
