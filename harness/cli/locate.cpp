#include "cli/locate.hpp"

#include <fmt/format.h>

#include <set>

#include "subject/host.hpp"
#include "subject/symbols.hpp"
#include "subject/wire.hpp"
#include "support/os/signals.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

struct PlacedReport {
  SourceLine source;
  bool is_signal = false;

  /// What two reports of one mistake have in common: the line, and the words without the values.
  [[nodiscard]] std::string site() const {
    std::string text = fmt::format("{}:{}", source.file, source.line);
    for (const std::string_view word : split_words(source.message)) {
      if (word.find_first_of("0123456789") != std::string_view::npos || word.ends_with("nan") ||
          word.ends_with("inf")) {
        break;
      }
      text += word;
    }
    return text;
  }
};

std::optional<PlacedReport> placed_in_source(const SanitizerReport& report,
                                             const Library& library) {
  const std::vector<StackFrame> frames = frames_at(library, report.frames);
  const auto own = std::ranges::find_if(frames, &StackFrame::is_users);
  if (own == frames.end()) return std::nullopt;
  PlacedReport placed{{own->file, own->line, report.message}, report.is_signal};
  for (const StackFrame& frame : frames)
    placed.source.stack.push_back(
        fmt::format("{} at {}:{}", frame.function, frame.file, frame.line));
  return placed;
}

/// Judges the scenes in one fresh host, up to the first fault.
std::vector<PlacedReport> reports_on(std::span<const Case> scenes, const Property& property,
                                     const Contract& contract, SubjectSource subject,
                                     const Library& library, OnReport on_report) {
  subject.is_hosted = true;
  subject.open = [&, name = subject.name, settings = subject.settings] {
    return std::make_unique<HostedSubject>(library, name, settings, on_report);
  };
  const Handler handler = [&](Subject& hosted, std::string_view /*request*/) {
    const std::vector<SanitizerReport>& reports = dynamic_cast<HostedSubject&>(hosted).reports();
    std::string answer;
    std::size_t sent = reports.size();  // Those of its start belong to no scene.
    for (bool faulted = false; const Case& scene : scenes) {
      try {
        if (!faulted) judge(property, hosted, contract, scene);
      } catch (const SubjectFault&) {
        faulted = true;
      }
      for (; sent < reports.size(); ++sent)
        answer += wire::pack(describe_report(reports[sent]), reports[sent].is_signal,
                             reports[sent].frames);
    }
    return answer;
  };
  // The scenes are known to end without the sanitizers, so this is only a last resort.
  Timeouts timeouts{.allowance = 15 * Timeouts::usual};
  Worker worker(std::move(subject), handler, timeouts);
  worker.send("");
  const std::string answer = worker.receive();
  std::vector<PlacedReport> placed;
  for (std::string_view in = answer; !in.empty();) {
    SanitizerReport report;
    wire::get(in, report.message);
    wire::get(in, report.is_signal);
    wire::get(in, report.frames);
    if (auto found = placed_in_source(report, library)) placed.push_back(std::move(*found));
  }
  return placed;
}

/// The longer side of the box around the vertices and the canvas.
double size_of_scene(const Case& scene) {
  Point low;
  Point high{1.0 * scene.canvas.width, 1.0 * scene.canvas.height};
  for (const Vertex& v : scene.vertices) {
    if (!is_finite(v)) continue;
    low = {std::min<double>(low.x, v.x), std::min<double>(low.y, v.y)};
    high = {std::max<double>(high.x, v.x), std::max<double>(high.y, v.y)};
  }
  return std::max(high.x - low.x, high.y - low.y);
}

/// Scenes on which the property holds. An overflow often does no visible harm, so those that are
/// nearly as large as a large failing scene would excuse its very cause, and are left out.
std::vector<Case> passing_scenes(const SubjectSource& source, const Property& property,
                                 const Contract& contract, const Case& failing) {
  constexpr double always_small = 64;
  constexpr std::uint64_t cases_of_each_kind = 64;
  constexpr std::size_t most_triangles = 64;
  const double largest = std::max(always_small, size_of_scene(failing) / 2);
  std::vector kinds{fault_property().cases(contract)};
  if (property.cases != nullptr) kinds.push_back(property.cases(contract));

  IsolatedSubject subject(source);
  subject.timeouts().allowance = Timeouts::usual;
  std::vector<Case> passing;
  for (const rc::Gen<Case>& kind : kinds) {
    const Cases cases = seeded_cases(kind, 0, "passing", cases_of_each_kind);
    for (std::uint64_t i = 0; i < cases.count; ++i) {
      Case scene = cases.make(i);
      if (scene.count() > most_triangles) scene = slice(scene, 0, most_triangles);
      if (size_of_scene(scene) > largest) continue;
      try {
        if (!judge(property, subject, contract, scene).failure) passing.push_back(std::move(scene));
      } catch (const SubjectFault& fault) {
        if (fault.kind == FaultKind::hang) return passing;
      }
    }
  }
  return passing;
}

class Locator {
 public:
  Locator(SubjectSource subject, SourceFile source)
      : subject_(std::move(subject)), source_(std::move(source)) {}

  std::optional<SourceLine> locate(const Finding& finding, const Property& property,
                                   const Contract& contract) {
    const Failure& failure = finding.failure;
    if (failure.defect == Defect::hang || is_about_growth(failure.message)) return std::nullopt;
    // Where every report is a fault, no other finding has one.
    if (subject_.is_hosted && !is_fault(failure.defect)) return std::nullopt;
    try {
      throw_if_interrupted();
      std::optional<SourceLine> line = blame(finding, property, contract_for(property, contract));
      if (line && !is_fault(failure.defect)) line->stack.clear();
      return line;
    } catch (const std::exception&) {
      return std::nullopt;  // The finding stands without a line, even after Ctrl-C.
    }
  }

 private:
  /// Null if it cannot be built.
  const Library* sanitized() {
    if (subject_.is_hosted) return subject_.library.get();
    if (!std::exchange(source_.flags.sanitize, true)) sanitized_ = compile(source_, true);
    return sanitized_ ? &*sanitized_ : nullptr;
  }

  std::optional<SourceLine> blame(const Finding& finding, const Property& property,
                                  const Contract& contract) {
    const Library* library = sanitized();
    if (library == nullptr) return std::nullopt;
    const OnReport on_report = subject_.is_hosted ? OnReport::stop : OnReport::go_on;
    const auto reports_of = [&](std::span<const Case> scenes) {
      return reports_on(scenes, property, contract, subject_, *library, on_report);
    };
    const std::vector<PlacedReport> reports = reports_of({&finding.scene, 1});
    if (reports.empty()) return std::nullopt;
    if (subject_.is_hosted || (reports.back().is_signal && is_fault(finding.failure.defect)))
      return reports.back().source;

    std::set<std::string> harmless;
    for (const PlacedReport& report :
         reports_of(passing_scenes(subject_, property, contract, finding.scene))) {
      harmless.insert(report.site());
    }
    for (const PlacedReport& report : reports) {
      if (!harmless.contains(report.site())) return report.source;
    }
    return std::nullopt;
  }

  SubjectSource subject_;
  SourceFile source_;  ///< It asks for the sanitizers once a build with them has been tried.
  std::optional<Library> sanitized_;
};

}  // namespace

decltype(Plan::locate) locator_for(const SubjectSource& subject) {
  if (!subject.library) return {};
  const std::optional<SourceFile>& source = subject.library->source;
  if (!source) return {};
  return std::bind_front(&Locator::locate, std::make_shared<Locator>(subject, *source));
}

}  // namespace rastercheck::internal
