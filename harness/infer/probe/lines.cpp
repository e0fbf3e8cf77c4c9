// Which rule lines follow. Ends that are rounded to whole pixels make it Bresenham's, so that a
// faulty line of that kind is held to the rule that it was meant to follow.
#include <algorithm>

#include "core/contract/terms.hpp"
#include "generate/mesh_builder.hpp"
#include "generate/random.hpp"
#include "infer/probe/steps.hpp"
#include "judge/shapes/line_flaws.hpp"
#include "judge/shapes/line_traits.hpp"
#include "pipeline/limits.hpp"
#include "pipeline/tolerance.hpp"

namespace rastercheck::internal {
namespace {

using BresenhamTie = Contract::BresenhamTie;

/// Lines of their own calls, and what the subject made of them.
struct SeenLines {
  Case scene;
  Fragments drawn;

  [[nodiscard]] LineOracle line(std::size_t index, const CallModel& model) const {
    return {scene.corners(index)[0], scene.corners(index)[1], scene.canvas, whole_of(scene.canvas),
            model};
  }

  /// How many break the contract.
  [[nodiscard]] std::size_t misfits(const Contract& contract) const {
    const CallModel model(contract);
    std::size_t count = 0;
    for (std::size_t i = 0; i < drawn.size(); ++i)
      count += flaw_of_line(line(i, model), drawn[i], scene.canvas) ? 1 : 0;
    return count;
  }
};

class LineProber {
 public:
  explicit LineProber(Prober& prober)
      : prober_(prober),
        found_(prober.result.contract),
        side_(std::min(32, longest_side(found_) - 1)) {}

  void run() {
    const SeenLines mixed = draw(400, [&](int i) {
      return some_line(std::max(line_lattice(found_), i % 4 == 3 ? 0x1p-8 : 0.5 / (1 << i % 4)));
    });
    if (mixed.drawn.spans.empty()) return conclude({"line-rule"}, Source::closest);
    find_rule(mixed);
    if (found_.line_rule == LineRule::bresenham && !prober_.is_given("bresenham-ties")) find_ties();
    find_traits(mixed);
    find_shading();
  }

 private:
  void conclude(std::initializer_list<std::string_view> keys, Source source = Source::probed) {
    prober_.conclude(found_, keys, source);
  }

  /// Well within the canvas. A third are short.
  Segment some_line(double step, double origin = 0) {
    const auto coordinate = [&] {
      return origin + step * std::floor(random_.uniform(2, side_ - 3) / step);
    };
    const Point from{coordinate(), coordinate()};
    const Point to{coordinate(), coordinate()};
    const auto near = [&](double a, double b) { return a + step * std::round((b - a) / 8 / step); };
    return {from, random_.one_in(3) ? Point{near(from.x, to.x), near(from.y, to.y)} : to};
  }

  SeenLines draw(int count, const std::function<Segment(int)>& make, Color first = white,
                 Color last = white) {
    Case scene{.canvas = {side_, side_}};
    for (int i = 0; i < count; ++i) {
      const auto [from, to] = make(i);
      scene.add(Primitive::line,
                std::array{vertex(from.x, from.y, first), vertex(to.x, to.y, last)});
    }
    return draw(within_contract(std::move(scene), found_));
  }

  SeenLines draw(Case scene) {
    Fragments drawn = scene.count() == 0
                          ? Fragments{}
                          : prober_.try_to_draw(scene, {.colors = true}).value_or(Fragments{});
    return {std::move(scene), std::move(drawn)};
  }

  /// Of the values from the first to `last`, takes the earliest with the fewest misfits.
  template <typename Choice>
  std::size_t choose(std::string_view key, Choice Contract::*member, Choice last,
                     const std::function<std::size_t(const Contract&)>& misfits) {
    if (prober_.is_given(key)) return misfits(found_);
    std::size_t fewest = SIZE_MAX;
    Contract tried = found_;
    for (int number = 0; number <= static_cast<int>(last) && fewest > 0; ++number) {
      tried.*member = static_cast<Choice>(number);
      if (const std::size_t count = misfits(tried); count < fewest) {
        fewest = count;
        found_ = tried;
      }
    }
    return fewest;
  }

