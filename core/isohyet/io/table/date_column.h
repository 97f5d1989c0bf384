#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "isohyet/io/read_records.h"
#include "isohyet/io/table/dates.h"

namespace isohyet {

/// Names the cell that a stamp came from: `rain.csv, line 7: "13/01/1990"`.
using StampPlace = std::function<std::string(std::size_t index)>;

/// Settles from the whole column what its cells leave open: day or month first, year or serial, the century, and
/// the zone. If the source has a time zone, the times stay on their clock. Throws InputError where the column does not
/// tell either.
std::vector<Time> resolve_dates(std::vector<Stamp>& stamps, const SeriesSource& source, const StampPlace& place,
                                Progress& progress);

}  // namespace isohyet
