#pragma once

#include "framework/arguments.h"
#include "isohyet/io/forcing/forcing.h"

/// The flags that give each exported series a position and height, and assign a series to each of Raven's HRUs
/// (hydrological response units).
namespace isohyet {

/// Declares the flags that give each exported series a position and height: --catchments, --points, --dem, --zone-table
/// and those that describe them.
ParameterList station_parameters();
/// The position and height of each exported series. Station::name is left for the caller to set. Throws InputError if a
/// series has no position.
std::vector<Station> load_stations(const Arguments& arguments, const std::vector<std::string>& series,
                                   Progress& progress);

/// Declares --hrus and --hru-field, which assign a series to each hydrological response unit of a Raven model.
ParameterList hru_parameters();
/// For each hydrological response unit (HRU), the index in `series` of its rainfall series. Without --hrus, each series
/// is one HRU.
std::vector<std::size_t> load_hrus(const Arguments& arguments, const std::vector<std::string>& series,
                                   Progress& progress);

}  // namespace isohyet
