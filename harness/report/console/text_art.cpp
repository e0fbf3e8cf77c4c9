#include "report/console/text_art.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "core/contract/conventions.hpp"
#include "core/shapes.hpp"
#include "report/call_readings.hpp"
#include "report/cells.hpp"
#include "report/console/terminal.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

char symbol_of(const Ink& ink) {
  if (!ink.drawn) return '.';
  return ink.triangle && *ink.triangle < 10 ? static_cast<char>('0' + *ink.triangle) : '#';
}

char actual_symbol_of(const Cell& cell) {
  for (const DefectKey& key : pixel_defects) {
    if (cell.defect == key.defect) return key.symbol;
  }
  return symbol_of(cell.actual);
}

/// Each x starts over its column, and is left out where it would touch the one before.
std::string ruler_of(const Window& window, std::size_t pitch) {
  const std::size_t digits = std::to_string(window.origin.x + window.size.width - 1).size();
  int step = 10;
  for (const int finer : {5, 2, 1}) {
    if (finer * pitch > digits) step = finer;
  }
  std::string ruler;
  for (int column = 0; column < window.size.width; column += step) {
    ruler.resize(column * pitch, ' ');
    ruler += std::to_string(window.origin.x + column);
  }
  return ruler;
}

std::string art_legend(std::string_view symbols, const Case& scene, const Contract& contract) {
  const auto has = [&](char c) { return symbols.find(c) != std::string_view::npos; };
  std::vector<std::string> entries;
  for (const DefectKey& key : pixel_defects) {
    if (has(key.symbol)) entries.push_back(fmt::format("{} {}", key.symbol, key.label));
  }
  if (std::ranges::any_of(std::string_view("0123456789"), has)) {
    entries.push_back(fmt::format("0-9 drawn by that {}", noun_of(scene)));
  }
  if (has('#')) entries.emplace_back("# drawn");
  if (has('.')) entries.emplace_back(". not drawn");
  const auto plus = [](double offset) { return offset == 0 ? "" : fmt::format("{:+g}", offset); };
  std::vector<std::string> places;
  for (const Point offset : samples_in_pixel(scene, contract))
    places.push_back(fmt::format("(x{}, y{})", plus(offset.x), plus(offset.y)));
  entries.push_back(places.size() <= 4 ? fmt::format("samples at {}", fmt::join(places, " "))
                                       : fmt::format("{} samples in each pixel", places.size()));
  if (contract.y_axis == YAxis::up) entries.emplace_back("y = 0 is the canvas's last row");
  return fmt::format("{}\n", fmt::join(entries, "   "));
}

}  // namespace

std::string text_art(const Finding& finding, const Contract& contract) {
  const Failure& failure = finding.failure;
  const auto [origin, size] = finding.window;
  const bool has_actual = failure.actual.size() != 0;
  // A space between columns makes the pixels square, where there is room for it.
  const std::size_t pitch = size.width <= 20 ? 2 : 1;
  const std::string ruler = ruler_of(finding.window, pitch);
  const std::string title = printable(failure.expected_title);
  const std::size_t column =
      std::max({size.width * pitch - (pitch - 1), ruler.size(), title.size()});
  const std::size_t gutter = std::to_string(origin.y + size.height - 1).size();

  std::string text;
  const auto add_row = [&](std::string_view y, std::string_view left, std::string_view right) {
    std::string row = fmt::format("{:>{}}  {:<{}}    ", y, gutter, left, column);
    if (has_actual) row += right;
    text += row.substr(0, row.find_last_not_of(' ') + 1) + '\n';
  };
  add_row("", title, printable(failure.actual_title));
  add_row("", ruler, ruler);

  const std::vector<Cell> cells = cells_of(finding);
  std::string symbols;
  for (int y = 0; y < size.height; ++y) {
    std::string left((size.width - 1) * pitch + 1, ' ');
    std::string right = left;
    for (int x = 0; x < size.width; ++x) {
      left[x * pitch] = symbol_of(cells[size.index({x, y})].expected);
      right[x * pitch] = actual_symbol_of(cells[size.index({x, y})]);
    }
    add_row(std::to_string(origin.y + y), left, right);
    symbols += has_actual ? left + right : left;
  }
  constexpr std::size_t most_listed = 10;
  const std::string readings = readings_at_mark(finding, contract);
  return fmt::format("{}\n{}{}{}\n", text, art_legend(symbols, finding.scene, contract),
                     readings.empty() ? "" : wrapped("", readings),
                     fmt::join(describe_scene(finding, most_listed), "\n"));
}

}  // namespace rastercheck::internal
