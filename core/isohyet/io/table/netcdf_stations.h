#pragma once

#include <string>

#include "isohyet/base/progress.h"
#include "isohyet/io/table/table.h"

namespace isohyet {

/// Reads the station time series of a CF NetCDF file (appendix H.2 of the conventions) as a table. The stations may
/// share one time axis or each have their own, in rectangular or ragged arrays. `variable` names the rain variable, and
/// may be empty if only one holds rain. Throws InputError.
Table read_netcdf_stations(const std::string& path, const std::string& variable, Progress& progress);

}  // namespace isohyet
