#include "outputs/read/reading_report.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "outputs/wording.h"
#include "report/report.h"

namespace isohyet {
namespace {

/// Says which settings for reading a rain table the file stated and which were guessed: "Stated by the file: date.
/// Guessed: unit."
std::string bases_phrase(const ReadPlan& plan) {
  std::string text;
  for (const Basis basis : {Basis::kStated, Basis::kGuessed}) {
    std::vector<std::string> items;
    for (const auto& [key, own] : plan.bases) {
      if (own == basis) items.push_back(key);
    }
    for (std::string& item : items) std::ranges::replace(item, '_', ' ');
    if (!items.empty())
      text += formatted(" {}: {}.", basis == Basis::kStated ? "Stated by the file" : "Guessed",
                        listed(items, items.size()));
  }
  return text;
}

std::string rows_phrase(std::span<const TableAccount> tables) {
  std::size_t read = 0;
  std::size_t skipped = 0;
  for (const TableAccount& table : tables) {
    read += table.rows_read;
    skipped += table.rows_skipped;
  }
  return formatted("{} read, and {} of headings, notes or other content.", counted(read, "row"), skipped);
}

std::string stamps_phrase(const TableAccount& table) {
  return table.stamps == Stamps::kEnd ? "the end of each step" : "the start of each step";
}

report::Table first_rows(const Records& records, std::size_t most_steps) {
  constexpr std::size_t kMostColumns = 8;
  const std::size_t gauges = std::min(records.gauges.size(), kMostColumns);
  report::Table table{.header = {"date"}};
  for (std::size_t i = 0; i < gauges; ++i) table.header.push_back(records.gauges[i].id);
  for (std::size_t step = 0; step < std::min(records.time.size(), most_steps); ++step) {
    std::vector<std::string>& row = table.rows.emplace_back(1, records.time.label(step));
    for (const double rain_mm : records.rain_mm.row(step).first(gauges))
      row.push_back(is_missing(rain_mm) ? "-" : significant(rain_mm));
  }
  return table;
}

void add_table_uses(report::Report& page, const TableAccount& table) {
  constexpr std::size_t kMostColumns = 60;
  page.heading(formatted("Columns of {}", to_utf8(path_from_utf8(table.name).filename())));
  page.paragraph(formatted("Layout: {}. Unit: {}. Its times mark {}.{}", table.layout, unit_phrase(table),
                           stamps_phrase(table), bases_phrase(table.plan)));
  report::Table columns{.header = {"Heading", "Read as", "Some of its cells"}, .text_columns = 3};
  for (const ColumnUse& column : std::span(table.columns).first(std::min(table.columns.size(), kMostColumns)))
    columns.rows.push_back({column.heading, column.use.empty() ? "not read" : column.use, column.examples});
  page.add(columns);
  if (table.columns.size() > kMostColumns)
    page.paragraph(formatted("And {} more.", table.columns.size() - kMostColumns));
}

void add_skipped_numbers(report::Report& page, std::span<const TableAccount> tables) {
  page.heading("What was not read");
  report::Table reasons{.header = {"Where", "Numbers", "First in row"}, .text_columns = 1};
  for (const SkippedNumbers& skipped : skipped_numbers(tables))
    reasons.rows.push_back({skipped.reason, formatted("{}", skipped.count), formatted("{}", skipped.first_line)});
  page.paragraph(rows_phrase(tables) + (reasons.rows.empty() ? " Every number was read." : ""));
  if (!reasons.rows.empty()) page.add(reasons);
}

void add_gauge_coverage(report::Report& page, const ReadOutcome& outcome) {
  constexpr std::size_t kMostGauges = 1000;
  const Records& records = outcome.records;
  page.heading("Gauges");
  report::PointMap map{.frame = report::Frame{.title = "Mean annual rain",
                                              .caption = "Grey gauges have no reading in at least one calendar month."},
                       .value_label = "mm",
                       .geographic = records.crs.known() && records.crs.geographic()};
  report::Table table{.header = {"Gauge", "First", "Last", "Readings", "Coverage", "Mean annual (mm)", "Largest (mm)"},
                      .text_columns = 3};
  for (std::size_t i = 0; i < records.gauges.size(); ++i) {
    const GaugeCoverage& own = outcome.coverage[i];
    map.points.push_back({records.gauges[i].position, own.mean_annual_mm, records.gauges[i].id});
    if (i >= kMostGauges) continue;
    table.rows.push_back({records.gauges[i].id, own.first, own.last, formatted("{}", own.readings),
                          report::percent(own.coverage), report::number(own.mean_annual_mm),
                          report::number(own.largest_mm)});
  }
  const bool has_means =
      std::ranges::any_of(map.points, [](const report::MapPoint& point) { return !is_missing(point.value); });
  if (records.crs.known() && map.points.size() > 1 && has_means) page.add(map);
  page.add(table);
  if (records.gauges.size() > kMostGauges) page.paragraph("The remaining gauges are listed in the gauge layer.");
}

}  // namespace

std::string unit_phrase(const TableAccount& table) {
  return table.unit_is_assumed() ? "mm, as none is stated" : table.unit;
}

std::vector<SkippedNumbers> skipped_numbers(std::span<const TableAccount> tables) {
  std::vector<SkippedNumbers> all;
  for (const TableAccount& table : tables) {
    for (const SkippedNumbers& own : table.skipped) {
      const auto same = std::ranges::find(all, own.reason, &SkippedNumbers::reason);
      if (same == all.end()) {
        all.push_back(own);
      } else {
        same->count += own.count;
      }
    }
  }
  return all;
}

std::vector<std::string> read_outcome_lines(const ReadOutcome& outcome) {
  std::vector<std::string> lines;
  if (!outcome.tables.empty()) {
    const TableAccount& table = outcome.tables.front();
    std::vector<std::string> used;
    std::vector<std::string> unused;
    std::vector<std::string> rain;
    for (const ColumnUse& column : table.columns) {
      if (column.use.empty() || column.use == "rain") {
        (column.use.empty() ? unused : rain).push_back(column.heading);
      } else {
        used.push_back(
            formatted("{} as {}", column.heading.empty() ? "one without a heading" : column.heading, column.use));
      }
    }
    used.push_back(formatted("{} as rain", listed(rain, 3)));
    std::erase_if(unused, [](const std::string& heading) { return heading.empty() || heading == "skipped"; });
    lines.push_back(formatted("Columns of {}: {}{}.", table.name, listed(used, 12),
                              unused.empty() ? "" : ". Not read: " + listed(unused)));
    lines.push_back(formatted("Unit: {}. Step: {}. Stamps: {}.{}", unit_phrase(table),
                              outcome.records.time.length.describe(), stamps_phrase(table), bases_phrase(table.plan)));
    std::vector<std::string> reasons;
    for (const SkippedNumbers& skipped : skipped_numbers(outcome.tables))
      reasons.push_back(formatted("{} {}", skipped.count, skipped.reason));
    lines.push_back(formatted(
        "{} {}", rows_phrase(outcome.tables),
        reasons.empty() ? "Every number was read." : formatted("Numbers not read: {}.", listed(reasons, 20))));
  }
  const report::Table rows = first_rows(outcome.records, 3);
  lines.push_back(formatted("First rows, in mm: {}", listed(rows.header, rows.header.size())));
  for (const std::vector<std::string>& row : rows.rows) lines.push_back(formatted("  {}", listed(row, row.size())));
  return lines;
}

report::Report reading_report(const ReadOutcome& outcome) {
  const Records& records = outcome.records;
  report::Report page("Rain table", describe_period(records.time));
  const auto missing = static_cast<double>(std::ranges::count_if(records.rain_mm.values(), is_missing));
  page.facts({{"Gauges", formatted("{}", records.gauges.size())},
              {"Steps", formatted("{}", records.time.size())},
              {"Step", records.time.dated() ? records.time.length.describe() : "undated"},
              {"Missing", report::percent(missing / static_cast<double>(records.rain_mm.values().size()))}});
  constexpr std::size_t kMostMessages = 20;
  for (std::size_t i = 0; i < std::min(outcome.warnings.size(), kMostMessages); ++i) page.caution(outcome.warnings[i]);
  for (std::size_t i = 0; i < std::min(outcome.notes.size(), kMostMessages); ++i) page.paragraph(outcome.notes[i]);
  page.heading("First rows, in mm, dated by their start");
  page.add(first_rows(records, 10));
  if (!outcome.tables.empty()) add_skipped_numbers(page, outcome.tables);
  constexpr std::size_t kMostTables = 3;
  for (std::size_t i = 0; i < std::min(outcome.tables.size(), kMostTables); ++i)
    add_table_uses(page, outcome.tables[i]);
  add_gauge_coverage(page, outcome);
  return page;
}

}  // namespace isohyet
