#include "isohyet/io/raster/netcdf_time.h"

#include <gdal_priv.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <regex>

#include "isohyet/base/text.h"

namespace isohyet {
namespace {

struct Unit {
  const char* name;
  std::int64_t seconds;
};
constexpr std::array<Unit, 4> kUnits{{{"days", 86'400}, {"hours", 3'600}, {"minutes", 60}, {"seconds", 1}}};

std::optional<CfTime> parse_units(const std::string& units) {
  static const std::regex form(
      R"((\w+) since (\d{4})-(\d\d?)-(\d\d?)(?:[ T](\d\d?):(\d\d?)(?::(\d\d?)(?:\.0+)?)?)?Z?)");
  std::smatch parts;
  if (units.size() > 64 || !std::regex_match(units, parts, form)) return std::nullopt;
  const auto unit = std::ranges::find_if(kUnits, [&](const Unit& known) { return parts.str(1) == known.name; });
  if (unit == kUnits.end()) return std::nullopt;
  const auto number = [&](std::size_t part) { return parts[part].matched ? std::stoi(parts.str(part)) : 0; };
  return CfTime{
      make_time(number(2), number(3), number(4)) + std::chrono::seconds(3'600 * number(5) + 60 * number(6) + number(7)),
      unit->seconds};
}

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
  const std::optional<CfTime> time = parse_units(units);
  if (!time) return {};
  // Only Gregorian dates are decoded. Climate models use other calendars, and CF's "standard" calendar is Julian before
  // October 1582.
  const std::string kind = calendar == nullptr ? "standard" : lowered(calendar);
  const bool is_mixed = kind == "standard" || kind == "gregorian";
  if (kind != "proleptic_gregorian" && !(is_mixed && year_of(time->origin) > 1582)) return {};
  const double offset_s = CPLAtof(count) * static_cast<double>(time->unit_s);
  if (!(std::abs(offset_s) < 1e11)) return {};
  const Time start = time->origin + std::chrono::seconds(std::llround(offset_s));
  return iso_8601(start, time->unit_s < kUnits[0].seconds || start != std::chrono::floor<std::chrono::days>(start));
}

}  // namespace isohyet
