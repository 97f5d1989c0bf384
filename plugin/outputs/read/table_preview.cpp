#include "outputs/read/table_preview.h"

#include <algorithm>
#include <deque>
#include <map>

#include "framework/json_number.h"
#include "isohyet/io/detect/proposals.h"
#include "isohyet/io/plan/recipe.h"
#include "isohyet/io/rain/rain_files.h"

namespace isohyet {
namespace {

using PreviewJson = nlohmann::json;

GaugeIds ids_of_gauges(const SiteSource& gauges) {
  std::vector<std::string> ids;
  Progress quiet;
  try {
    for (const Site& site : gauges.table.path.empty() ? std::vector<Site>() : read_sites(gauges, quiet).sites)
      ids.push_back(site.id);
  } catch (const InputError&) {  // the run reports it, and the cells can be shown without them
    return {};
  }
  return GaugeIds(ids);
}

/// Each row is its line, and then its cells.
PreviewJson rows_json(const Table& table) {
  constexpr std::size_t kFirstRows = 500;
  constexpr std::size_t kLastRows = 50;
  static constexpr std::size_t kMostColumns = 400;
  PreviewJson rows = PreviewJson::array();
  std::deque<RowCursor> last;
  const auto add = [&rows](const Row& row) {
    PreviewJson cells{row.line};
    for (const std::string_view cell : std::span(row.cells).first(std::min(row.cells.size(), kMostColumns)))
      cells.push_back(cell.substr(0, 200));
    rows.push_back(std::move(cells));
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

/// For each year, the total of each of the first gauges; null for one that has no reading in it.
PreviewJson totals_json(const Records& records, std::size_t gauges) {
  std::map<std::string, std::vector<double>> totals;
  for (std::size_t step = 0; step < records.time.size(); ++step) {
    const std::string year = records.time.dated() ? formatted("{}", year_of(records.time.starts[step])) : "";
    std::vector<double>& own = totals.try_emplace(year, gauges, kMissing).first->second;
    for (std::size_t i = 0; i < gauges; ++i) {
      const double mm = records.rain_mm(step, i);
      if (!is_missing(mm)) own[i] = is_missing(own[i]) ? mm : own[i] + mm;
    }
  }
  return totals;
}

PreviewJson summary_json(const Understanding& read) {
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
  return {{"gauge_count", records.gauges.size()},
          {"gauges", ids},
          {"first", records.time.label(0)},
          {"last", records.time.label(records.time.size() - 1)},
          {"step", records.time.length.describe()},
          {"unit", read.tables.empty() ? "" : unit_phrase(read.tables.front())},
          {"table_count", read.tables.size()},
          {"totals", totals_json(records, ids.size())},
          {"unread_count", unread},
          {"unread", reasons},
          {"warnings", read.warnings}};
}

}  // namespace

std::optional<TablePreview> preview_table(const RecordSource& source, const Understanding* read) {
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
  } catch (const InputError&) {  // the run reports it, and what was found so far still helps
    return preview;
  }
  return preview;
}

std::string preview_json(const std::optional<TablePreview>& preview, const Understanding* read,
                         const std::string& error) {
  PreviewJson json{{"error", error}};
  if (read != nullptr) json["summary"] = summary_json(*read);
  if (preview) {
    json["sheets"] = preview->sheets;
    json["rows"] = rows_json(preview->table);
    if (preview->plan) json["recipe"] = PreviewJson::parse(recipe_text(*preview->plan));
  }
  return json.dump(-1, ' ', false, PreviewJson::error_handler_t::replace);
}

}  // namespace isohyet
