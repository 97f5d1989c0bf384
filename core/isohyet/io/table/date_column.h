#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "isohyet/io/read_records.h"
#include "isohyet/io/table/dates.h"

namespace isohyet {

/// A callback that takes an index into a list of parsed dates, and returns that date's location and text for messages,
/// such as `rain.csv, line 7: "13/01/1990"`.
using StampPlace = std::function<std::string(std::size_t index)>;

/// Converts a column of parsed dates to times. It uses the whole column to resolve what single cells leave ambiguous:
/// day or month first, year or spreadsheet serial number, the century, and the UTC offset. If the reading options in
/// `source` name a time zone, the times stay in local time. Throws InputError if an ambiguity remains.
std::vector<Time> resolve_dates(std::vector<Stamp>& stamps, const SeriesSource& source, const StampPlace& place,
                                Progress& progress);

}  // namespace isohyet
