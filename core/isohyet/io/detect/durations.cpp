#include "isohyet/io/detect/durations.h"

#include <algorithm>
#include <utility>

#include "isohyet/base/text.h"
#include "isohyet/io/table/heading_words.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

/// Throws InputError if more than 1% of the rows hold a rain total that overlaps the gauge's previous one in time,
/// given their durations in column `hours`. A download may interleave two series, such as daily totals in winter time
/// and in summer time.
void refuse_overlapping_totals(const PlanSearch& search, std::size_t hours) {
  const Header& header = search.header;
  std::size_t rows = 0;
  std::size_t overlaps = 0;
  std::size_t first_line = 0;
  std::optional<Time> above;
  std::string id_above;
  RowCursor cursor = header.body;
  for (Row row; cursor.next(row); ++rows) {
    const std::optional<Stamp> stamp = search.dates.read(row);
    const std::optional<Time> time = stamp ? stamp->local_time() : std::nullopt;
    // A rain total must come at least its duration after the previous one, less one hour to allow for daylight-saving
    // changes.
    const std::chrono::hours least(parse_count(row[hours]).value_or(0) - 1);
    const bool overlaps_above =
        time && above && *time > *above && *time - *above < least && row[search.id_column] == id_above;
    if (overlaps_above && overlaps++ == 0) first_line = row.line;
    above = time;
    id_above = row[search.id_column];
  }
  if (100 * overlaps <= rows) return;
  throw InputError(
      "{}: going by the durations in column {}, this total overlaps the one before ({} in all). Remove the overlapping "
      "totals.",
      header.table->place(first_line), shown(header.names[hours]), overlaps);
}

}  // namespace

std::size_t find_duration_column(const PlanSearch& search) {
  const Header& header = search.header;
  const auto is_date = [](std::string_view cell) { return parse_date(cell).has_value(); };
  for (const std::size_t i : search.free_columns()) {
    const std::string& key = header.keys[i];
    if (has_word("start end from to until begin startdate enddate datefrom dateto starttime endtime von bis inicio fin "
                 "desde hasta",
                 key)) {
      if (search.dates.clock == kNoColumn && search.dates.date != kNoColumn && search.sample.share(i, is_date) > 0)
        return i;
    } else if (has_word("period duration", key) && HeadingWords(header.units[i]).has("h hr hrs hours")) {
      refuse_overlapping_totals(search, i);
    } else if (has_word("days ndays period accumulationdays dapr", key)) {
      // Take this column as the number of days that each reading covers only if at least half its values are 1. Beside
      // monthly totals, a "days" column counts the month's days or wet days instead.
      if (search.sample.share(i, [](std::string_view cell) { return parse_count(cell) == 1; }) >= 0.5) return i;
    }
  }
  return kNoColumn;
}

}  // namespace isohyet
