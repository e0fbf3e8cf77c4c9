#include "report/ci/json_reader.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>
#include <rastercheck/error.hpp>

#include <charconv>
#include <set>

#include "core/scene_file.hpp"
#include "generate/frames.hpp"
#include "report/ci/json.hpp"
#include "report/paths.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

/// A value with its place in the file, so that each complaint can name it.
struct Field {
  const nlohmann::json* value;
  std::string place;

  void expect(bool holds, std::string_view cause) const {
    if (!holds) throw Error(fmt::format("{}: {}", place, cause));
  }

  [[nodiscard]] bool has(const std::string& key) const { return value->contains(key); }

  Field operator[](const std::string& key) const {
    expect(has(key), fmt::format("\"{}\" is missing", key));
    return {&value->at(key), fmt::format("{}/{}", place, key)};
  }

  [[nodiscard]] std::string text() const {
    expect(value->is_string(), "expected a string");
    return value->get<std::string>();
  }

  [[nodiscard]] std::uint64_t count(std::uint64_t most = UINT64_MAX) const {
    expect(value->is_number_unsigned() && value->get<std::uint64_t>() <= most,
           fmt::format("expected a whole number from 0 to {}", most));
    return value->get<std::uint64_t>();
  }

  [[nodiscard]] int integer(int least, int most) const {
    expect(
        value->is_number_integer() && value->get<double>() >= least && value->get<double>() <= most,
        fmt::format("expected a whole number from {} to {}", least, most));
    return value->get<int>();
  }

  [[nodiscard]] std::vector<Field> items() const {
    expect(value->is_array(), "expected an array");
    std::vector<Field> fields;
    for (const auto& item : *value) {
      fields.push_back({&item, fmt::format("{}/{}", place, fields.size())});
    }
    return fields;
  }

  [[nodiscard]] std::vector<std::string> keys() const {
    expect(value->is_object(), "expected an object");
    std::vector<std::string> names;
    for (const auto& item : value->items()) names.push_back(item.key());
    return names;
  }

  [[nodiscard]] std::vector<std::string> texts() const {
    std::vector<std::string> all;
    for (const Field& item : items()) all.push_back(item.text());
    return all;
  }

  /// The enumerator, up to `last`, that has this name.
  template <typename Enum>
  [[nodiscard]] Enum one_of(Enum last) const {
    int i = 0;
    while (i <= static_cast<int>(last) && name_of(static_cast<Enum>(i)) != text()) ++i;
    expect(i <= static_cast<int>(last), fmt::format("{} is unknown", excerpt(text())));
    return static_cast<Enum>(i);
  }
};

/// The words of one of a layer's strings, in groups of `Width` numbers.
template <typename Number, std::size_t Width>
std::vector<std::array<Number, Width>> read_packed(const Field& layer, const char* key, int base) {
  if (!layer.has(key)) return {};
  const Field field = layer[key];
  const std::string text = field.text();
  const std::vector<std::string_view> words = split_words(text);
  field.expect(words.size() % Width == 0, "the last item is cut short");
  std::vector<std::array<Number, Width>> groups(words.size() / Width);
  for (std::size_t i = 0; i < words.size(); ++i) {
    const auto [end, error] =
        std::from_chars(words[i].begin(), words[i].end(), groups[i / Width][i % Width], base);
    field.expect(error == std::errc{} && end == words[i].end(), "expected only numbers");
  }
  return groups;
}

Fragments read_layers(const Field& list, Size canvas) {
  Fragments layers;
  for (const Field& layer : list.items()) {
    std::size_t pixels = 0;
    for (const auto [y, begin, end] : read_packed<int, 3>(layer, "spans", 10)) {
      layer.expect(canvas.contains({begin, y}) && begin < end && end <= canvas.width,
                   "a span is not on the canvas");
      layers.spans.push_back({y, begin, end});
      pixels += end - begin;
    }
    const auto colors = read_packed<std::uint32_t, 1>(layer, "colors", 16);
    layer.expect(colors.empty() || colors.size() == pixels, "expected a colour for each pixel");
    for (const auto& color : colors) {
      const auto byte = [&](int shift) { return static_cast<std::uint8_t>(color[0] >> shift); };
      layers.colors.push_back({byte(24), byte(16), byte(8), byte(0)});
    }
    for (const auto [x, y] : read_packed<int, 2>(layer, "repeated", 10)) {
      layer.expect(canvas.contains({x, y}), "a repeated pixel is not on the canvas");
      layers.repeated.push_back({x, y});
    }
    layers.close_layer();
  }
  return layers;
}

