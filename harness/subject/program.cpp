#include "subject/program.hpp"

#include <fmt/format.h>
#include <rastercheck/error.hpp>

#include "core/shapes.hpp"
#include "subject/child_program.hpp"
#include "subject/heartbeat.hpp"
#include "subject/own_terms.hpp"
#include "subject/protocol_reply.hpp"
#include "subject/protocol_request.hpp"
#include "subject/run_canvas.hpp"
#include "subject/single_call.hpp"

namespace rastercheck::internal {
namespace {

class ProgramSubject final : public Subject {
 public:
  ProgramSubject(const std::vector<std::string>& command, std::string name,
                 const std::string& settings)
      : name_(std::move(name)), program_(command) {
    const auto next_line = [&] { return program_.read_line([] {}); };
    protocol::parse_header(next_line());
    while (protocol::parse_greeting(next_line(), info_)) {
    }
    info_.has_only_draw_call = !info_.has_triangle_call && !info_.has_mesh_call;
    if (info_.has_only_draw_call) info_.has_mesh_call = true;
    terms_ = terms_of(info_.contract, settings);
    if (!info_.has_draw_call) terms_.features = 0;
    if (terms_.pixel_format != PixelFormat::rgba8)
      throw Error("pixel-format is for plug-ins; a program sends RGBA, and color-bits is probed");
  }

  SubjectInfo info() override { return info_; }

  [[nodiscard]] const Contract& terms() const { return terms_; }

  Fragments draw(const Case& scene, DrawOptions options) override {
    try {
      return draw_calls(scene, options);
    } catch (const Error& error) {
      throw Error(fmt::format("{}: {}", name_, error.what()));
    }
  }

 private:
  Fragments draw_calls(const Case& scene, DrawOptions options) {
    Fragments layers;
    RunCanvas canvas(scene.canvas, scene.state.samples);
    expect_features(scene, terms_);
    const bool is_plain = scene.is_plain();
    if (options.as_mesh && !scene.shapes.empty()) {
      for (const Case& call : calls_of(scene)) {
        program_.send(format_whole(call, next_call_));
        read_answer(call, 0, call.count(), canvas);
      }
    } else if (options.as_mesh && (info_.has_mesh_call || !is_plain)) {
      program_.send(format_whole(scene, next_call_));
      read_answer(scene, 0, std::max<std::size_t>(scene.triangles.size(), 1), canvas);
    } else {
      const bool indexed = info_.has_mesh_call && (options.indexed || !info_.has_triangle_call);
      program_.send(indexed || !is_plain
                        ? format_single_meshes(scene)
                        : protocol::format_triangle_calls(scene, terms_, next_call_));
      for (std::size_t i = 0; i < scene.count(); ++i) {
        read_answer(scene, i, 1, canvas);
        if (!options.as_mesh) canvas.collect(options.colors, layers);
      }
    }
    if (options.as_mesh) canvas.collect(options.colors, layers);
    return layers;
  }

  [[nodiscard]] std::string format_whole(const Case& scene, std::uint64_t call) const {
    return !info_.has_only_draw_call && scene.is_plain()
               ? protocol::format_mesh_call(scene, terms_, call)
               : protocol::format_draw_call(scene, terms_, call);
  }

  [[nodiscard]] std::string format_single_meshes(const Case& scene) const {
    std::string text;
    for (std::size_t i = 0; i < scene.count(); ++i)
      text += format_whole(mesh_of_one(scene, i), next_call_ + i);
    return text;
  }

  /// Taking input is a sign of life. Printing is not, or an endless loop could pass for work.
  void read_answer(const Case& scene, std::size_t position, std::size_t triangles,
                   RunCanvas& canvas) {
    Heartbeat& heartbeat = *current_heartbeat();
    const double area = triangles > 1 || scene.count() == 0
                            ? unclamped_area(scene)
                            : unclamped_area(slice(scene, position, position + 1));
    const std::function<void()> beat = [&] {
      heartbeat.enter(position, triangles, scene.canvas, area);
    };
    beat();
    while (true) {
      const auto reply = protocol::parse_reply(program_.read_line(beat), next_call_);
      if (std::holds_alternative<protocol::Done>(reply)) break;
      canvas.paint(std::get<protocol::Run>(reply));
    }
    ++next_call_;
    heartbeat.leave();
    // Runtimes with a garbage collector allocate far more than they ever use.
    heartbeat.memory.after_call(
        scene.canvas, [] { return MemoryUse{.resident = resident_with_children(this_process())}; });
  }

  std::string name_;
  ChildProgram program_;
  SubjectInfo info_;
  Contract terms_;
  std::uint64_t next_call_ = 1;
};

}  // namespace

std::unique_ptr<Subject> start_program(const std::vector<std::string>& command,
                                       const std::string& name, const std::string& settings) {
  try {
    auto program = std::make_unique<ProgramSubject>(command, name, settings);
    const Contract terms = program->terms();
    return on_own_canvas(std::move(program), terms);
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", name, error.what()));
  } catch (const SubjectFault& fault) {
    throw SubjectFault(fault.kind, fmt::format("{} without sending its greeting", fault.what()));
  }
}

}  // namespace rastercheck::internal
