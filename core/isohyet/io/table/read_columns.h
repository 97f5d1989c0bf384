#pragma once

#include <string>
#include <vector>

#include "isohyet/io/read_records.h"

namespace isohyet {

/// the earliest year, for dates with a two-digit year or none (see SeriesSource)
std::vector<std::vector<std::string>> read_columns(const TableSource& source, const std::string& flag,
                                                   const std::vector<std::string>& names, Progress& progress);

}  // namespace isohyet
