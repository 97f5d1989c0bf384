#pragma once

#include <optional>
#include <string>

#include "isohyet/io/read_records.h"
#include "isohyet/merging/rain_grid.h"

namespace isohyet {

/// Where a rain grid is, and how to read it. Any setting that is left empty or automatic is taken from the files, or
/// from the known conventions of the data product, such as ERA5 or CHIRPS.
struct GridSource {
  /// The path of a raster, NetCDF, GRIB or HDF5 file, or of a folder or archive of them; or a GDAL subdataset name such
  /// as NETCDF:"file.nc":rain.
  std::string path;
  /// The name of the rain variable. In a folder with several data products, it may instead be a part of the wanted
  /// files' names.
  std::string variable;
  std::string unit;
  Stamps stamps = Stamps::kAuto;
  ReadingKind readings = ReadingKind::kAuto;
  Crs crs;
  std::string start;  ///< if given, the date of the grid's first map, which overrides any dates in the files
  std::optional<StepLength> step;
  /// The step of the gauge record, which is assumed for a grid's maps whose own duration is unknown.
  std::optional<StepLength> step_of_record;
};

/// Opens a rain grid, and logs how its unit, times and CRS were interpreted. Cell values are read later, on demand.
/// Throws InputError.
RainGrid read_rain_grid(const GridSource& source, Progress& progress);

}  // namespace isohyet
