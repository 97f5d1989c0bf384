#include "isohyet/io/raster/netcdf_time.h"

#include <gdal_priv.h>

#include <algorithm>
#include <array>
#include <optional>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/io/table/cf_calendar.h"
#include "isohyet/records/spacing.h"

namespace isohyet {
namespace {

struct Unit {
  const char* name;
  std::int64_t seconds;
};
constexpr std::array<Unit, 4> kUnits{{{"days", 86'400}, {"hours", 3'600}, {"minutes", 60}, {"seconds", 1}}};

}  // namespace

CfTime CfTime::of(std::span<const BandLabel> bands) {
  const Time origin = std::chrono::floor<std::chrono::days>(bands.front().start);
  const auto fits = [&](const Unit& unit) {
    return std::ranges::all_of(bands, [&](const BandLabel& band) {
      return (band.start - origin).count() % unit.seconds == 0 && (band.end - origin).count() % unit.seconds == 0;
    });
  };
  return {origin, std::ranges::find_if(kUnits, fits)->seconds};
}

std::string CfTime::units() const {
  std::string clock = iso_8601(origin, true);
  std::ranges::replace(clock, 'T', ' ');
  return formatted("{} since {}", std::ranges::find(kUnits, unit_s, &Unit::seconds)->name, clock);
}

double CfTime::value(Time time) const {
  return static_cast<double>((time - origin).count()) / static_cast<double>(unit_s);
}

std::string joined_band_names(std::span<const BandLabel> bands) {
  std::string text;
  for (BandLabel band : bands) {
    std::ranges::replace(band.name, ';', ',');
    text += (text.empty() ? "" : "; ") + band.name;
  }
  return text;
}

std::string netcdf_band_name(GDALDataset& dataset, int band) {
  const char* text = dataset.GetRasterBand(band)->GetMetadataItem(kBandNamesAttribute);
  const CPLStringList names(CSLTokenizeString2(text == nullptr ? "" : text, ";", CSLT_STRIPLEADSPACES));
  return names.size() == dataset.GetRasterCount() ? names[band - 1] : "";
}

std::string netcdf_band_date(GDALDataset& dataset, int band) {
  const char* count = dataset.GetRasterBand(band)->GetMetadataItem("NETCDF_DIM_time");
  const char* units = dataset.GetMetadataItem("time#units");
  const char* calendar = dataset.GetMetadataItem("time#calendar");
  if (count == nullptr || units == nullptr) return {};
  try {
    const CfCalendar axis(units, calendar == nullptr ? "" : calendar, dataset.GetDescription());
    const std::optional<Time> start = axis.time_of(CPLAtof(count));
    return start ? iso_8601(*start, axis.has_subdaily_unit() || time_since_midnight(*start).count() != 0) : "";
  } catch (const InputError&) {
    return {};  // A raster with an unsupported time axis can still be used by its band numbers.
  }
}

}  // namespace isohyet
