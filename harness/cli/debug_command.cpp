#include <fmt/format.h>
#include <rastercheck/error.hpp>

#include "cli/debuggee.hpp"
#include "cli/debugger.hpp"
#include "cli/replay.hpp"
#include "core/shapes.hpp"
#include "run/check.hpp"
#include "subject/host.hpp"
#include "subject/pixel_layout.hpp"
#include "support/os/signals.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

struct DebugOptions {
  ReplayOptions replay;
  std::string debugger;
};

/// A fault comes first, since it keeps the other properties from being judged.
const PropertyResult* failure_to_debug(const SubjectResult& result) {
  const PropertyResult* chosen = nullptr;
  for (const PropertyResult& row : result.properties) {
    if (row.finding && (chosen == nullptr || is_fault(row.finding->failure.defect))) chosen = &row;
  }
  return chosen;
}

/// Chooses the call that draws the marked pixel, or else the first that the failure names. Of
/// several it takes the last, which is the one that draws a pixel twice. Returns whether any does.
bool aim_at_mark(DebugTask& task, const Failure& failure, Subject& subject,
                 const Contract& contract) {
  if (task.singly && !failure.triangles.empty()) task.call = failure.triangles[0];
  if (failure.marks.empty() || task.scene.state.samples > 1) return false;
  Pixel pixel = failure.marks[0].pixel;
  if (contract.y_axis == YAxis::up && !task.scene.reference_is_literal)
    pixel.y = task.scene.canvas.height - 1 - pixel.y;
  const Fragments drawn = subject.draw(task.scene, {.as_mesh = task.as_mesh});
  const auto is_suspect = [&](std::size_t call) {
    return task.as_mesh || failure.triangles.empty() ||
           std::ranges::count(failure.triangles, call) > 0;
  };
  for (std::size_t call = drawn.size(); call-- > 0;) {
    if (!is_suspect(call) || !drawn[call].contains(pixel)) continue;
    task.call = call;
    const PixelLayout layout{contract.pixel_format};
    task.byte = pixel.y * layout.bytes_of(task.scene.canvas.width + task.scene.padding) +
                pixel.x * layout.bits() / 8;
    fmt::print("Stopping where pixel {} is written.\n", format_pixel(pixel));
    return true;
  }
  return false;
}

/// Nothing for a fault that leaves no better place than the start of the call, such as a hang.
std::optional<StopAt> stop_for_fault(DebugTask& task, std::string_view message) {
  const std::string_view what = message.substr(0, message.find('\n'));
  for (const auto& [array, size] : {std::pair{"pixels", 4}, {"memory", 1}}) {
    const std::string stray = fmt::format("wrote to {}[", array);
    const std::size_t at = what.find(stray);
    if (at == std::string_view::npos) continue;
    const std::string_view rest = what.substr(at + stray.size());
    const std::string_view index = rest.substr(0, rest.find(']'));
    task.byte = size * parse_integer(index).value_or(0);
    fmt::print("Stopping where {}[{}] is written.\n", array, index);
    return StopAt::pixel;
  }
  for (const std::string_view sign :
       {"by signal", "by a sanitizer", "touched pixels[", "touched memory["}) {
    if (what.find(sign) == std::string_view::npos) continue;
    fmt::print("Running until it faults.\n");
    return StopAt::signal;
  }
  return std::nullopt;
}

/// Fills in which call to stop in, and says where that is.
StopAt choose_stop(DebugTask& task, const SubjectSource& source, const SubjectResult& result) {
  IsolatedSubject subject(source);
  const SubjectInfo info = subject.info();
  const PropertyResult* row = failure_to_debug(result);
  const Contract contract = contract_of(result.contract);
  if (row != nullptr && row->finding) task.scene = row->finding->scene;
  task.scene.canvas = given_canvas(task.scene, contract);
  give_own_scissor(task.scene, contract);
  if (fixed_canvas(contract) || contract.stride == Contract::Stride::width) task.scene.padding = 0;
  if (row == nullptr || !row->finding) {
    fmt::print("No property fails on this scene in this build.\n");
  } else {
    const Failure& failure = row->finding->failure;
    fmt::print("{}: {}\n", row->name, failure.message);
    if (is_fault(failure.defect)) {
      task.as_mesh = info.has_mesh_call || !task.scene.is_plain();
      if (const auto stop = stop_for_fault(task, failure.message)) return *stop;
    } else {
      task.as_mesh = failure.needs_mesh_call || property(row->name).uses_goldens();
      task.singly = !task.as_mesh;
      if (aim_at_mark(task, failure, subject, contract)) return StopAt::pixel;
    }
  }
  if (task.singly) {
    fmt::print("Stopping at the call for {}.\n", name_of(task.scene, task.call));
  } else {
    fmt::print("Stopping at the call for the whole scene.\n");
  }
  if (!task.scene.is_plain() || info.has_only_draw_call) return StopAt::draw_call;
  const bool uses_mesh_call = !info.has_triangle_call || (!task.singly && info.has_mesh_call);
  return uses_mesh_call ? StopAt::mesh_call : StopAt::triangle_call;
}

int run_debug(const Program& program, const DebugOptions& options) {
  const std::string debugger = chosen_debugger(options.debugger);
  Replay replay = prepare_replay(program, options.replay, Purpose::debugging);
  const SubjectSource& source = replay.subject.source;
  replay.plan.explain = false;
  const SubjectResult result = check_subject(source, replay.plan);
  throw_if_interrupted();

  DebugTask task{fs::absolute(source.library->file), source.name, "", replay.plan.saved[0]};
  task.settings = source.settings;
  if (source.is_hosted) {
    for (const std::string& variable : sanitizer_environment(*source.library, OnReport::debug))
      task.environment += variable + '\0';
  }
  const StopAt stop = choose_stop(task, source, result);
  // A processor watches 1, 2 or 4 aligned bytes.
  const int bits = PixelLayout{contract_of(result.contract).pixel_format}.bits();
  const int watched = bits % 16 == 0 && task.byte % (bits / 8) == 0 ? bits / 8 : 1;
  const TemporaryFolder folder;
  const int status = run_in_foreground(debugger_command(debugger, stop, watched),
                                       {.environment = {save_debug_task(task, folder)}});
  throw_if_interrupted();
  if (status != 0) throw Error(fmt::format("{} {}", debugger, describe_exit(status)));
  return exit_holds;
}

}  // namespace

void add_debug_command(Program& program) {
  CLI::App& command =
      *program.app.add_subcommand("debug", "Open gdb or lldb where a scene goes wrong");
  DebugOptions& options = program.on(command, run_debug);
  options.replay.add_to(command);
  command.add_option("--debugger", options.debugger, "The gdb or lldb to run")
      ->type_name("PROGRAM");
  command.footer(
      "A source file is compiled without optimisation, and no call is timed.\n\nExample:\n"
      "  rastercheck debug my_rasterizer.c rastercheck-out/my_rasterizer.c/watertight.scene");
}

}  // namespace rastercheck::internal
