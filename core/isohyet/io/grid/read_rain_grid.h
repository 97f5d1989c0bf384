#pragma once

#include <optional>
#include <string>

#include "isohyet/io/read_records.h"
#include "isohyet/merging/rain_grid.h"

namespace isohyet {

/// Where a rain grid is, and how to read it. Any setting that is left empty or automatic is taken from the files, or
/// from the known conventions of the product.
struct GridSource {
  /// A raster, NetCDF, GRIB or HDF5 file; a folder or archive of them; or GDAL's name for a variable.
  std::string path;
  /// The name of the rain variable. In a folder with several products, it may instead be a part of the wanted files'
  /// names.
  std::string variable;
  std::string unit;
  Stamps stamps = Stamps::kAuto;
  ReadingKind readings = ReadingKind::kAuto;
  Crs crs;
  std::string start;  ///< the date of the first field, in place of any that the files have
  std::optional<StepLength> step;
  /// The step of the gauge record, which is assumed for fields whose own duration is unknown.
  std::optional<StepLength> step_of_record;
};

/// Opens a rain grid, and logs how its unit, times and CRS were interpreted. Cell values are read later, on demand.
/// Throws InputError.
RainGrid read_rain_grid(const GridSource& source, Progress& progress);

}  // namespace isohyet
