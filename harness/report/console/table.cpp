#include "report/console/table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "report/console/terminal.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

struct TableCell {
  std::string text;
  std::optional<Tone> tone;
};

struct TableColumn {
  std::vector<TableCell> cells;  ///< The heading is the first.
  bool flush_right = false;

  [[nodiscard]] std::size_t width() const {
    std::size_t widest = 0;
    for (const TableCell& cell : cells) widest = std::max(widest, columns_of(cell.text));
    return widest;
  }
};

TableCell status_cell(const SubjectResult& subject, const std::string& property, bool is_alone) {
  const auto found = std::ranges::find(subject.properties, property, &PropertyResult::name);
  if (found == subject.properties.end()) return {"-", Tone::faint};
  if (found->fails_the_run()) return {std::string(verdict_word(*found)), Tone::bad};
  return {std::string(verdict_word(*found)) + (is_alone || limits_of(*found).empty() ? "" : "*"),
          found->status == Status::pass ? Tone::good : Tone::faint};
}

TableColumn count_column(const SubjectResult& subject, const char* heading,
                         std::uint64_t Tally::*count) {
  TableColumn column{{{heading, Tone::bold}}, true};
  for (const PropertyResult& property : subject.properties) {
    column.cells.push_back({with_commas(property.tally.*count)});
  }
  return column;
}

void add_limits_column(const SubjectResult& subject, std::vector<TableColumn>& columns) {
  TableColumn column{{{"judged", Tone::bold}}};
  bool any = false;
  for (const PropertyResult& property : subject.properties) {
    column.cells.push_back(
        {one_line(property.status == Status::skip ? property.reason : limits_of(property))});
    any = any || !column.cells.back().text.empty();
  }
  if (any) columns.push_back(std::move(column));
}

std::size_t table_width(const std::vector<TableColumn>& columns, std::size_t gap) {
  std::size_t total = gap * (columns.size() - 1);
  for (const TableColumn& column : columns) total += column.width();
  return total;
}

std::string lay_out_table(const std::vector<TableColumn>& columns, std::size_t gap, bool color) {
  std::string text;
  for (std::size_t row = 0; row < columns.front().cells.size(); ++row) {
    std::string line;
    for (const TableColumn& column : columns) {
      const TableCell& cell = column.cells[row];
      const std::string padding(column.width() - columns_of(cell.text), ' ');
      const std::string word = cell.tone ? toned(cell.text, *cell.tone, color) : cell.text;
      line += (column.flush_right ? padding + word : word + padding) + std::string(gap, ' ');
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

}  // namespace

std::vector<std::string> property_rows(const Results& results) {
  std::vector<std::string> names;
  for (const SubjectResult& subject : results.subjects) {
    for (const PropertyResult& property : subject.properties) {
      if (std::ranges::count(names, property.name) == 0) names.push_back(property.name);
    }
  }
  return names;
}

std::string_view verdict_word(const PropertyResult& property) {
  if (property.standing == Standing::known) return "known";
  if (property.standing == Standing::unexpected_pass) return "XPASS";
  return property.status == Status::fail ? "FAIL" : name_of(property.status);
}

std::string verdict_counts(const Results& results) {
  std::map<std::string_view, std::uint64_t> counts;
  for (const SubjectResult& subject : results.subjects) {
    for (const PropertyResult& property : subject.properties) ++counts[verdict_word(property)];
  }
  std::string text = fmt::format("{} passed, {} failed, {} skipped", counts["pass"], counts["FAIL"],
                                 counts["skip"]);
  if (counts["known"] != 0) text += fmt::format(", {} failed as known", counts["known"]);
  if (counts["XPASS"] != 0) text += fmt::format(", {} passed unexpectedly", counts["XPASS"]);
  return text;
}

std::string format_table(const Results& results, bool color) {
  const std::vector<std::string> rows = property_rows(results);
  if (rows.empty()) return "";
  std::vector<TableColumn> columns{{{{"property", Tone::bold}}}};
  for (const std::string& row : rows) columns.front().cells.push_back({one_line(row)});
  for (const SubjectResult& subject : results.subjects) {
    columns.push_back({{{one_line(subject.name), Tone::bold}}});
    for (const std::string& row : rows)
      columns.back().cells.push_back(status_cell(subject, row, results.subjects.size() == 1));
  }
  if (results.subjects.size() == 1) {
    columns.push_back(count_column(results.subjects.front(), "cases", &Tally::cases));
    columns.push_back(count_column(results.subjects.front(), "triangles", &Tally::triangles));
  }

  constexpr std::size_t gap = 2;
  const bool fits = table_width(columns, gap) <= report_columns;
  if (results.subjects.size() == 1) add_limits_column(results.subjects.front(), columns);
  if (fits) return lay_out_table(columns, gap, color);
  std::string key = "\n";
  for (std::size_t number = 1; number <= results.subjects.size(); ++number) {
    std::string& heading = columns[number].cells.front().text;
    key += fmt::format("{:>4} {}\n", fmt::format("[{}]", number), heading);
    heading = fmt::format("[{}]", number);
  }
  return lay_out_table(columns, table_width(columns, gap) <= report_columns ? gap : 1, color) + key;
}

}  // namespace rastercheck::internal
