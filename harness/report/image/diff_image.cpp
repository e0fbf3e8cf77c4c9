#include "report/image/diff_image.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "core/shapes.hpp"
#include "report/call_readings.hpp"
#include "report/image/diff_marks.hpp"
#include "report/image/diff_panel.hpp"

namespace rastercheck::internal {
namespace {

constexpr int page_margin = 28;
constexpr int page_gap = 16;
constexpr int narrowest_page = 900;
constexpr int swatch_side = 24;

/// A picture that grows downwards as things are put on it.
class Page {
 public:
  explicit Page(int width) : image_({width, page_margin}, white) {}

  [[nodiscard]] int text_width() const { return image_.size.width - 2 * page_margin; }
  Image& image() { return image_; }

  /// Adds blank rows and returns the first.
  int extend(int rows) {
    image_.size.height += rows;
    image_.pixels.resize(image_.size.area(), white);
    return image_.size.height - rows;
  }

  void write(const Font& font, std::string_view text, Color color) {
    constexpr std::size_t most_bytes = 1000;
    const std::string shown =
        fmt::format("{}{}", text.substr(0, most_bytes), text.size() > most_bytes ? "..." : "");
    for (const std::string& line : font.wrap(shown, text_width())) {
      font.draw(image_, {page_margin, extend(font.line_height())}, line, color);
    }
  }