Case read_named_scene(const Field& name, const fs::path& folder) {
  const fs::path path = fs::path(name.text()).lexically_normal();
  name.expect(!path.empty() && path.is_relative() && *path.begin() != "..",
              "the scene must lie inside the folder");
  return read_scene(folder / path);
}

Window read_window(const Field& field, Size canvas) {
  const Size size{field["width"].integer(1, std::min(Window::longest_side, canvas.width)),
                  field["height"].integer(1, std::min(Window::longest_side, canvas.height))};
  return {{field["x"].integer(0, canvas.width - size.width),
           field["y"].integer(0, canvas.height - size.height)},
          size};
}

Rate read_rate(const Field& field) {
  Rate rate{0, field["pixels"].count(std::uint64_t{1} << 40),
            *field["is_lower_bound"].value == true, field["shown"].count()};
  field["pixels"].expect(rate.pixels > 0, "expected at least one");
  rate.wrong_pixels = field["wrong_pixels"].count(rate.pixels);
  for (const DefectKind& kind : defect_kinds) {
    if (kind.fault) continue;
    for (const auto [x, y] :
         read_packed<int, 2>(field["marks"], std::string(kind.name).c_str(), 10)) {
      field["marks"].expect(ordinary_canvas.contains({x, y}), "a pixel is not on the frame");
      rate.marks.push_back({{x, y}, kind.defect});
    }
  }
  return rate;
}

Finding read_finding(const Field& field, const fs::path& folder) {
  Finding finding{field["case_index"].count(), field["family"].text()};
  finding.scene = read_named_scene(field["scene"], folder);
  finding.original = read_named_scene(field["original_scene"], folder);
  const std::size_t triangles = finding.scene.count();
  field.expect(field["triangles"].count() == triangles, "the scene file is not the one described");
  const Size canvas = finding.scene.canvas;
  finding.window = read_window(field["window"], canvas);
  finding.diagnosis.cause = field["cause"].text();
  finding.diagnosis.text = field["diagnosis"].text();
  if (field.has("accepted_by")) finding.accepted_by = field["accepted_by"].text();
  if (field.has("facts")) finding.diagnosis.facts = field["facts"].texts();
  if (field.has("evidence"))
    finding.diagnosis.evidence = {field["evidence"]["predicted"].count(),
                                  field["evidence"]["tried"].count()};
  if (field.has("source")) {
    const Field source = field["source"];
    finding.source = {source["file"].text(), source["line"].integer(0, INT32_MAX),
                      source["message"].text(), source["stack"].texts()};
  }
  if (field.has("frames")) finding.rate = read_rate(field["frames"]);

  Failure& failure = finding.failure;
  failure.defect = field["defect"].one_of(defect_kinds.back().defect);
  failure.message = field["message"].text();
  for (const Field& mark : field["marks"].items()) {
    failure.marks.push_back(
        {{mark["x"].integer(0, canvas.width - 1), mark["y"].integer(0, canvas.height - 1)},
         mark["defect"].one_of(defect_kinds.back().defect)});
    mark["defect"].expect(!is_fault(failure.marks.back().defect), "no pixel can have this defect");
  }
  for (const Field& index : field["triangle_indices"].items()) {
    failure.triangles.push_back(static_cast<std::uint32_t>(index.count(triangles - 1)));
  }
  failure.expected = read_layers(field["expected"]["layers"], canvas);
  failure.actual = read_layers(field["actual"]["layers"], canvas);
  failure.expected_title = field["expected"]["title"].text();
  failure.actual_title = field["actual"]["title"].text();
  return finding;
}

