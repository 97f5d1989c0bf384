#pragma once

#include <optional>
#include <string>

#include "isohyet/io/table/units.h"

namespace isohyet {

/// Parses a unit of rain depth or rate. It accepts all that parse_depth_unit does, and the spellings of NetCDF and GRIB
/// too, such as "kg m-2 s-1", "mm d-1" and "[kg/(m^2)]".
std::optional<DepthUnit> parse_grid_unit(const std::string& text);

}  // namespace isohyet
