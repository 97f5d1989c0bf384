#pragma once

#include <string>
#include <vector>

#include "isohyet/io/read_records.h"

namespace isohyet {

/// For each row of a table, its cells in the named columns. `flag` is for messages. Throws InputError.
std::vector<std::vector<std::string>> read_columns(const TableSource& source, const std::string& flag,
                                                   const std::vector<std::string>& names, Progress& progress);

}  // namespace isohyet
