#include "core/fragments.hpp"

namespace rastercheck::internal {

bool Layer::contains(Pixel pixel) const {
  const auto found = std::partition_point(spans.begin(), spans.end(), [&](const Span& span) {
    return span.y < pixel.y || (span.y == pixel.y && span.end <= pixel.x);
  });
  return found != spans.end() && found->y == pixel.y && found->begin <= pixel.x;
}

void Fragments::append(const Layer& layer) {
  spans.insert(spans.end(), layer.spans.begin(), layer.spans.end());
  colors.insert(colors.end(), layer.colors.begin(), layer.colors.end());
  repeated.insert(repeated.end(), layer.repeated.begin(), layer.repeated.end());
  close_layer();
}

void Fragments::drop_last() {
  ends.pop_back();
  const End end = ends.empty() ? End{} : ends.back();
  spans.resize(end.spans);
  colors.resize(end.colors);
  repeated.resize(end.repeated);
}

void Fragments::add(Pixel pixel, Color color) {
  const bool is_first = spans.size() == (ends.empty() ? 0 : ends.back().spans);
  if (is_first || spans.back().y != pixel.y || spans.back().end != pixel.x)
    spans.push_back({pixel.y, pixel.x, pixel.x});
  ++spans.back().end;
  colors.push_back(color);
}

Image flatten(const Fragments& layers, Size canvas) {
  Image image(canvas);
  for (std::size_t i = 0; i < layers.size(); ++i) {
    for_each_pixel(layers[i], [&](Pixel pixel, Color color) { image[pixel] = color; });
  }
  return image;
}

Fragments crop(const Fragments& layers, Pixel origin, Size window) {
  Fragments result;
  for (std::size_t i = 0; i < layers.size(); ++i) {
    const Layer layer = layers[i];
    std::size_t offset = 0;
    for (const Span& span : layer.spans) {
      const Span part{span.y - origin.y, std::max(span.begin - origin.x, 0),
                      std::min(span.end - origin.x, window.width)};
      if (part.y >= 0 && part.y < window.height && part.begin < part.end) {
        result.spans.push_back(part);
        if (!layer.colors.empty()) {
          const auto colors = layer.colors.subspan(offset + (part.begin + origin.x - span.begin),
                                                   part.end - part.begin);
          result.colors.insert(result.colors.end(), colors.begin(), colors.end());
        }
      }
      offset += span.end - span.begin;
    }
    for (const Pixel pixel : layer.repeated) {
      const Pixel moved{pixel.x - origin.x, pixel.y - origin.y};
      if (window.contains(moved)) result.repeated.push_back(moved);
    }
    result.close_layer();
  }
  return result;
}

Fragments upside_down(const Fragments& layers, int height) {
  Fragments result;
  for (std::size_t i = 0; i < layers.size(); ++i) {
    const Layer layer = layers[i];
    std::size_t colors_end = layer.colors.size();
    for (auto end = layer.spans.end(); end != layer.spans.begin();) {
      const auto begin = std::ranges::lower_bound(layer.spans, end[-1].y, {}, &Span::y);
      std::size_t length = 0;
      for (const Span& span : std::span(begin, end)) {
        result.spans.push_back({height - 1 - span.y, span.begin, span.end});
        length += span.end - span.begin;
      }
      if (!layer.colors.empty()) {
        const auto row = layer.colors.subspan(colors_end -= length, length);
        result.colors.insert(result.colors.end(), row.begin(), row.end());
      }
      end = begin;
    }
    for (const Pixel pixel : layer.repeated)
      result.repeated.push_back({pixel.x, height - 1 - pixel.y});
    result.close_layer();
  }
  return result;
}

void append_counted(const Image& image, std::span<const std::uint8_t> counts, bool colors,
                    Fragments& out) {
  for (int y = 0; y < image.size.height; ++y) {
    bool in_span = false;
    for (int x = 0; x < image.size.width; ++x) {
      const int count = counts[image.size.index({x, y})];
      if (count != 0) {
        if (!in_span) out.spans.push_back({y, x, x});
        ++out.spans.back().end;
        if (colors) out.colors.push_back(image[{x, y}]);
        if (count > 1) out.repeated.push_back({x, y});
      }
      in_span = count != 0;
    }
  }
  out.close_layer();
}

Fragments merge(const Fragments& layers, Size canvas) {
  std::vector<std::uint8_t> drawn(canvas.area());
  for (const Span& span : layers.spans) {
    std::fill_n(&drawn[canvas.index({span.begin, span.y})], span.end - span.begin, 1);
  }
  Fragments result;
  append_counted(flatten(layers, canvas), drawn, !layers.colors.empty(), result);
  return result;
}

Fragments joined(const Fragments& layers) {
  std::vector<std::pair<Pixel, Color>> pixels;
  for (std::size_t i = 0; i < layers.size(); ++i)
    for_each_pixel(layers[i], [&](Pixel pixel, Color color) { pixels.emplace_back(pixel, color); });
  Fragments result = layer_of(std::move(pixels));
  if (layers.colors.empty()) result.ends[0].colors = 0;
  result.colors.resize(result.ends[0].colors);
  return result;
}

Fragments layer_of(std::vector<std::pair<Pixel, Color>> pixels) {
  std::ranges::stable_sort(pixels, {},
                           [](const auto& each) { return std::pair(each.first.y, each.first.x); });
  Fragments result;
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    const auto [pixel, color] = pixels[i];
    if (i + 1 == pixels.size() || pixels[i + 1].first != pixel) result.add(pixel, color);
  }
  result.close_layer();
  return result;
}

Fragments layer_of(const Image& image) {
  std::vector<std::uint8_t> drawn(image.pixels.size());
  std::ranges::transform(image.pixels, drawn.begin(), [](Color c) { return c != Color{}; });
  Fragments result;
  append_counted(image, drawn, true, result);
  return result;
}

}  // namespace rastercheck::internal
