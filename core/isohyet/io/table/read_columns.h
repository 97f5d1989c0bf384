#pragma once

#include <string>
#include <vector>

#include "isohyet/io/read_records.h"

namespace isohyet {

/// Reads a table and returns, for each non-blank row, its cells in the columns called `names`. `flag` is the
/// command-line option that named the table, for messages. Throws InputError if a column is absent.
std::vector<std::vector<std::string>> read_columns(const TableSource& source, const std::string& flag,
                                                   const std::vector<std::string>& names, Progress& progress);

}  // namespace isohyet
