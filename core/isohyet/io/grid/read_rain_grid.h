#pragma once

#include <optional>
#include <string>

#include "isohyet/io/read_records.h"
#include "isohyet/merging/rain_grid.h"

namespace isohyet {

/// What is left empty is found from the files, or from what is known of the product.
struct GridSource {
  /// A raster, NetCDF, GRIB or HDF5 file; a folder or archive of them; or GDAL's name for a variable.
  std::string path;
  /// Also a part of the name of the wanted files, in a folder that has several products.
  std::string variable;
  std::string unit;
  Stamps stamps = Stamps::kAuto;
  ReadingKind readings = ReadingKind::kAuto;
  Crs crs;
  std::string start;  ///< the date of the first field, in place of any that the files have
  std::optional<StepLength> step;
  /// For fields that cannot say how long they are.
  std::optional<StepLength> step_of_record;
};

/// Opens the grid and logs what it understood. Cells are read later, a window at a time. Throws InputError.
RainGrid read_rain_grid(const GridSource& source, Progress& progress);

}  // namespace isohyet
