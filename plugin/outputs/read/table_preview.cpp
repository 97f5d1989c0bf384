#include "outputs/read/table_preview.h"

#include <algorithm>
#include <deque>
#include <map>

#include "framework/json.h"
#include "isohyet/io/detect/proposals.h"
#include "isohyet/io/plan/recipe.h"
#include "isohyet/io/rain/rain_files.h"

namespace isohyet {
namespace {

QJsonValue count_json(std::size_t count) { return static_cast<qint64>(count); }

GaugeIds ids_of_gauges(const SiteSource& gauges) {
  std::vector<std::string> ids;
  Progress quiet;
  try {
    for (const Site& site : gauges.table.path.empty() ? std::vector<Site>() : read_sites(gauges, quiet).sites)
      ids.push_back(site.id);
  } catch (const InputError&) {  // the `read` command reports this error, and the preview works without gauge ids
    return {};
  }
  return GaugeIds(ids);
}

/// The table's first and last rows as JSON. Each row is an array of its line number followed by its cells.
QJsonArray rows_json(const Table& table) {
  constexpr qsizetype kFirstRows = 500;
  constexpr std::size_t kLastRows = 50;
  static constexpr std::size_t kMostColumns = 400;
  QJsonArray rows;
  std::deque<RowCursor> last;
  const auto add = [&rows](const Row& row) {
    QJsonArray cells{count_json(row.line)};
    for (const std::string_view cell : std::span(row.cells).first(std::min(row.cells.size(), kMostColumns)))
      cells.append(qt_text(cell.substr(0, 200)));
    rows.append(cells);
  };
  Row row;
  RowCursor cursor(table);
  while (rows.size() < kFirstRows && cursor.next(row)) add(row);
  for (RowCursor start = cursor; cursor.next(row, 0); start = cursor) {
    last.push_back(start);
    if (last.size() > kLastRows) last.pop_front();
  }
  for (RowCursor& start : last) {
    start.next(row);
    add(row);
  }
  return rows;
}

/// Each year's total for each of the first `gauges` gauges, as JSON. A gauge with no reading in a year has null.
QJsonObject totals_json(const Records& records, std::size_t gauges) {
  std::map<std::string, std::vector<double>> totals;
  for (std::size_t step = 0; step < records.time.size(); ++step) {
    const std::string year = records.time.dated() ? formatted("{}", year_of(records.time.clock_start(step))) : "";
    std::vector<double>& own = totals.try_emplace(year, gauges, kMissing).first->second;
    for (std::size_t i = 0; i < gauges; ++i) {
      const double mm = records.rain_mm(step, i);
      if (!is_missing(mm)) own[i] = is_missing(own[i]) ? mm : own[i] + mm;
    }
  }
  QJsonObject json;
  for (const auto& [year, own] : totals) json[qt_text(year)] = json_array(own, [](double mm) { return mm; });
  return json;
}

QJsonObject summary_json(const ReadOutcome& read) {
  constexpr std::size_t kMostGauges = 50;
  const Records& records = read.records;
  std::vector<std::string> ids(std::min(records.gauges.size(), kMostGauges));
  for (std::size_t i = 0; i < ids.size(); ++i) ids[i] = records.gauges[i].id;
  std::size_t unread = 0;
  std::vector<std::string> reasons;
  for (const SkippedNumbers& skipped : skipped_numbers(read.tables)) {
    unread += skipped.count;
    reasons.push_back(formatted("{} {}", skipped.count, skipped.reason));
  }
  return {{"gauge_count", count_json(records.gauges.size())},
          {"gauges", json_array(ids, qt_text)},
          {"first", qt_text(records.time.label(0))},
          {"last", qt_text(records.time.label(records.time.size() - 1))},
          {"step", qt_text(records.time.length.describe())},
          {"unit", qt_text(read.tables.empty() ? "" : unit_phrase(read.tables.front()))},
          {"table_count", count_json(read.tables.size())},
          {"totals", totals_json(records, ids.size())},
          {"unread_count", count_json(unread)},
          {"unread", json_array(reasons, qt_text)},
          {"warnings", json_array(read.warnings, qt_text)}};
}

}  // namespace

std::optional<TablePreview> preview_table(const RecordSource& source, const ReadOutcome* read) {
  SeriesSource rain = source.rain;
  std::optional<TablePreview> preview;
  Progress quiet;
  try {
    std::vector<Table> tables = open_rain_tables(rain, LayerKind::kAny, source.gauges.table.path, quiet);
    const bool was_read = read != nullptr && !read->tables.empty();
    auto shown = was_read ? std::ranges::find(tables, read->tables.front().name, &Table::name) : tables.begin();
    if (shown == tables.end()) shown = tables.begin();
    preview.emplace();
    for (const Table& table : tables) {
      if (table.stem == shown->stem && !table.sheet.empty()) preview->sheets.push_back(table.sheet);
    }
    preview->table = std::move(*shown);
    preview->plan = was_read    ? read->tables.front().plan
                    : rain.plan ? *rain.plan
                                : draft_plan(preview->table, rain, ids_of_gauges(source.gauges));
  } catch (const InputError&) {  // the `read` command reports this error, and a partial preview is still useful
    return preview;
  }
  return preview;
}

std::string preview_json(const std::optional<TablePreview>& preview, const ReadOutcome* read,
                         const std::string& error) {
  QJsonObject json{{"error", qt_text(error)}};
  if (read != nullptr) json["summary"] = summary_json(*read);
  if (preview) {
    json["sheets"] = json_array(preview->sheets, qt_text);
    json["rows"] = rows_json(preview->table);
    if (preview->plan)
      json["recipe"] = QJsonDocument::fromJson(QByteArray::fromStdString(recipe_text(*preview->plan))).object();
  }
  return one_line(json);
}

}  // namespace isohyet
