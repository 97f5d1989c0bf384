#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>

#include "isohyet/base/message.h"
#include "isohyet/merging/rain_grid.h"

namespace isohyet {

/// The time of one field (one map of rain), as far as the file or its name states it.
struct FieldTime {
  std::optional<Time> stamp;
  /// The interval that the map of rain covers, if both its ends are known. For a running total, it starts when the
  /// accumulation began.
  std::optional<TimeSpan> span;
};

/// A reader for one rain variable of one grid file. Not thread-safe.
class GridFile {
 public:
  GridFile() = default;
  GridFile(const GridFile&) = default;
  GridFile& operator=(const GridFile&) = delete;
  virtual ~GridFile() = default;
  /// Reads a window of `count` bands into `cells`, band after band, with the northern row first. Values are unpacked
  /// but stay in the file's own unit. Cells that the file declares as no-data become NaN.
  virtual void read(std::size_t first_band, std::size_t count, const Window&, std::span<float> cells) const = 0;

  /// The value of a text attribute of the variable or the file, or an empty string if there is none of that name.
  std::string attribute(const std::string& name) const;
  /// The method that the CF attribute cell_methods gives for time, such as "sum", "mean" or "point". Empty if none.
  std::string time_method() const;

  Grid grid;  ///< the extent and cell size of the file's raster; its CRS may be unknown
  std::string variable;
  std::string unit;
  std::vector<FieldTime> bands;
  /// The text attributes of the variable and of the file. The extra key "time units" holds the time axis's units.
  std::map<std::string, std::string> attributes;
  /// Whether the file's format, such as GRIB, always timestamps the end of an interval.
  bool stamps_mark_end = false;
  bool lacks_leap_days = false;
  bool is_climatology = false;
  /// The error from reading the file's time axis. Empty if there was no error, or no time axis.
  Message time_axis_error;
  /// The number of bands that the file stores in one chunk. Reading them all costs little more than reading one.
  std::size_t bands_in_chunk = 1;
};

/// Opens a grid file with the reader for its format. If `variable` is empty, the rain variable is detected.
/// `has_given_crs` says that the user supplied a CRS, so the file's x and y axes can be used even if it states none.
/// This function and the three below throw InputError.
std::unique_ptr<GridFile> open_grid_file(const std::string& path, const std::string& variable, bool has_given_crs);
/// Opens a NetCDF file, or an HDF5 file with a NetCDF-like layout.
std::unique_ptr<GridFile> open_array_file(const std::string& path, const std::string& variable, bool is_hdf5,
                                          bool has_given_crs);
/// Opens a rain grid in a format that GDAL reads as raster bands, such as GeoTIFF, GRIB or an ASCII grid.
std::unique_ptr<GridFile> open_band_file(const std::string& path, const std::string& variable);
/// Opens a radar composite in ODIM HDF5. Returns null if the file is not in that format.
std::unique_ptr<GridFile> open_odim_file(const std::string& path, const std::string& variable);

/// The index in `names` of the rain variable: the one named `wanted`, or else the only variable, or else the only one
/// flagged in `is_rain`. Throws InputError if there is no such variable.
std::size_t choose_variable(std::span<const std::string> names, const std::vector<bool>& is_rain,
                            const std::string& wanted, const std::string& path);

/// A path as the user knows it, without GDAL's prefixes for archives.
std::string shown_path(std::string path);

}  // namespace isohyet
