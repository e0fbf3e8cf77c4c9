#include <fmt/format.h>
#include <gmock/gmock.h>

#include <csignal>

#include "core/case.hpp"
#include "core/scene_file.hpp"
#include "kit/command.hpp"
#include "subject/isolated.hpp"
#include "subject/resolve.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

using testing::HasSubstr;

std::string unruly(std::string_view habit) {
  const fs::path script = source_folder() / "tests/subjects/unruly.py";
  return fmt::format("exec:python3 -B {} {}", shell_quote(script.string()), habit);
}

std::string check_program(std::string_view subject, std::string_view options = "") {
  return fmt::format("rastercheck check {} {}", shell_quote(subject), options);
}

SubjectSource unruly_source(std::string_view habit) {
  return resolve_subject(unruly(habit), built_installation());
}

Case copies_of_a_triangle(Size canvas, std::size_t count) {
  Case scene = scene_of(canvas, {{vertex(0, 0), vertex(4, 0), vertex(0, 4)}});
  scene.triangles.resize(count, {0, 1, 2});
  return scene;
}

TEST(Program, ThePythonStarterFailsWithASmallSceneOnceItsTieRuleIsRemoved) {
  const Workspace here;
  const Ran ran = here.shell(
      "rastercheck new mine.py && sed -i 's/if e.owns_ties()/if True/' mine.py && "
      "rastercheck check mine.py --property no-double-draw");
  ASSERT_EQ(ran.status, 1) << ran.out << ran.err;
  const auto failure = here.result("no-double-draw").at("failure");
  const Case scene = read_scene(here / "rastercheck-out" / failure.at("scene").get<std::string>());
  EXPECT_EQ(scene.triangles.size(), 2) << scene;
  EXPECT_LE(scene.canvas.area(), 64) << scene;
  EXPECT_EQ(here.shell(failure.at("replay")).status, 1);
}

TEST(Program, TakesMeshCalls) {
  const Workspace here;
  const Ran ran = here.shell(check_program(unruly("mesh-only"), "--property batch --cases 10"));
  ASSERT_EQ(ran.status, 0) << ran.out << ran.err;
  EXPECT_EQ(here.result("batch").at("status"), "pass");
  EXPECT_THAT(ran.out, HasSubstr("meshes only"));
}

TEST(Program, WithOnlyAMeshCallIsGivenEachTriangleUnderItsIndices) {
  const Workspace here;
  write_file(here / "indices.py", R"(from rastercheck import serve
def draw_mesh(canvas, vertices, triangles):
    canvas.put(triangles[0][0], 0, (9, 9, 9, 9))
    canvas.fill(-2, 1, 3, (9, 9, 9, 9))
serve(draw_mesh=draw_mesh)
)");
  Case scene = copies_of_a_triangle({4, 4}, 2);
  scene.triangles[1] = {2, 0, 1};
  const Fragments layers =
      isolate(resolve_subject(here / "indices.py", built_installation()))->draw(scene, {});
  EXPECT_TRUE(layers[0].contains({0, 0}));
  EXPECT_TRUE(layers[1].contains({2, 0}));
  EXPECT_EQ(layers.puts_off_canvas, 4);
}

TEST(Program, ReportsRepeatedWrites) {
  const Fragments layers =
      isolate(unruly_source("twice"))->draw(copies_of_a_triangle({1, 1}, 1), {});
  EXPECT_THAT(layers.repeated, testing::ElementsAre(Pixel{0, 0}));
}

TEST(Program, MayPrintAndAnswerMoreThanAPipeHoldsWhileItIsStillBeingSentCalls) {
  const Fragments layers =
      isolate(unruly_source("prints"))->draw(copies_of_a_triangle({4, 4}, 3000), {});
  EXPECT_EQ(layers.size(), 3000);
  EXPECT_EQ(layers.spans.size(), 3 * 3000);
}

