#include <sstream>

#include "fuzzing.h"
#include "isohyet/io/table/date_column.h"

/// Each line is a cell of one column of dates.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace isohyet;
  std::istringstream lines(text_of(data, size));
  std::vector<Stamp> stamps;
  for (std::string line; std::getline(lines, line);) {
    Stamp clock;
    if (parse_clock(line, clock)) require(clock.seconds >= 0 && clock.seconds <= 86'400, "a clock is within its day");
    if (const std::optional<Stamp> stamp = parse_date(line)) stamps.push_back(*stamp);
  }
  if (stamps.empty()) return 0;
  const SeriesSource source{.date_order = static_cast<DateOrder>(size % 3), .first_year = size % 2 == 0 ? 1950 : 0};
  Progress progress;
  try {
    for (const Time time : resolve_dates(
             stamps, source, [](std::size_t) { return "a cell"; }, progress)) {
      if (year_of(time) < 0 || year_of(time) > 9999) continue;
      const std::optional<Stamp> again = parse_date(iso_8601(time, true));
      require(again && again->local_time() == time, "a date is read back as it is written");
    }
  } catch (const InputError&) {  // the only exception that a date may cause
  }
  return 0;
}
