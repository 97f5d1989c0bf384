#pragma once

#include <vector>

#include "isohyet/io/read_records.h"
#include "isohyet/io/table/table.h"

namespace isohyet {

/// Thrown when there is no gauge layer and the rain tables have no coordinates either.
class UnplacedGauges : public InputError {
 public:
  using InputError::InputError;
};

/// Thrown when there is no gauge layer and the coordinates in the rain tables cannot be read.
class FaultyPlaces : public InputError {
 public:
  using InputError::InputError;
};

/// Reads the gauges' locations from the rain tables themselves: from coordinate columns, from coordinate rows next to
/// the header, or from the notes above it. Throws InputError if that fails.
SiteLayer read_sites_of_rain(std::vector<Table>& tables, SiteSource gauges, const SeriesSource& rain,
                             Progress& progress);

}  // namespace isohyet
