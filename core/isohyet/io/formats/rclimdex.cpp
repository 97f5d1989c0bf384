#include <algorithm>

#include "isohyet/io/formats/table_format.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

bool identify_rclimdex(const PlanSearch& search) {
  const Header& header = search.header;
  const std::deque<Row>& rows = search.sample.rows();
  if (!header.absent || !header.table->columns.empty() || header.names.size() < 6 || header.keys[0] != "year" ||
      header.keys[2] != "day")
    return false;
  const auto fits = [](const Row& row) {
    const auto number = [&row](std::size_t column) { return parse_typed_number(row[column]).value_or(-99); };
    return (number(3) >= 0 || number(3) <= -99) && (number(4) >= number(5) || number(4) <= -99) && number(4) < 60;
  };
  return rows.front().width() == 6 && 50 * std::ranges::count_if(rows, fits) >= 49 * std::ssize(rows);
}

void plan_rclimdex(PlanSearch& search) {
  search.dates = {.year = 0, .month = 1, .day = 2};
  search.rain = {3};
  search.notes.emplace_back() = Message(
      "it has no header, and its fourth column was taken as the rain. {} names another column.", setting("columns"));
}

}  // namespace

/// The input format of the climate-index tools RClimDex and Climpact: year, month, day, rain, and maximum and minimum
/// temperature, with no header.
TableFormat rclimdex_format() {
  return {.name = "rclimdex", .label = "RClimDex", .identify = identify_rclimdex, .plan = plan_rclimdex};
}

}  // namespace isohyet
