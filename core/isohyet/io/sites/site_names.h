#pragma once

#include <span>
#include <string>
#include <vector>

#include "isohyet/io/read_records.h"

namespace isohyet {

/// What each gauge is called, if the table that placed it has a column of names beside its ids. Otherwise empty texts.
std::vector<std::string> read_gauge_names(const RecordSource& source, std::span<const Site> gauges, Progress& progress);

}  // namespace isohyet
