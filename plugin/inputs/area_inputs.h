#pragma once

#include <optional>

#include "framework/arguments.h"
#include "isohyet/base/progress.h"
#include "isohyet/space/grid.h"
#include "isohyet/space/shape.h"
#include "isohyet/space/site.h"

/// The flags by which algorithms get their catchments and the cells of their raster grid.
namespace isohyet {

ParameterList catchment_parameters(Need need, const std::string& help);
Parameter catchments_crs_parameter();
/// Reads --catchments, or returns an empty layer if it was not given. `gauges_crs` is assumed if the layer has no CRS.
CatchmentLayer load_catchments(const Arguments& arguments, const Crs& gauges_crs, Progress& progress);

/// Declares the flags that define the raster's cells: --cell-size, --cell-degrees, --crs and --like.
ParameterList cell_parameters(const std::string& cell_size_help, bool cell_size_is_advanced);
Parameter extent_parameter(const std::string& help);
Parameter creation_option_parameter();

/// The raster grid that --like (a template raster) or --cell-degrees defines, if either is given. Throws InputError if
/// --cell-size or --crs conflicts with it.
std::optional<Grid> like_grid(const Arguments& arguments);
/// The CRS that --crs gives, or an unknown CRS without that flag.
Crs requested_crs(const Arguments& arguments);
/// The grid of an output raster. It covers --extent, or else the template raster of --like, or else the catchments, or
/// else the gauges. Logs the grid's size and CRS.
Grid load_grid(const Arguments& arguments, const CatchmentLayer& catchments, const SiteLayer& gauges,
               Progress& progress);

}  // namespace isohyet
