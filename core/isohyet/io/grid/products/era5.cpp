#include "isohyet/io/grid/product.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/records/spacing.h"

namespace isohyet {
namespace {

constexpr int kEra5Hour = 3600;
constexpr int kEra5Day = 24 * kEra5Hour;

/// Infers what interval each timestamp of an ERA5 file stands for. ECMWF's hourly data, daily statistics and monthly
/// means all come as the variable `tp` in metres with no time bounds, so they must be told apart by other clues.
struct Era5File {
  TimeConvention operator()(std::span<const Time> stamps, std::optional<StepLength> spacing) const {
    const auto is_first_of_month = [](Time stamp) { return iso_8601(stamp, false).ends_with("-01"); };
    const bool is_sparse = spacing && spacing->mean_seconds() >= 28 * kEra5Day;
    if (step_type.starts_with("avg") ||
        (step_type.empty() && is_sparse && std::ranges::all_of(stamps, is_first_of_month)))
      return monthly_means();
    if (spacing && spacing->mean_seconds() < kEra5Day) return hours(*spacing);
    const bool at_midnight = time_since_midnight(stamps.front()).count() == 0;
    return at_midnight && !is_sparse ? days() : single_hours();
  }

  TimeConvention monthly_means() const {
    TimeConvention times{Stamps::kStart, StepLength{.months = 1}, kEra5Day};
    if (step_type.empty()) {
      times.guess_warning = Message(
          "The grid is assumed to hold ERA5's monthly means, which give the average rain per day. If it holds monthly "
          "sums, {}.",
          pass("grid-unit", "m"));
    }
    return times;
  }

  TimeConvention hours(StepLength spacing) const {
    TimeConvention times{Stamps::kEnd, spacing};
    if (spacing.seconds > kEra5Hour) times.value_seconds = kEra5Hour;
    if (!is_certain) {
      times.guess_warning = Message(
          "The grid is assumed to be ERA5 from its variable and unit alone, so its times are read as the ends of "
          "hours. If they mark the starts, {}.",
          pass("grid-stamps", "start"));
    }
    return times;
  }

  TimeConvention single_hours() const {
    TimeConvention times{Stamps::kEnd, StepLength{.seconds = kEra5Hour}};
    times.guess_warning = Message(
        "Each of ERA5's maps is the rain of one hour, so the other hours are missing. Download every "
        "hour, or the daily sums. If these are longer sums, {}.",
        pass("grid-interval"));
    return times;
  }

  TimeConvention days() const {
    const bool is_statistic = name_matches(name, "daily") || counts_days;
    if (!is_statistic && !is_land && !user_has_said) {
      throw InputError(
          "{} has ERA5's rain at midnight only, which may be daily sums or one hour of each day. For daily sums that "
          "are dated by their start, {}. For hours, {}.",
          name, pass("grid-stamps", "start"), pass("grid-interval", "1h"));
    }
    TimeConvention times{is_statistic ? Stamps::kStart : Stamps::kEnd, kOneDay};
    if (is_statistic && name_matches(name, "mean")) {
      times.value_seconds = kEra5Hour;
    } else if (is_statistic && !name_matches(name, "sum")) {
      times.guess_warning = Message(
          "The grid is assumed to hold ERA5's daily sums, which are dated by their start. If it holds daily means, {}.",
          pass("grid-unit", "m/h"));
    } else if (!is_statistic && !name_matches(name, "land")) {
      times.guess_warning = Message(
          "The grid is assumed to be ERA5-Land, whose value at midnight is the rain of the day before. If it holds "
          "sums that are dated by their start, {}.",
          pass("grid-stamps", "start"));
    }
    return times;
  }

  std::string name;
  /// ERA5's attribute GRIB_stepType: "accum" for hourly data, and "avgad" for monthly means.
  std::string step_type;
  bool is_certain;
  bool is_land;
  /// Whether the time axis is in days, as it is in ECMWF's daily statistics but not in its hourly data.
  bool counts_days;
  bool user_has_said;
};

}  // namespace

std::optional<Product> identify_era5(const GridEvidence& evidence) {
  const GridFile& file = evidence.files.first();
  if (lowered(file.variable) != "tp" || (file.unit != "m" && file.unit != "[m]")) return {};
  const auto names_ecmwf = [](const auto& attribute) {
    return name_matches(lowered(attribute.second.substr(0, 2000)), "ecmf|ecmwf|era5");
  };
  const bool is_certain = name_matches(evidence.name, "era5") || file.attributes.contains("GRIB_stepType") ||
                          std::ranges::any_of(file.attributes, names_ecmwf);
  // Recognise ERA5-Land by its file name or its 0.1-degree cells. ERA5 itself has 0.25-degree cells.
  const bool is_land = name_matches(evidence.name, "era5.?land") || std::abs(file.grid.cell.x - 0.1) < 0.01;
  Product product{.name = "ERA5", .may_accumulate_from_midnight = true, .usually_accumulates_from_midnight = is_land};
  product.times_of = Era5File{evidence.name,
                              file.attribute("GRIB_stepType"),
                              is_certain,
                              is_land,
                              file.attribute("time units").starts_with("days"),
                              evidence.source.step || evidence.source.stamps != Stamps::kAuto};
  return product;
}

}  // namespace isohyet
