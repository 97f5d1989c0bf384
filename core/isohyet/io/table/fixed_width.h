#pragma once

#include <optional>

#include "isohyet/io/table/header.h"

namespace isohyet {

/// Re-splits a space-delimited table as fixed-width columns aligned under the headings, so that it may have blank cells
/// or names with spaces. Returns nullopt if splitting at spaces already works, or if the columns are not aligned.
std::optional<Table> split_fixed_width(const Header& header);

}  // namespace isohyet
