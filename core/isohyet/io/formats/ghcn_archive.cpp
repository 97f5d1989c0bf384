#include "isohyet/io/formats/noaa.h"
#include "isohyet/io/formats/table_format.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

/// The space-separated column names for a row of a GHCN-Daily or GHCN-Monthly archive, whose files have no header.
/// Returns an empty string if the row is from neither.
std::string_view archive_headings(const Row& row) {
  if (!is_ghcn_code(row[0])) return {};
  if (parse_date(row[1]) && heading_key(row[2]).size() == 4 && !looks_like_number(row[2]) && looks_like_number(row[3]))
    return "ID DATE ELEMENT DATA_VALUE M_FLAG Q_FLAG S_FLAG OBS_TIME";
  if (row.cells.size() == 11 && row[5].size() == 6 && parse_date(row[5]) && looks_like_number(row[2]))
    return "ID NAME LATITUDE LONGITUDE ELEVATION DATE DATA_VALUE DAYS_MISSING Q_FLAG S_FLAG SOURCE";
  return {};
}

std::optional<Table> with_archive_headings(const Table& file, const SeriesSource&) {
  constexpr std::size_t kLongestTitle = 30;
  Row row;
  RowCursor cursor(file);
  std::size_t start = 0;
  while (cursor.next(row) && row.filled() < 4 && row.line < kLongestTitle) start = cursor.offset();
  const std::string_view headings = file.delimiter == ' ' || !file.columns.empty() ? "" : archive_headings(row);
  if (headings.empty()) return std::nullopt;
  std::string line;
  for (const std::string_view name : split_at(headings, " ")) line.append(name) += file.delimiter;
  line.back() = '\n';
  Table table{file};
  table.format = "without a header";
  table.text.insert(start, line);
  table.added_lines = 1;
  return table;
}

bool identify_ghcn_archive(const PlanSearch& search) {
  const Header& header = search.header;
  return has_headings(header, {"ID", "DATE", "DATA_VALUE"}) &&
         (has_headings(header, {"ELEMENT"}) || header.table->is_unpacked);
}

void plan_ghcn_archive(PlanSearch& search) {
  const Header& header = search.header;
  search.id_column = column_with_heading(header, "ID");
  search.dates.date = column_with_heading(header, "DATE");
  search.rain = {column_with_heading(header, "DATA_VALUE")};
  search.plan.unit = RainUnit::kTenths;
  search.plan.readings = ReadingKind::kDepth;
  search.set_column(PlanField::kVariable, column_with_heading(header, "ELEMENT"));
  if (search.plan.has(PlanField::kVariable)) {
    search.plan.variable = "PRCP";
  } else {
    search.plan.markers.trace = {"-1"};
  }
}

Judge judge_ghcn_archive(const Header& header, const Layout&) {
  return [measurement = column_with_heading(header, "M_FLAG"), quality = column_with_heading(header, "Q_FLAG")](
             const Row& row, std::size_t) { return judge_ghcn_flags(row[measurement], row[quality]); };
}

}  // namespace

/// The format of NOAA's GHCN-Daily archives by station or by year, which have a row per weather variable, and of its
/// GHCN-Monthly archives.
TableFormat ghcn_archive_format() {
  return {.name = "ghcn-archive",
          .label = "GHCN-Daily or GHCN-Monthly",
          .identify = identify_ghcn_archive,
          .plan = plan_ghcn_archive,
          .judge = judge_ghcn_archive,
          .unpack = with_archive_headings};
}

}  // namespace isohyet
