#pragma once

#include <vector>

#include "isohyet/io/read_records.h"
#include "isohyet/io/table/table.h"

namespace isohyet {

/// There is no gauge layer, and the rain tables have no coordinates.
class UnplacedGauges : public InputError {
 public:
  using InputError::InputError;
};

/// They have coordinates, which cannot be read.
class FaultyPlaces : public InputError {
 public:
  using InputError::InputError;
};

/// The gauges that rain tables place themselves: by columns of coordinates, by rows of them below the header, or by
/// their notes. Throws InputError.
SiteLayer read_sites_of_rain(std::vector<Table>& tables, SiteSource gauges, const SeriesSource& rain,
                             Progress& progress);

}  // namespace isohyet
