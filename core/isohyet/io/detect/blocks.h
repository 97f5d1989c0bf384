#pragma once

#include <optional>

#include "isohyet/io/detect/plan_search.h"

/// Tables that repeat their columns side by side.
namespace isohyet {

struct RepeatedColumns {
  std::size_t start = 0;
  std::size_t width = 0;
};

/// Where the headings of the time repeat at even distances.
std::optional<RepeatedColumns> find_repeated_columns(const Header& header);

/// Extends a proposal for the first block to all. False if the other blocks hold something else.
bool extend_to_blocks(Proposal& proposal, RepeatedColumns blocks, const Header& header, const GaugeIds& gauges);

}  // namespace isohyet
