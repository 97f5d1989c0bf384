#pragma once

#include <span>
#include <string>

#include "isohyet/space/raster.h"

class GDALDataset;

/// Times as the CF conventions write them: a count of some unit since an origin.
namespace isohyet {

struct CfTime {
  Time origin;
  std::int64_t unit_s = 1;

  /// Chooses the time encoding for the bands. The origin is the midnight at or before the first band's start, and the
  /// unit is the longest of days, hours, minutes and seconds in which every band starts and ends on a whole number.
  static CfTime of(std::span<const BandLabel> bands);
  /// The CF units attribute, such as "days since 1961-01-01 00:00:00". QGIS reads the time of day in this form only.
  std::string units() const;
  double value(Time time) const;
};

/// The name of the NetCDF attribute that lists a variable's band names, for bands that have no dates.
inline constexpr const char* kBandNamesAttribute = "band_names";
std::string joined_band_names(std::span<const BandLabel> bands);
/// The name of a band (from 1) of a NetCDF variable; empty if it has none.
std::string netcdf_band_name(GDALDataset& dataset, int band);

/// The date of a band (from 1) of a NetCDF variable, in ISO 8601; empty if it has none that is understood.
std::string netcdf_band_date(GDALDataset& dataset, int band);

}  // namespace isohyet