Tally read_tally(const Field& field) {
  Tally tally{field["cases"].count(), field["triangles"].count(), field["ties"].count()};
  const Field families = field["families"];
  for (const std::string& name : families.keys()) tally.families[name] = families[name].count();
  if (field.has("left_out")) tally.left_out = field["left_out"].count();
  if (field.has("puts_off_canvas")) tally.puts_off_canvas = field["puts_off_canvas"].count();
  return tally;
}

Chunk read_chunk(const Field& field) {
  const auto* end = std::ranges::find(chunk_end_names, field["end"].text());
  field["end"].expect(end != chunk_end_names.end(), "not a way for a chunk to end");
  return {field["number"].count(), static_cast<Chunk::End>(end - chunk_end_names.begin()),
          read_tally(field)};
}

PropertyResult read_property(const Field& field, const fs::path& folder) {
  PropertyResult result{field["name"].text(), field["status"].one_of(Status::skip)};
  result.notes = field["notes"].texts();
  result.tally = read_tally(field);
  result.planned = field["planned_cases"].count();
  result.planned_chunks = field["planned_chunks"].count();
  if (field.has("limits")) result.limits = field["limits"].text();
  if (field.has("reason")) result.reason = field["reason"].text();
  if (result.status == Status::fail) {
    result.finding = read_finding(field["failure"], folder);
    result.replay = field["failure"]["replay_template"].text();
  }
  if (field.has("chunks")) {
    for (const Field& chunk : field["chunks"].items()) result.chunks.push_back(read_chunk(chunk));
  }
  return result;
}

SubjectResult read_subject(const Field& field, const fs::path& folder) {
  SubjectResult subject{field["name"].text(), field["description"].text()};
  if (field.has("name_bytes")) {
    subject.name.clear();
    for (const Field& byte : field["name_bytes"].items()) {
      subject.name += static_cast<char>(byte.count(UINT8_MAX));
    }
  }
  const Field contract = field["contract"];
  for (const std::string& key : contract.keys()) {
    overlay(subject.contract,
            parse_settings(fmt::format("{}={}", key, contract[key].text()),
                           field["contract_sources"][key].one_of(Source::set), contract.place));
  }
  subject.contract = completed(subject.contract);
  subject.notes = field["notes"].texts();
  std::set<std::string> seen;
  for (const Field& property : field["properties"].items()) {
    subject.properties.push_back(read_property(property, folder));
    property.expect(seen.insert(subject.properties.back().name).second, "it is listed twice");
  }
  return subject;
}

}  // namespace

StoredResults read_results(const fs::path& path) {
  const fs::path file = fs::is_directory(path) ? path / results_file : path;
  nlohmann::json json;
  try {
    json = nlohmann::json::parse(decode_text(read_file(file), file.string()));
  } catch (const nlohmann::json::exception& error) {
    const std::string_view what = error.what();
    throw Error(fmt::format("{}:{}", file.string(), what.substr(what.find(']') + 1)));
  }
  const Field root{&json, file.string() + "#"};
  if (const int format = root["format"].integer(1, INT32_MAX); format > results_format) {
    throw Error(fmt::format("{}: format {} is newer than this rastercheck reads ({}); upgrade it",
                            file.string(), format, results_format));
  }
  Results results{root["seed"].count()};
  results.shard.count = root["shard"]["count"].integer(1, INT32_MAX);
  results.shard.index = root["shard"]["index"].integer(1, results.shard.count);
  results.complete = *root["complete"].value == true;
  const Field options = root["options"];
  for (const std::string& name : options.keys()) results.options[name] = options[name].text();
  for (const Field& subject : root["subjects"].items()) {
    results.subjects.push_back(read_subject(subject, file.parent_path()));
  }
  return {path.string(), root["rastercheck"].text(), std::move(results)};
}

}  // namespace rastercheck::internal
