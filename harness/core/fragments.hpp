// What draw calls left on a canvas, as runs of pixels: one layer for each call. Memory, and the
// time to walk over or compare them, follow the pixels drawn and not the size of the canvas.
#pragma once

#include <algorithm>

#include "core/case.hpp"
#include "core/fields.hpp"

namespace rastercheck::internal {

/// The pixels of row `y` from `begin` up to but not including `end`.
struct Span {
  int y = 0;
  int begin = 0;
  int end = 0;
  bool operator==(const Span&) const = default;
};

/// A view of one call. Spans are in reading order and never touch.
struct Layer {
  std::span<const Span> spans;
  std::span<const Color> colors;    ///< One for each pixel of the spans; empty if not kept.
  std::span<const Pixel> repeated;  ///< Pixels that the call wrote more than once.

  [[nodiscard]] bool contains(Pixel pixel) const;
};

/// Append a layer's spans, colours and repeats, then call close_layer().
struct Fragments {
  struct End {
    std::size_t spans = 0;
    std::size_t colors = 0;
    std::size_t repeated = 0;
  };

  std::vector<Span> spans;
  std::vector<Color> colors;
  std::vector<Pixel> repeated;
  std::vector<End> ends;
  std::uint64_t puts_off_canvas = 0;  ///< Counted writes that were ignored, over all the calls.
  Pixel last_off_canvas{};            ///< One of those.

  void close_layer() { ends.push_back({spans.size(), colors.size(), repeated.size()}); }
  void append(const Layer& layer);
  void drop_last();

  /// Adds a pixel to the open layer, after all those that it has.
  void add(Pixel pixel, Color color);
  [[nodiscard]] std::size_t size() const { return ends.size(); }

  Layer operator[](std::size_t index) const {
    const End from = index == 0 ? End{} : ends[index - 1];
    const End to = ends[index];
    return {{spans.data() + from.spans, to.spans - from.spans},
            {colors.data() + from.colors, to.colors - from.colors},
            {repeated.data() + from.repeated, to.repeated - from.repeated}};
  }
};

constexpr auto fields_of(const Fragments& /*fragments*/) {
  return every_field<Fragments>(
      std::tuple(&Fragments::spans, &Fragments::colors, &Fragments::repeated, &Fragments::ends,
                 &Fragments::puts_off_canvas, &Fragments::last_off_canvas));
}

/// Paints the layers in order. One without colours is painted white.
Image flatten(const Fragments& layers, Size canvas);

/// Calls visit(pixel, color) in reading order. A layer without colours gives white.
template <typename Visit>
void for_each_pixel(const Layer& layer, Visit visit) {
  std::size_t index = 0;
  for (const Span& span : layer.spans) {
    for (int x = span.begin; x < span.end; ++x) {
      visit(Pixel{x, span.y}, layer.colors.empty() ? white : layer.colors[index++]);
    }
  }
}

/// Calls visit(pixel) for each pixel of `a` that `b` lacks, until it returns false.
template <typename Visit>
void for_each_only_in(std::span<const Span> a, std::span<const Span> b, Visit visit) {
  auto other = b.begin();
  for (const Span& span : a) {
    for (int x = span.begin; x < span.end;) {
      while (other != b.end() && (other->y < span.y || (other->y == span.y && other->end <= x))) {
        ++other;
      }
      if (other != b.end() && other->y == span.y && other->begin <= x) {
        x = other->end;
      } else if (!visit(Pixel{x++, span.y})) {
        return;
      }
    }
  }
}

/// Calls visit(span, offset in a, offset in b) for each run that both layers hold. The offsets
/// count pixels from the start of each layer, and so index its colours.
template <typename Visit>
void for_each_common(std::span<const Span> a, std::span<const Span> b, Visit visit) {
  std::size_t a_offset = 0;
  std::size_t b_offset = 0;
  for (auto p = a.begin(), q = b.begin(); p != a.end() && q != b.end();) {
    const Span both{p->y, std::max(p->begin, q->begin), std::min(p->end, q->end)};
    if (p->y == q->y && both.begin < both.end) {
      visit(both, a_offset + (both.begin - p->begin), b_offset + (both.begin - q->begin));
    }
    if (p->y < q->y || (p->y == q->y && p->end < q->end)) {
      a_offset += p->end - p->begin;
      ++p;
    } else {
      b_offset += q->end - q->begin;
      ++q;
    }
  }
}

/// The part of each layer inside the window at `origin`, with `origin` moved to (0,0).
Fragments crop(const Fragments& layers, Pixel origin, Size window);

/// The layers with their rows counted from the other end of a canvas of this height.
Fragments upside_down(const Fragments& layers, int height);

/// All the layers as one, later ones on top. Colours are kept if the layers have them.
Fragments merge(const Fragments& layers, Size canvas);

/// The same, at a cost that follows the pixels drawn and not the canvas.
Fragments joined(const Fragments& layers);

/// One layer of these pixels, in any order. Of two at one place the later is kept.
Fragments layer_of(std::vector<std::pair<Pixel, Color>> pixels);

/// One layer, of the pixels that are not transparent black.
Fragments layer_of(const Image& image);

/// Appends the pixels whose count is not 0 as one layer; those over 1 are its repeats.
void append_counted(const Image& image, std::span<const std::uint8_t> counts, bool colors,
                    Fragments& out);

}  // namespace rastercheck::internal
