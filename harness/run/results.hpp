// What a run found, as data. Reports only format it.
#pragma once

#include <map>

#include "core/contract/settings.hpp"
#include "run/finding.hpp"

namespace rastercheck::internal {

enum class Status { pass, fail, skip };

std::string_view name_of(Status status);

struct Tally {
  std::uint64_t cases = 0;
  std::uint64_t triangles = 0;                    ///< Drawn by the subject and judged.
  std::uint64_t ties = 0;                         ///< Judged samples that lay exactly on an edge.
  std::map<std::string, std::uint64_t> families;  ///< Cases from each.
  std::uint64_t left_out = 0;                     ///< Cases too slow for the subject to be given.
  std::uint64_t puts_off_canvas = 0;

  void add(const Tally& more);
};

/// A run of consecutive cases: the unit in which work is dealt to workers and to shards.
struct Chunk {
  enum class End { finished, failed, crashed, hung };

  std::uint64_t number = 0;
  End end = End::finished;
  Tally tally;  ///< Up to and including the case that ended it.
};

/// The sum of one property's chunks, added in order until it closes.
struct ChunkTotals {
  Tally tally;
  int crashes = 0;  ///< Each lost the rest of its chunk.
  bool hung = false;
  bool failed = false;

  void add(const Chunk& chunk);
  [[nodiscard]] bool is_closed() const;
};

/// One entry of a baseline: a failure that its owner knows of.
struct KnownFailure {
  std::string subject;
  std::string property;
  std::vector<std::string> causes;  ///< As diagnosed when it was written. Another gets a notice.
  std::string reason;
  std::vector<std::string> symptoms;  ///< Any of these is expected; with none, any failure at all.
  bool operator==(const KnownFailure&) const = default;
};

/// How a result compares with the baseline. The last two fail the run.
enum class Standing { unlisted, known, other_failure, unexpected_pass };

std::string_view name_of(Standing standing);

struct PropertyResult {
  std::string name;
  Status status = Status::skip;
  std::string reason;              ///< Why it was skipped.
  std::vector<std::string> notes;  ///< Sentences on what the verdict does or does not cover.
  Tally tally;
  std::optional<Finding> finding;    ///< Present if and only if it failed.
  std::string replay;                ///< The finding's command, with `{scene}` for the scene file.
  std::vector<Chunk> chunks;         ///< Kept by a shard, so that merging counts as one run would.
  std::uint64_t planned = 0;         ///< Cases over all shards; 0 if the run was by time.
  std::uint64_t planned_chunks = 0;  ///< Likewise.
  Standing standing = Standing::unlisted;
  KnownFailure known;                ///< The baseline's entry, unless the standing is `unlisted`.
  std::string symptom;               ///< The finding's, once a baseline has been applied.
  std::string limits;                ///< What was planned to be left unjudged, as a phrase.
  bool fails_earlier_scene = false;  ///< Though it passed. See Plan::earlier.
  std::optional<double> seconds{};   ///< Not stored, so that equal runs give equal files.

  [[nodiscard]] bool fails_the_run() const;
};

/// How far a pass falls short of what the manual describes, as a phrase. Usually empty.
std::string limits_of(const PropertyResult& result);

/// The same as a sentence.
std::string limits_remark(const PropertyResult& result);

/// What the baseline says about this result, in a sentence or two. Empty if it is unlisted.
std::string baseline_remark(const PropertyResult& result);

/// Sets the tally, and the status with its reason. A result that has a finding fails.
void settle(PropertyResult& result, const ChunkTotals& totals, bool interrupted);

struct SubjectResult {
  std::string name;         ///< As the user typed it: any text at all.
  std::string description;  ///< From the subject; may be empty.
  Settings contract;        ///< Complete, each value with its source.
  std::vector<std::string> notes;
  std::vector<PropertyResult> properties;
  std::optional<double> seconds{};  ///< Not stored either.
};

/// Adds the note that counts a subject's puts off the canvas, or brings it up to date.
void note_puts_off_canvas(SubjectResult& subject);

struct Shard {
  int index = 1;  ///< From 1.
  int count = 1;
  bool operator==(const Shard&) const = default;
};

struct Results {
  std::uint64_t seed = 1;
  Shard shard;
  bool complete = true;  ///< False if the run was interrupted.
  std::vector<SubjectResult> subjects;

  /// Whatever else decides the cases or the subjects, by name. Shards must agree on all of it.
  std::map<std::string, std::string> options;

  /// Whether any property fails the run, given the baseline.
  [[nodiscard]] bool any_failed() const;
};

/// The state of a run, for a progress line.
struct Progress {
  std::string_view subject;
  std::string_view activity;  ///< A property's name, "probing", "shrinking" or "measuring".
  std::uint64_t cases = 0;
  double fraction = 0;  ///< Of this subject's work, from 0 to 1.
  double seconds = 0;   ///< Spent on this subject.
};

std::string_view version();

}  // namespace rastercheck::internal
