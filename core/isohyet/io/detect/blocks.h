#pragma once

#include <optional>

#include "isohyet/io/detect/plan_search.h"

/// Detects tables in which the same group of columns is repeated side by side.
namespace isohyet {

struct RepeatedColumns {
  std::size_t start = 0;
  std::size_t width = 0;
};

/// Finds a group of columns that a table repeats side by side (date, rain, date, rain...), by looking for a second
/// occurrence of the first date or time heading.
std::optional<RepeatedColumns> find_repeated_columns(const Header& header);

/// For a table in which a block of columns (such as date and rain) is repeated side by side, extends the layout
/// proposed for the first block to all of them. Returns false if the other blocks have different headings.
bool extend_to_blocks(Proposal& proposal, RepeatedColumns blocks, const Header& header, const GaugeIds& gauges);

}  // namespace isohyet
