#pragma once

#include <string>

#include "isohyet/io/read_records.h"

namespace isohyet {

/// Warns of series of days or shorter steps that hold only whole numbers, too large to be mm. `name` is for messages.
void check_whole_numbers(const SeriesTable& series, const std::string& name, Progress& progress);

}  // namespace isohyet
