#pragma once

#include <span>
#include <string>
#include <vector>

#include "isohyet/io/read_records.h"

namespace isohyet {

/// Each gauge's display name, from a name column in the table that gave its position. A gauge that has no name distinct
/// from its id gets an empty string.
std::vector<std::string> read_gauge_names(const RecordSource& source, std::span<const Site> gauges, Progress& progress);

}  // namespace isohyet
