#pragma once

#include "isohyet/io/table/header.h"

namespace isohyet {

/// Merges a multi-row header into one row, where station names are in the row above it or labels of quality-flag
/// columns in a row below. With several stations, each rain column is renamed after its station, and the stations'
/// other columns are skipped.
void join_stacked_headings(Header& header);

}  // namespace isohyet
