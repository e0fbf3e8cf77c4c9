// The causes of a wrong texel.
#include <fmt/format.h>
#include <algorithm>
#include <bit>

#include "generate/calls/calls.hpp"
#include "infer/diagnose/cause.hpp"
#include "pipeline/call/picture.hpp"
#include "pipeline/pipeline.hpp"

namespace rastercheck::internal {
namespace {

CallModel with_texel_index(const CallSymptoms& now, std::function<int(double, int)> index) {
  CallModel model(now.contract);
  model.texel_index = std::move(index);
  return model;
}

void propose_texture_offset(const CallSymptoms& now, CallFaults& faults) {
  for (const double by : {0.5, -0.5, 1.0, -1.0}) {
    for (const Point axes : {Point{1, 1}, {1, 0}, {0, 1}}) {
      faults.push_back(
          {fmt::format(
               "Texels are taken {:+} of a texel from {}. The nearest one is floor(u * width), "
               "with nothing added and no rounding.",
               by,
               axes.y == 0   ? "u"
               : axes.x == 0 ? "v"
                             : "u and v"),
           now.misreading([=](Case& scene) {
             const Size size = scene.state.texture.size;
             for (Vertex& v : scene.vertices) {
               v.uv.u += static_cast<float>(by * axes.x / size.width);
               v.uv.v += static_cast<float>(by * axes.y / size.height);
             }
           })});
    }
  }
}

void propose_texture_scale(const CallSymptoms& now, CallFaults& faults) {
  const TextureWrap wrap = now.contract.texture_wrap;
  for (const double bias : {0.0, 0.5}) {
    const char* text =
        "u and v are scaled by the size less one, which leaves the last texel too little room. The "
        "nearest one is floor(u * width); wrap or clamp that index.";
    faults.push_back({text, with_texel_index(now, [=](double texels, int size) {
                        return wrapped_index(texels * (size - 1) / size + bias, size, wrap);
                      })});
    // Or the coordinate is wrapped first.
    faults.push_back(
        {text, with_texel_index(now, [=](double texels, int size) {
           constexpr int fine = 256;
           const double within = (wrapped_index(texels * fine, size * fine, wrap) + 0.5) / fine;
           const bool is_clamped =
               wrap != TextureWrap::repeat && wrap != TextureWrap::mirror && texels >= size;
           return is_clamped ? size - 1 : static_cast<int>(within * (size - 1) / size + bias);
         })});
  }
}

void propose_texture_prestep(const CallSymptoms& now, CallFaults& faults) {
  for (const CallModel& model : half_pixel_models(now.contract)) {
    const Point offset = model.attribute_offset;
    faults.push_back({fmt::format("u and v are taken ({}, {}) pixels from the sample. Evaluate "
                                  "them where coverage is decided.",
                                  offset.x, offset.y),
                      model});
  }
}

void propose_texture_axes(const CallSymptoms& now, CallFaults& faults) {
  const auto offer = [&](const char* text, Uv (*misread)(Uv)) {
    faults.push_back({text, now.misreading([=](Case& scene) {
                        for (Vertex& v : scene.vertices) v.uv = misread(v.uv);
                      })});
  };
  offer("The texture is upside down. Its row 0 is at v = 0.", [](Uv uv) {
    return Uv{uv.u, 1 - uv.v};
  });
  offer("The texture is mirrored. Its column 0 is at u = 0.", [](Uv uv) {
    return Uv{1 - uv.u, uv.v};
  });
  offer("u and v are exchanged. u chooses the column, and v the row.", [](Uv uv) {
    return Uv{uv.v, uv.u};
  });
}

void propose_texture_vertex(const CallSymptoms& now, CallFaults& faults) {
  for (const int winding : {-1, 1}) {
    for (int i = 0; i < 3; ++i) {
      faults.push_back({fmt::format("In {} triangles two vertices get each other's u and v. Swap "
                                    "those wherever x and y are swapped.",
                                    winding > 0 ? "clockwise" : "anticlockwise"),
                        now.misreading_each([=, &now](Triangle& t, const Case& /*scene*/) {
                          if (set_up(t, now.contract).winding == winding)
                            std::swap(t[i].uv, t[(i + 1) % 3].uv);
                        })});
    }
  }
}

void propose_texture_affine(const CallSymptoms& now, CallFaults& faults) {
  Contract affine = now.contract;
  affine.texture_mapping = Contract::TextureMapping::affine;
  faults.push_back(
      {"u and v are interpolated without perspective. Interpolate u / w, v / w and 1 / w, and "
       "divide at each pixel.",
       affine});
}

CallModel truncating(const CallSymptoms& now) {
  return with_texel_index(now, [wrap = now.contract.texture_wrap](double texels, int size) {
    return wrapped_index(std::trunc(texels), size, wrap);
  });
}

void propose_texture_truncation(const CallSymptoms& now, CallFaults& faults) {
  faults.push_back(
      {"A negative coordinate is cut toward zero, as by a cast, which moves the texture by a "
       "texel. Use floor.",
       truncating(now)});
}

/// How far the first wrong pixel's coordinates are outside the texture, in texels.
double distance_outside(const CallSymptoms& now, const JudgedCall& each) {
  const Case& scene = each.scene;
  const Model model(now.contract);
  const std::uint32_t index = each.failure.triangles.at(0);
  const Size size = scene.state.texture.size;
  const Point at =
      model.texture.coordinates(scene.triangle(index), surface_of(scene, index, model), size,
                                model.cover.sample_of(each.failure.marks[0].pixel));
  return std::max({-at.x, -at.y, at.x - size.width, at.y - size.height});
}

/// The same picture from coordinates that are near 0, where the texture repeats.
Case without_whole_periods(Case scene) {
  const Uv first = scene.vertices[0].uv;
  for (Vertex& v : scene.vertices)
    v.uv = {v.uv.u - 2 * std::round(first.u / 2), v.uv.v - 2 * std::round(first.v / 2)};
  return scene;
}

constexpr double far_outside = 100;  ///< Texels.

void propose_texture_range(const CallSymptoms& now, CallFaults& faults) {
  if (!now.all_break({CallRule::fill})) return;
  double least = INFINITY;
  for (const JudgedCall& each : now.wrong) least = std::min(least, distance_outside(now, each));
  if (least < far_outside) return;
  faults.push_back(
      {fmt::format("Texels go wrong only where u or v is at least {:.0f} texels outside the "
                   "texture, and the same "
                   "scenes are right nearer to 0. Look for a narrow or a coarse type on the way to "
                   "the index.",
                   std::floor(least)),
       {},
       [&now](const JudgedCall& each) { return now.passes(without_whole_periods(each.scene)); }});
}

void propose_texture_size(const CallSymptoms& now, CallFaults& faults) {
  const auto offer = [&](const char* text, Size (*cured)(Size)) {
    faults.push_back({text, {}, [=, &now](const JudgedCall& each) {
                        Case scene = each.scene;
                        const Size size = cured(scene.state.texture.size);
                        if (size == scene.state.texture.size) return false;
                        scene.state.texture = texture_within(size, now.contract);
                        return now.passes(scene);
                      }});
  };
  offer(
      "Texels go wrong only if a side of the texture is no power of two. A mask or a shift stands "
      "in for % or * only at those sizes.",
      [](Size s) {
        return Size{static_cast<int>(std::bit_floor<unsigned>(s.width)),
                    static_cast<int>(std::bit_floor<unsigned>(s.height))};
      });
  offer(
      "Texels go wrong only if the texture is not square. Look for a width in place of a height, "
      "or the reverse.",
      [](Size s) {
        return Size{s.width, s.width};
      });
}

void propose_texture_wrap(const CallSymptoms& now, CallFaults& faults) {
  const auto is_near = [&](const JudgedCall& each) {
    return distance_outside(now, each) < far_outside / 4;
  };
  const auto is_truncated = [&](const Case& scene) { return now.passes(scene, truncating(now)); };
  if (!now.all_break({CallRule::fill}) || std::ranges::none_of(now.wrong, is_near) ||
      now.all_wrong(is_truncated))
    return;
  faults.push_back(
      {"Only pixels whose u or v is outside the texture go wrong. Wrap the whole-number index: to "
       "repeat, "
       "take it modulo the size and add the size if it is negative; to clamp, keep it from 0 to "
       "the size less one.",
       {},
       [&now](const JudgedCall& each) { return distance_outside(now, each) >= 0; }});
}

void propose_texture_drift(const CallSymptoms& now, CallFaults& faults) {
  const char* advice =
      "which adds up along a span. Give the step more bits, or compute u and v afresh at each "
      "pixel.";
  CallModel model(now.contract);
  model.texel_drift = [](int size) { return size * 0x1p-16; };
  faults.push_back(
      {fmt::format("Each step of u and v is off by up to 2^-16 of the texture, {}", advice),
       model});
  for (const int bits : {12, 8}) {
    model.texel_drift = [bits](int /*size*/) { return std::ldexp(1.0, -bits); };
    faults.push_back(
        {fmt::format("Each step of u and v is off by up to 2^-{} of a texel, {}", bits, advice),
         model});
  }
}

void propose_texture_batch(const CallSymptoms& now, CallFaults& faults) {
  if (!now.all_break({CallRule::together})) return;
  faults.push_back(
      {"Each triangle is right in a call of its own, and they go wrong only together. Look at any "
       "shortcut "
       "that takes two triangles for a rectangle: it must keep the fractions of its corners, u and "
       "v.",
       {},
       [](const JudgedCall& each) { return each.scene.triangles.size() > 1; }});
}

void propose_texture_coverage(const CallSymptoms& now, CallFaults& faults) {
  if (!now.all_break({CallRule::coverage, CallRule::seam})) return;
  // A texel that cannot be found may be left out too, which is no matter of edges.
  faults.push_back(
      {"The same triangles cover other pixels with a texture than without, whatever u and v are. "
       "The "
       "textured path needs the same sample points, bounds and fill rule as the plain one.",
       {},
       [&now](const JudgedCall& each) {
         Case level = each.scene;
         for (Vertex& v : level.vertices) v.uv = {0.25F, 0.25F};
         return now.judged(level, now.contract).failure.has_value();
       }});
}

}  // namespace

Cause texture_offset_cause() {
  return call_cause("texture-offset", Feature::texture, propose_texture_offset);
}

Cause texture_scale_cause() {
  return call_cause("texture-scale", Feature::texture, propose_texture_scale);
}

Cause texture_prestep_cause() {
  return call_cause("texture-prestep", Feature::texture, propose_texture_prestep);
}

Cause texture_axes_cause() {
  return call_cause("texture-axes", Feature::texture, propose_texture_axes);
}

Cause texture_vertex_cause() {
  return call_cause("texture-vertex", Feature::texture, propose_texture_vertex);
}

Cause texture_affine_cause() {
  return call_cause("texture-affine", Feature::texture, propose_texture_affine);
}

Cause texture_truncation_cause() {
  return call_cause("texture-truncation", Feature::texture, propose_texture_truncation);
}

Cause texture_range_cause() {
  return call_cause("texture-range", Feature::texture, propose_texture_range);
}

Cause texture_size_cause() {
  return call_cause("texture-size", Feature::texture, propose_texture_size);
}

Cause texture_wrap_cause() {
  return call_cause("texture-wrap", Feature::texture, propose_texture_wrap);
}

Cause texture_drift_cause() {
  return call_cause("texture-drift", Feature::texture, propose_texture_drift);
}

Cause texture_batch_cause() {
  return call_cause("texture-batch", Feature::texture, propose_texture_batch);
}

Cause texture_coverage_cause() {
  return call_cause("texture-coverage", Feature::texture, propose_texture_coverage);
}

}  // namespace rastercheck::internal
