#pragma once

#include <optional>
#include <string>

#include "isohyet/io/table/units.h"

namespace isohyet {

/// As parse_depth_unit, and in the spellings of NetCDF and GRIB too: "kg m-2 s-1", "mm d-1", "[kg/(m^2)]".
std::optional<DepthUnit> parse_grid_unit(const std::string& text);

}  // namespace isohyet