  void find_rule(const SeenLines& mixed) {
    const bool is_given = prober_.is_given("line-rule");
    if (found_.line_rule == LineRule::diamond_exit) {
      const Contract before = found_;
      const std::size_t misfits =
          choose("diamond-ties", &Contract::diamond_ties, Contract::DiamondTies::d3d,
                 [&](const Contract& tried) { return mixed.misfits(tried); });
      if (misfits == 0 || is_given)
        return conclude({"line-rule", "diamond-ties"},
                        misfits == 0 ? Source::probed : Source::closest);
      found_ = before;
    }
    const bool is_whole = found_.line_rule == LineRule::bresenham ||
                          (!promises_gpu_lines(found_) && takes_whole_pixels());
    if (is_whole && !prober_.is_given("line-rounding")) find_rounding();
    if (!is_given) found_.line_rule = is_whole ? LineRule::bresenham : LineRule::any;
    find_end();
    // What is left of a diamond-exit line between whole pixels is often not the nearest pixels.
    if (!is_given && found_.line_end == LineEnd::open &&
        4 * mixed.misfits(found_) > mixed.drawn.size())
      found_.line_rule = LineRule::any;
    conclude({"line-rule", "line-end"});
  }

  /// Whether its lines stay the same while their ends move within a quarter of a pixel.
  bool takes_whole_pixels() {
    SeenLines first = draw(40, [&](int /*i*/) { return some_line(1, 0.125); });
    for (Vertex& v : first.scene.vertices)
      v = moved_to(v, position_of(v) +
                          0.25 * Point{1.0 * random_.between(0, 1), 1.0 * random_.between(0, 1)});
    return same_coverage(first.drawn, draw(first.scene).drawn);
  }

  /// Only the place across a straight line is looked at, which no other choice or defect moves.
  void find_rounding() {
    const double far = std::min(side_ - 3, 12);
    const SeenLines straight = draw(32, [&](int i) {
      const double at = 4 + (i >> 1) / 8.0;
      return i % 2 == 0 ? Segment{{2, at}, {far, at}} : Segment{{at, 2}, {at, far}};
    });
    const auto misfits = [&](Contract tried) {
      tried.line_rule = LineRule::bresenham;
      std::size_t count = 0;
      for (std::size_t i = 0; i < straight.drawn.size(); ++i) {
        const auto& spans = straight.drawn[i].spans;
        if (spans.empty()) continue;
        const std::span ends = straight.scene.corners(i);
        const bool is_level = ends[0].y == ends[1].y;
        const Span middle = spans[spans.size() / 2];
        const auto [low, high] = pixels_for(is_level ? ends[0].y : ends[0].x, tried.line_rounding);
        const int drawn = is_level ? middle.y : middle.begin;
        count += drawn < low || drawn > high ? 1 : 0;
      }
      return count;
    };
    const bool fits =
        choose("line-rounding", &Contract::line_rounding, LineRounding::any, misfits) == 0;
    conclude({"line-rounding"}, fits ? Source::probed : Source::closest);
  }

  /// Most lines have as many pixels as steps, or one more.
  void find_end() {
    if (prober_.is_given("line-end")) return;
    const SeenLines whole = draw(60, [&](int i) { return some_line(1, i % 2 == 0 ? 0.25 : 0.5); });
    int votes = 0;
    for (std::size_t i = 0; i < whole.drawn.size(); ++i) {
      const Point way =
          position_of(whole.scene.corners(i)[1]) - position_of(whole.scene.corners(i)[0]);
      const double more = static_cast<double>(whole.drawn[i].colors.size()) -
                          std::max(std::abs(way.x), std::abs(way.y));
      votes += more == 1 ? 1 : more == 0 ? -1 : 0;
    }
    found_.line_end = votes > 0 ? LineEnd::closed : LineEnd::open;
  }