 private:
  Image image_;
};

struct LegendEntry {
  std::string label;
  std::function<void(Image&, const Box&)> draw;
};

LegendEntry swatch(std::string label, Color color) {
  return {std::move(label), [color](Image& image, const Box& box) {
            fill_box(image, box, color);
            draw_outline(image, box, 1, palette::grid);
          }};
}

Point middle_of(const Box& swatch) {
  return point_of(swatch.corner) + 0.5 * Point{swatch_side, swatch_side};
}

/// What the fills of the expected and actual panels mean.
std::vector<LegendEntry> fill_entries(const PanelPainter& painter, const Case& scene) {
  const std::size_t triangles = scene.count();
  if (painter.true_colors()) return {{"not drawn", draw_checkers}};
  const auto any_ink = [&](auto test) {
    return std::ranges::any_of(painter.cells(), [&](const Cell& cell) {
      return test(cell.expected) || test(cell.actual);
    });
  };
  constexpr std::size_t most_named = 4;
  std::vector<LegendEntry> entries;
  if (any_ink([](const Ink& ink) { return ink.triangle.has_value(); })) {
    if (triangles > most_named)
      entries.push_back(swatch(fmt::format("drawn, tinted by {}", noun_of(scene)), tint_of(0)));
    for (std::size_t i = 0; triangles <= most_named && i < triangles; ++i) {
      entries.push_back(swatch(name_of(scene, i), tint_of(i)));
    }
  }
  if (any_ink([](const Ink& ink) { return ink.beneath.has_value(); })) {
    entries.push_back({triangles == 2 ? "both" : "several", [](Image& image, const Box& box) {
                         fill_box(image, box, tint_of(1));
                         draw_stripes(image, box, tint_of(0));
                       }});
  }
  if (any_ink([](const Ink& ink) { return ink.drawn && !ink.triangle; })) {
    entries.push_back(swatch("drawn", palette::drawn));
  }
  entries.push_back(swatch("not drawn", white));
  return entries;
}

std::vector<LegendEntry> scene_entries(const PanelPainter& painter, const Finding& finding,
                                       const Contract& contract) {
  const std::size_t triangles = finding.scene.count();
  std::vector<LegendEntry> entries = fill_entries(painter, finding.scene);
  const std::vector<Point> samples = samples_in_pixel(finding.scene, contract);
  if (samples.size() == 1) {
    entries.push_back({"sample point", [offset = samples[0]](Image& image, Box box) {
                         draw_outline(image, box, 1, palette::grid);
                         draw_sample(image, point_of(box.corner) + swatch_side * offset,
                                     2 * swatch_side);
                       }});
  }
  for (const bool is_covered : {true, false}) {
    if (samples.size() == 1) break;
    entries.push_back(
        {is_covered ? "sample that is covered or, in the difference, wrong" : "other sample",
         [=](Image& image, Box box) {
           draw_one_of_samples(image, middle_of(box), 3 * swatch_side, is_covered);
         }});
  }
  if (contract.y_axis == YAxis::up) entries.back().label += "; y = 0 is the canvas's last row";
  std::string edge = contract.subpixel_bits ? "true edge, after snapping" : "true edge";
  if (contract.subpixel_bits && contract.is_closest)
    edge = "edge, as the closest convention snaps it";
  if (finding.scene.state.clip_space) edge = "true edge, cut at the near and the far plane";
  const bool has_lines = (finding.scene.features() & bit_of(Feature::line)) != 0;
  if (!finding.scene.shapes.empty())
    edge = has_lines ? "true line, between the ends that its rule takes" : "true outline";
  if (painter.outlined().size() < triangles) edge += " (only of the triangles at fault)";
  entries.push_back({edge, [](Image& image, const Box& box) {
                       const Point corner = point_of(box.corner);
                       stroke(image, corner + Point{2, swatch_side - 4},
                              corner + Point{swatch_side - 2, 4}, 2, palette::ink);
                     }});
  if (has_lines)
    entries.push_back(
        {"its start", [](Image& image, const Box& box) { draw_start(image, middle_of(box)); }});
  if (has_diamonds(finding.scene, contract))
    entries.push_back({"diamond", [](Image& image, const Box& box) {
                         draw_diamond(image, middle_of(box), swatch_side);
                       }});
  if (finding.scene.state.scissor) {
    entries.push_back({"scissor", [](Image& image, const Box& box) {
                         draw_outline(image, box, 4, palette::scissor);
                       }});
  }
  return entries;
}

std::vector<LegendEntry> defect_entries() {
  std::vector<LegendEntry> entries;
  entries.reserve(pixel_defects.size() + 1);
  for (const DefectKey& key : pixel_defects) {
    entries.push_back({std::string(key.label), [&key](Image& image, const Box& box) {
                         draw_defect(image, box, key.defect);
                       }});
  }
  entries.push_back(swatch("drawn, no fault found", palette::agreed));
  return entries;
}

void write_legend(Page& page, const Font& font, const std::vector<LegendEntry>& entries) {
  constexpr int label_gap = 8;
  int used = page.text_width();
  int top = 0;
  for (const LegendEntry& entry : entries) {
    const int width = swatch_side + label_gap + font.width(entry.label);
    if (used + width > page.text_width()) {
      used = 0;
      top = page.extend(swatch_side + label_gap);
    }
    const int left = page_margin + used;
    entry.draw(page.image(), {{left, top}, {swatch_side, swatch_side}});
    font.draw(page.image(),
              {left + swatch_side + label_gap, top + (swatch_side - font.height()) / 2},
              entry.label, palette::ink);
    used += width + swatch_side;
  }
}

struct TitledPanel {
  Panel panel;
  std::string_view title;
};

void write_panels(Page& page, const PanelPainter& painter, const std::vector<TitledPanel>& panels,
                  int column_width) {
  const Font font(21);
  std::vector<std::vector<std::string>> titles;
  int lines = 1;
  for (const TitledPanel& panel : panels) {
    titles.push_back(font.wrap(panel.title, column_width - painter.axes().width - page_gap));
    lines = std::max(lines, static_cast<int>(titles.back().size()));
  }
  const int title_top = page.extend(lines * font.line_height() + 4);
  const int top = page.extend(painter.axes().height + painter.size().height + page_margin);
  int left = page_margin + painter.axes().width;
  for (std::size_t i = 0; i < panels.size(); ++i, left += column_width) {
    for (int y = title_top; const std::string& line : titles[i]) {
      font.draw(page.image(), {left, y}, line, palette::ink);
      y += font.line_height();
    }
    painter.draw(page.image(), {left, top + painter.axes().height}, panels[i].panel);
  }
}

}  // namespace

Image diff_image(const Finding& finding, const Contract& contract) {
  const Failure& failure = finding.failure;
  const bool has_actual = failure.actual.size() != 0;
  std::vector<TitledPanel> panels{{Panel::expected, failure.expected_title}};
  if (has_actual) {
    panels.push_back({Panel::actual, failure.actual_title});
    panels.push_back({Panel::difference, "difference"});
  }
  const PanelPainter painter(finding, contract);
  const int count = static_cast<int>(panels.size());
  const int column_width = std::max(painter.axes().width + painter.size().width + page_margin,
                                    (narrowest_page - page_margin) / count);
  Page page(page_margin + count * column_width);
  const Font small(17);

  page.write(Font(25), failure.message, palette::ink);
  page.extend(page_gap);
  write_panels(page, painter, panels, column_width);
  if (has_actual) write_legend(page, small, defect_entries());
  write_legend(page, small, scene_entries(painter, finding, contract));
  page.extend(page_gap / 2);
  if (const std::string readings = readings_at_mark(finding, contract); !readings.empty())
    page.write(small, readings, palette::ink);
  constexpr std::size_t most_listed = 4;
  for (const std::string& line : describe_scene(finding, most_listed)) {
    page.write(small, line, palette::faint_ink);
  }
  page.extend(page_gap);
  return std::move(page.image());
}

}  // namespace rastercheck::internal
