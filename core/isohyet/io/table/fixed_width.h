#pragma once

#include <optional>

#include "isohyet/io/table/header.h"

namespace isohyet {

/// A table between spaces whose rows have blank cells, or names with spaces, cut where its columns line up under their
/// headings. Empty if its rows all have a cell for each heading, or if they do not line up.
std::optional<Table> cut_at_aligned_columns(const Header& header);

}  // namespace isohyet
