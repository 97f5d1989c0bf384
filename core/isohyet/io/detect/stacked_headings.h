#pragma once

#include "isohyet/io/table/header.h"

namespace isohyet {

/// Makes one row of a header that has the stations in the row above it, or flags in a row below it. Of several
/// stations, each one's column of rain takes its name, and the other columns are skipped.
void join_stacked_headings(Header& header);

}  // namespace isohyet
