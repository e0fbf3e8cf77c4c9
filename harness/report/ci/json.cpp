#include "report/ci/json.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "report/paths.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

using Json = nlohmann::ordered_json;

Json layer_json(const Layer& layer) {
  Json json = Json::object();
  const auto add = [&](const char* key, const auto& items, auto format) {
    std::string text;
    for (const auto& item : items) text += (text.empty() ? "" : " ") + format(item);
    if (!text.empty()) json[key] = text;
  };
  add("spans", layer.spans, [](Span s) { return fmt::format("{} {} {}", s.y, s.begin, s.end); });
  add("colors", layer.colors,
      [](Color c) { return fmt::format("{:02x}{:02x}{:02x}{:02x}", c.r, c.g, c.b, c.a); });
  add("repeated", layer.repeated, [](Pixel p) { return fmt::format("{} {}", p.x, p.y); });
  return json;
}

Json side_json(const std::string& title, const Fragments& layers) {
  Json list = Json::array();
  for (std::size_t i = 0; i < layers.size(); ++i) list.push_back(layer_json(layers[i]));
  return {{"title", title}, {"layers", list}};
}

void add_rate(Json& json, const Rate& rate) {
  Json marks = Json::object();
  for (const auto& [pixel, defect] : rate.marks) {
    const std::string name(name_of(defect));
    if (!marks.contains(name)) marks[name] = "";
    marks[name].get_ref<std::string&>() += fmt::format("{} {} ", pixel.x, pixel.y);
  }
  json["rate"] = rate.share();
  json["frames"] = {{"wrong_pixels", rate.wrong_pixels},
                    {"pixels", rate.pixels},
                    {"is_lower_bound", rate.is_lower_bound},
                    {"shown", rate.shown_frame},
                    {"marks", marks}};
}

Json failure_json(const PropertyResult& property, const Finding& finding, const fs::path& folder,
                  std::string_view slug) {
  const FindingPaths paths = finding_paths(slug, property.name);
  const Failure& failure = finding.failure;
  const auto [origin, size] = finding.window;
  Json marks = Json::array();
  for (const Mark& mark : failure.marks) {
    marks.push_back({{"x", mark.pixel.x}, {"y", mark.pixel.y}, {"defect", name_of(mark.defect)}});
  }
  Json json{
      {"scene", paths.scene.generic_string()},
      {"image", paths.image.generic_string()},
      {"triangles", finding.scene.count()},
      {"message", failure.message},
      {"diagnosis", finding.diagnosis.text},
      {"cause", finding.diagnosis.cause},
      {"defect", name_of(failure.defect)},
      {"replay", replay_command(property, folder / paths.scene)},
      {"replay_template", property.replay},
      {"original_scene", paths.original.generic_string()},
      {"case_index", finding.case_index},
      {"family", finding.family},
      {"triangle_indices", failure.triangles},
      {"window",
       {{"x", origin.x}, {"y", origin.y}, {"width", size.width}, {"height", size.height}}},
      {"marks", marks},
      {"expected", side_json(failure.expected_title, failure.expected)},
      {"actual", side_json(failure.actual_title, failure.actual)},
  };
  if (!finding.accepted_by.empty()) json["accepted_by"] = finding.accepted_by;
  json["facts"] = finding.diagnosis.facts;
  if (const auto& evidence = finding.diagnosis.evidence)
    json["evidence"] = {{"predicted", evidence->predicted}, {"tried", evidence->tried}};
  if (const auto& source = finding.source)
    json["source"] = {{"file", source->file},
                      {"line", source->line},
                      {"message", source->message},
                      {"stack", source->stack}};
  if (finding.rate) add_rate(json, *finding.rate);
  return json;
}

void add_tally(Json& json, const Tally& tally) {
  json["cases"] = tally.cases;
  json["triangles"] = tally.triangles;
  json["ties"] = tally.ties;
  json["families"] = tally.families;
  if (tally.left_out > 0) json["left_out"] = tally.left_out;
  if (tally.puts_off_canvas > 0) json["puts_off_canvas"] = tally.puts_off_canvas;
}

Json chunk_json(const Chunk& chunk) {
  Json json{{"number", chunk.number}, {"end", chunk_end_names[static_cast<int>(chunk.end)]}};
  add_tally(json, chunk.tally);
  return json;
}

Json property_json(const PropertyResult& property, const fs::path& folder, std::string_view slug) {
  Json json{{"name", property.name}, {"status", name_of(property.status)}};
  add_tally(json, property.tally);
  if (!property.reason.empty()) json["reason"] = property.reason;
  if (!property.limits.empty()) json["limits"] = property.limits;
  json["notes"] = property.notes;
  if (property.standing != Standing::unlisted) {
    json["baseline"] = {{"standing", name_of(property.standing)},
                        {"causes", property.known.causes},
                        {"symptoms", property.known.symptoms},
                        {"reason", property.known.reason}};
  }
  json["planned_cases"] = property.planned;
  json["planned_chunks"] = property.planned_chunks;
  if (property.finding) json["failure"] = failure_json(property, *property.finding, folder, slug);
  for (const Chunk& chunk : property.chunks) json["chunks"].push_back(chunk_json(chunk));
  return json;
}

Json subject_json(const SubjectResult& subject, const fs::path& folder, std::string_view slug) {
  Json values = Json::object();
  Json sources = Json::object();
  for (const Setting& setting : subject.contract) {
    values[setting.key] = setting.value;
    sources[setting.key] = name_of(setting.source);
  }
  Json properties = Json::array();
  for (const PropertyResult& property : subject.properties) {
    properties.push_back(property_json(property, folder, slug));
  }
  Json json{{"name", subject.name},   {"description", subject.description},
            {"contract", values},     {"contract_sources", sources},
            {"notes", subject.notes}, {"properties", properties}};
  if (printable(subject.name) != subject.name) {
    json["name_bytes"] = std::vector<std::uint8_t>(subject.name.begin(), subject.name.end());
  }
  return json;
}

}  // namespace

std::string format_json(const Results& results, const fs::path& folder) {
  const std::vector<std::string> slugs = subject_slugs(results);
  Json subjects = Json::array();
  for (std::size_t i = 0; i < slugs.size(); ++i) {
    subjects.push_back(subject_json(results.subjects[i], folder, slugs[i]));
  }
  const Json json{{"format", results_format},
                  {"rastercheck", version()},
                  {"seed", results.seed},
                  {"complete", results.complete},
                  {"shard", {{"index", results.shard.index}, {"count", results.shard.count}}},
                  {"options", results.options},
                  {"subjects", subjects}};
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace rastercheck::internal
