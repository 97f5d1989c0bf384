#pragma once

#include "isohyet/base/missing.h"
#include "isohyet/io/grid/grid_file.h"

/// What the makers of the usual products say in their documents, and not in their files.
namespace isohyet {

struct Product {
  std::string name;  ///< empty if it is none that is known
  std::string unit;  ///< if the file states none
  bool needs_unit = false;
  double no_data = kMissing;
  bool stamps_end = false;
  std::optional<StepLength> step;
  bool is_era5 = false;
  /// ERA5-Land counts up from each midnight. Only the values can tell whether a file of it still does.
  bool may_be_era5_land = false;
};

Product recognise_product(const std::string& path, const GridFile& file);

/// Both ends of a field, where its product puts them in the name.
std::optional<TimeSpan> span_in_name(const std::string& path);

/// The file's grid in `given`, or else in its own CRS or the one that it must be in; unknown if there is none.
/// Sets `note` if it assumed anything.
Grid placed_grid(Grid grid, const Crs& given, std::string& note);

}  // namespace isohyet
