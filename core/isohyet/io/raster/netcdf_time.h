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

  /// The longest unit in which all these bands start and end on whole numbers, from the first one's midnight.
  static CfTime of(std::span<const BandLabel> bands);
  /// "days since 1961-01-01 00:00:00", the one form whose clock QGIS reads.
  std::string units() const;
  double value(Time time) const;
};

/// The attribute of a variable that names its bands, where they have no dates.
inline constexpr const char* kBandNamesAttribute = "band_names";
std::string joined_band_names(std::span<const BandLabel> bands);
/// The name of a band (from 1) of a NetCDF variable; empty if it has none.
std::string netcdf_band_name(GDALDataset& dataset, int band);

/// The date of a band (from 1) of a NetCDF variable, in ISO 8601; empty if it has none that is understood.
std::string netcdf_band_date(GDALDataset& dataset, int band);

}  // namespace isohyet
