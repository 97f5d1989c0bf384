#pragma once

#include "framework/arguments.h"
#include "isohyet/io/forcing/forcing.h"

/// The flags by which exported series get their places, and Raven's HRUs their series.
namespace isohyet {

/// --catchments, --points, --dem, --zone-table and the flags that describe them.
ParameterList station_parameters();
/// For each series, its place and height; the name is left empty. Throws InputError for one that has no place.
std::vector<Station> load_stations(const Arguments& arguments, const std::vector<std::string>& series,
                                   Progress& progress);

/// --hrus and --hru-field.
ParameterList hru_parameters();
/// For each HRU, the index of its series. Without --hrus, each series is one HRU.
std::vector<std::size_t> load_hrus(const Arguments& arguments, const std::vector<std::string>& series,
                                   Progress& progress);

}  // namespace isohyet