TEST(Program, OneThatCannotTalkExitsWith2AndTheCause) {
  const std::string greet = R"(exec:printf 'rastercheck 1\nready\n'; )";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"exec:", "needs a command"},
      {"exec:./absent", "status 127 without sending its greeting, after printing:\n"},
      {"exec:echo starting up", "it printed 'starting up' where the protocol has 'rastercheck 1'"},
      {"exec:echo rastercheck 3", "protocol version 3"},
      {"exec:echo rastercheck 1; echo redy", "it printed 'redy'"},
      {"exec:head -c 2000000 /dev/zero", "a line of over"},
      {greet + "yes done 1", "it printed 'done 1' where the protocol has 'done 2'"},
      {unruly("writes-to-stdout"), "it printed 'x is 3'"},
      {unruly("writes-to-stdout"), "to standard error"}};
  for (const auto& [subject, message] : cases) {
    const Ran ran = Workspace().shell(check_program(subject));
    EXPECT_EQ(ran.status, 2) << subject;
    EXPECT_THAT(ran.err, HasSubstr(message)) << subject;
  }
}

SubjectFault fault_of_program(IsolatedSubject& subject) {
  try {
    subject.draw(copies_of_a_triangle({7, 7}, 2), {});
  } catch (const SubjectFault& fault) {
    return fault;
  }
  throw std::logic_error("there was no fault");
}

TEST(Program, DyingIsACrashThatQuotesItsLastWords) {
  IsolatedSubject subject(unruly_source("raises"));
  const SubjectFault fault = fault_of_program(subject);
  EXPECT_EQ(fault.kind, FaultKind::crash);
  EXPECT_THAT(fault.what(), HasSubstr("ValueError: seven is unlucky"));
  EXPECT_EQ(subject.draw(copies_of_a_triangle({4, 4}, 2), {}).size(), 2);
}

TEST(Program, DyingIsSeenThoughAChildKeepsThePipeOpen) {
  IsolatedSubject subject(resolve_subject(
      R"(exec:printf 'rastercheck 1\nready\n'; sleep 100 & exit 3)", built_installation()));
  EXPECT_THAT(fault_of_program(subject).what(), HasSubstr("exited with status 3"));
}

TEST(Program, DrawingForeverIsAHang) {
  IsolatedSubject subject(unruly_source("draws-forever"));
  subject.timeouts().allowance = 0.2;
  EXPECT_EQ(fault_of_program(subject).kind, FaultKind::hang);
}

TEST(Program, ASceneThatTakesLongerThanAnyCallMayIsNotAHang) {
  IsolatedSubject subject(unruly_source("slow"));
  subject.timeouts().allowance = 1;
  EXPECT_EQ(subject.draw(copies_of_a_triangle({4, 4}, 100), {.as_mesh = true}).size(), 1);
}

/// Signals a check once its program has a child. Prints the status, then any process that is left.
Ran signal_a_check(const Workspace& here, int signal) {
  constexpr std::string_view script = R"sh(
    {} >/dev/null &
    for i in $(seq 400); do [ -f pids ] || sleep 0.05; done
    kill -{} $!; wait $!; echo $?
    pids=$(cat pids) || echo never started
    left() {{ for pid in $pids; do grep -lsP '^State:\t[^ZX]' /proc/$pid/status; done; }}
    for i in $(seq 200); do [ -z "$(left)" ] || sleep 0.05; done
    left)sh";
  return here.shell(fmt::format(script, check_program(unruly("lingers")), signal));
}

TEST(Program, CtrlCLeavesNoProcessAndResultsMarkedIncomplete) {
  const Workspace here;
  EXPECT_EQ(signal_a_check(here, SIGINT).out, "130\n");
  EXPECT_EQ(here.results().at("complete"), false);
}

TEST(Program, NoProcessOutlivesAHarnessThatIsKilled) {
  EXPECT_EQ(signal_a_check(Workspace(), SIGKILL).out, "137\n");
}

}  // namespace
}  // namespace rastercheck::internal
