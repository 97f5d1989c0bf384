#pragma once

#include "framework/arguments.h"
#include "isohyet/io/forcing/forcing.h"

/// The flags that give each exported series a position and height, and assign a series to each of Raven's HRUs
/// (hydrological response units).
namespace isohyet {

/// --catchments, --points, --dem, --zone-table and the flags that describe them.
ParameterList station_parameters();
/// The position and height of each series, with the name left empty. Throws InputError if a series has no position.
std::vector<Station> load_stations(const Arguments& arguments, const std::vector<std::string>& series,
                                   Progress& progress);

/// --hrus and --hru-field.
ParameterList hru_parameters();
/// For each HRU, the index of its series. Without --hrus, each series is one HRU.
std::vector<std::size_t> load_hrus(const Arguments& arguments, const std::vector<std::string>& series,
                                   Progress& progress);

}  // namespace isohyet