  void find_ties() {
    const double origin = found_.line_rounding == LineRounding::containing ? 0.5 : 0;
    const SeenLines tied = draw(320, [&](int /*i*/) {
      Segment line = some_line(1, origin);
      for (int attempt = 0; attempt < 64; ++attempt, line = some_line(1, origin)) {
        const Point extent{std::abs(line.to.x - line.from.x), std::abs(line.to.y - line.from.y)};
        if (std::fmod(std::max(extent.x, extent.y), 2) == 0 &&
            std::fmod(std::min(extent.x, extent.y), 2) == 1)
          break;
      }
      return line;
    });
    std::array<std::array<int, 3>, 8> broken{};  // By octant and choice.
    const CallModel open(found_);
    for (const BresenhamTie tie : {BresenhamTie::early, BresenhamTie::late}) {
      CallModel strict(found_);
      strict.contract.bresenham_ties.fill(tie);
      strict.contract.promises_line_ties = true;
      for (std::size_t i = 0; i < tied.drawn.size(); ++i) {
        const LineOracle line = tied.line(i, strict);
        if (flaw_of_line(line, tied.drawn[i], tied.scene.canvas) &&
            !flaw_of_line(tied.line(i, open), tied.drawn[i], tied.scene.canvas))
          ++broken[line.ends().octant()][static_cast<int>(tie)];
      }
    }
    for (std::size_t octant = 0; octant < broken.size(); ++octant) {
      const auto [any, early, late] = broken[octant];
      constexpr int enough = 12;
      found_.bresenham_ties[octant] = early == 0 && late >= enough   ? BresenhamTie::early
                                      : late == 0 && early >= enough ? BresenhamTie::late
                                                                     : BresenhamTie::any;
    }
    conclude({"bresenham-ties"});
  }

  void find_traits(const SeenLines& mixed) {
    const auto trait = [&](const std::function<bool(Subject&)>& changes) {
      bool varies = true;
      prober_.attempt([&](Subject& subject) { varies = changes(subject); });
      return varies ? LineTrait::varies : LineTrait::same;
    };
    if (!prober_.is_given("line-reversal")) {
      found_.line_reversal = trait([&](Subject& subject) {
        return find_change_when_reversed(subject, mixed.scene, mixed.drawn).has_value();
      });
    }
    const bool is_promised_by_rule = prober_.is_given("line-rule") &&
                                     found_.line_rule == LineRule::diamond_exit &&
                                     found_.clip_tolerance == 0;
    if (!prober_.is_given("line-crop") && !is_promised_by_rule) {
      const double origin = found_.line_rounding == LineRounding::containing ? 0.5 : 0;
      const SeenLines cropped = draw(160, [&](int i) {
        const Segment line = some_line(1, origin);
        const auto spread = [&](Point p) {
          return 3 * p - Point{2 * origin, 2 * origin} - (i % 2) * Point{1.0 * side_, 1.0 * side_};
        };
        return Segment{spread(line.from), spread(line.to)};
      });
      // A subject that is often wrong anyway can only be compared with itself.
      const bool is_sound = mixed.misfits(found_) == 0;
      found_.line_crop = trait([&](Subject& subject) {
        return cropped.drawn.size() != cropped.scene.count() ||
               (is_sound && cropped.misfits(found_) > 0) ||
               find_change_when_cropped(subject, found_, cropped.scene, cropped.drawn).has_value();
      });
    }
    conclude({"line-reversal", "line-crop"});
  }

  void find_shading() {
    using LineShading = Contract::LineShading;
    if (prober_.is_given("line-shading") ||
        (prober_.is_given("shading") && is_interpolated(found_.shading)))
      return;
    found_.line_shading = LineShading::none;
    if (found_.shading == Shading::none || found_.colors_differ) return conclude({"line-shading"});
    const SeenLines colored = draw(24, [&](int /*i*/) { return some_line(1, 0.25); },
                                   {32, 32, 32, 255}, {224, 224, 224, 255});
    for (const LineShading shading :
         {LineShading::flat_first, LineShading::flat_last, LineShading::flat_any}) {
      found_.line_shading = shading;
      const CallModel model(found_);
      bool fits = true;
      for (std::size_t i = 0; i < colored.drawn.size(); ++i) {
        const LineOracle line = colored.line(i, model);
        for_each_pixel(colored.drawn[i], [&](Pixel pixel, Color color) {
          fits = fits && line.allows_color(pixel, color);
        });
      }
      if (fits) return conclude({"line-shading"});
    }
    found_.line_shading = LineShading::gouraud;
    conclude({"line-shading"});
  }

  Prober& prober_;
  Contract found_;
  int side_;
  Random random_{15};
};

}  // namespace

void probe_lines(Prober& prober) {
  if (prober.result.contract.has(Feature::line)) LineProber(prober).run();
}

}  // namespace rastercheck::internal
