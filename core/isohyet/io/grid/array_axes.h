#pragma once

#include "isohyet/io/grid/grid_file.h"
#include "isohyet/io/table/netcdf_variables.h"

class GDALGroup;

namespace isohyet {

/// The role of each dimension of a NetCDF or HDF5 array, as indices into its list of dimensions.
struct ArrayAxes {
  std::size_t x = 0;
  std::size_t y = 0;
  std::optional<std::size_t> band;
  /// The index of ERA5's `expver` dimension, which separates final from preliminary data. Each cell and time has a
  /// value in only one of the two, so the reader merges them.
  std::optional<std::size_t> version;
  bool is_south_first = false;
  /// The longitude and latitude of each cell's centre, for a curvilinear grid that has no other georeferencing.
  /// Otherwise empty.
  std::vector<Point> centres;
};

/// Identifies the array's x, y and time dimensions, and sets the grid and the times of `file` from them. `crs` may be
/// unknown. Throws InputError.
ArrayAxes describe_axes(GDALGroup& group, const std::shared_ptr<GDALMDArray>& array, const Crs& crs, bool has_given_crs,
                        const std::string& path, GridFile& file);

}  // namespace isohyet
