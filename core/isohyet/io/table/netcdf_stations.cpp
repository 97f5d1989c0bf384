#include "isohyet/io/table/netcdf_stations.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "isohyet/base/matrix.h"
#include "isohyet/base/text.h"
#include "isohyet/io/table/heading_words.h"
#include "isohyet/io/table/netcdf_variables.h"
#include "isohyet/io/table/rewritten_table.h"
#include "isohyet/io/table/units.h"

namespace isohyet {
namespace {

bool has_time_units(const NetcdfVariable& variable) { return variable.units().find(" since ") != std::string::npos; }

/// Whether the NetCDF variable `part` has at least one dimension, and all its dimensions are also dimensions of
/// `whole`.
bool has_dimensions_within(const NetcdfVariable& part, const NetcdfVariable& whole) {
  return !part.dimensions().empty() && std::ranges::all_of(part.dimensions(), [&](const std::string& dimension) {
    return std::ranges::count(whole.dimensions(), dimension) > 0;
  });
}

const NetcdfVariable* time_of(const NetcdfVariables& file, const NetcdfVariable& series) {
  const auto fits = [&](const NetcdfVariable& other) {
    return has_time_units(other) && has_dimensions_within(other, series);
  };
  const NetcdfVariable* named = file.find([&](const NetcdfVariable& other) {
    return fits(other) && (other.name() == "time" || other.attribute("standard_name") == "time");
  });
  return named != nullptr ? named : file.find(fits);
}

const NetcdfVariable& find_rain_variable(const NetcdfVariables& file, const std::string& path,
                                         const std::string& wanted) {
  std::vector<std::string> series;
  std::vector<const NetcdfVariable*> rain;
  for (const NetcdfVariable& variable : file.all()) {
    if (variable.is_text() || has_time_units(variable) || variable.shape().size() > 2 ||
        time_of(file, variable) == nullptr)
      continue;
    series.push_back(variable.name());
    const std::optional<Role> role = role_of_heading(variable.name());
    const bool described = !role && role_of_heading(formatted("{} {}", variable.attribute("standard_name"),
                                                              variable.attribute("long_name"))) == Role::kRain;
    const bool standard = role != Role::kQualifier &&
                          has_word("precipitation_amount precipitation_flux lwe_precipitation_rate rainfall_rate",
                                   variable.attribute("standard_name"));
    if (wanted.empty() ? role == Role::kRain || described || standard : variable.name() == wanted)
      rain.push_back(&variable);
  }
  if (rain.size() == 1) return *rain.front();
  if (series.empty())
    throw StrayTable("{} holds no series of stations. A gridded NetCDF file cannot be used as a rain table.", path);
  throw InputError("{} has the time series {}. Choose the one that holds the rain with {}.", path, listed(series, 20),
                   setting("value-field"));
}

/// The ids and coordinates of the stations in a NetCDF file.
struct NetcdfStations {
  std::vector<std::string> ids;
  std::vector<std::string> headings;  ///< the names of the coordinates that the file has, such as "longitude"
  std::vector<std::vector<std::string>> coordinates;
};

std::optional<Role> role_of_variable(const NetcdfVariable& variable) {
  const std::string standard = variable.attribute("standard_name");
  if (variable.units() == "degrees_east") return Role::kLongitude;
  if (variable.units() == "degrees_north") return Role::kLatitude;
  if (standard.starts_with("projection_")) return standard.starts_with("projection_x") ? Role::kX : Role::kY;
  return role_of_heading(variable.name());
}

/// Reads the ids and coordinates of the `count` stations along `dimension`, which is empty if the file has only one
/// station.
NetcdfStations read_station_list(const NetcdfVariables& file, const std::string& dimension, std::size_t count,
                                 const std::string& stem) {
  const auto of_stations = [&](const NetcdfVariable& variable) {
    const std::vector<std::size_t>& shape = variable.shape();
    return dimension.empty() ? shape.empty() || shape == std::vector<std::size_t>{1}
                             : variable.dimensions() == std::vector{dimension};
  };
  const auto with_role = [&](Role role) {
    return file.find(
        [&](const NetcdfVariable& variable) { return of_stations(variable) && role_of_variable(variable) == role; });
  };
  const NetcdfVariable* id = file.find([&](const NetcdfVariable& variable) {
    return of_stations(variable) && variable.attribute("cf_role") == "timeseries_id";
  });
  for (const Role role : {Role::kId, Role::kName}) id = id != nullptr ? id : with_role(role);
  if (id == nullptr)
    id = file.find(
        [&](const NetcdfVariable& variable) { return variable.name() == dimension && of_stations(variable); });
  NetcdfStations stations{id != nullptr ? id->texts() : std::vector<std::string>()};
  for (std::size_t i = stations.ids.size(); i < count; ++i)
    stations.ids.push_back(count == 1 ? stem : formatted("{}", i + 1));
  constexpr std::array<std::pair<Role, const char*>, 5> kHeadings{{{Role::kLongitude, "longitude"},
                                                                   {Role::kLatitude, "latitude"},
                                                                   {Role::kX, "x"},
                                                                   {Role::kY, "y"},
                                                                   {Role::kElevation, "elevation"}}};
  for (const auto& [role, heading] : kHeadings) {
    const NetcdfVariable* variable = with_role(role);
    if (variable == nullptr) continue;
    stations.headings.emplace_back(is_feet(variable->units()) ? formatted("{} (ft)", heading) : heading);
    std::vector<std::string>& cells = stations.coordinates.emplace_back();
    for (const double value : variable->numbers())
      cells.push_back(is_missing(value) ? "" : significant(value, variable->digits()));
  }
  return stations;
}

/// The station index of each value in a CF ragged array, or an empty list if the array is not ragged. Also sets
/// `dimension` and `count` to the name and length of the station dimension.
std::vector<std::size_t> ragged_stations(const NetcdfVariables& file, const NetcdfVariable& rain,
                                         std::string& dimension, std::size_t& count) {
  std::vector<std::size_t> stations;
  const std::size_t values = rain.shape().front();
  for (const NetcdfVariable& variable : file.all()) {
    if (variable.shape().size() != 1 || !stations.empty()) continue;
    if (variable.attribute("sample_dimension") == rain.dimensions().front()) {
      dimension = variable.dimensions().front();
      for (const double length : variable.numbers()) {
        for (double i = 0; i < length && stations.size() < values; ++i) stations.push_back(count);
        ++count;
      }
    } else if (!variable.attribute("instance_dimension").empty() && variable.dimensions() == rain.dimensions()) {
      dimension = variable.attribute("instance_dimension");
      const NetcdfVariable* any =
          file.find([&](const NetcdfVariable& other) { return other.dimensions() == std::vector{dimension}; });
      count = any != nullptr ? any->shape().front() : 0;
      for (const double index : variable.numbers())
        stations.push_back(index >= 0 && index < static_cast<double>(count) ? static_cast<std::size_t>(index)
                                                                            : kNoColumn);
    }
  }
  return stations;
}

/// Rewrites a CF rate unit in the form that parse_depth_unit accepts: "mm h-1" becomes "mm/h".
std::string rate_unit_with_slash(const std::string& units) {
  const std::size_t space = units.rfind(' ');
  if (space == std::string::npos || !units.ends_with("-1")) return units;
  const std::string period = units.substr(space + 1);
  return formatted("{}/{}", units.substr(0, space), period.substr(0, period.find_first_of("^*-")));
}

/// The values of a NetCDF rain variable and their times, formatted as table cells. Rates are converted to depths where
/// the length of the step is known.
class NetcdfReadings {
 public:
  NetcdfReadings(const NetcdfVariables& file, const NetcdfVariable& rain, const NetcdfVariable& time)
      : values_(rain.numbers()),
        digits_(rain.digits()),
        starts_(time.times(time.numbers())),
        unit_(rate_unit_with_slash(rain.units())) {
    const NetcdfVariable* bounds =
        file.find([&](const NetcdfVariable& other) { return other.name() == time.attribute("bounds"); });
    const auto edges = bounds != nullptr ? time.times(bounds->numbers()) : std::vector<std::optional<Time>>();
    seconds_.assign(starts_.size(), usual_seconds());
    for (std::size_t i = 0; edges.size() == 2 * starts_.size() && i < starts_.size(); ++i) {
      const std::optional<Time> first = edges[2 * i];
      const std::optional<Time> second = edges[2 * i + 1];
      if (!first || !second) continue;
      starts_[i] = std::min(*first, *second);
      seconds_[i] = std::abs(static_cast<double>((*second - *first).count()));
    }
    with_clock_ = std::ranges::any_of(
        starts_, [](std::optional<Time> start) { return start && start->time_since_epoch().count() % 86'400 != 0; });
    const std::optional<DepthUnit> unit = parse_depth_unit(unit_);
    // Months differ in length, so a rain rate at monthly or longer steps is converted to a depth only if the NetCDF
    // file gives each step's start and end (time bounds).
    if (unit && unit->per_seconds > 0 && (!edges.empty() || (usual_seconds() > 0 && usual_seconds() < 27 * 86'400))) {
      per_seconds_ = unit->per_seconds;
      unit_.resize(unit_.rfind('/'));
    }
  }

  const std::string& unit() const { return unit_; }
  std::size_t times() const { return starts_.size(); }
  std::size_t size() const { return values_.size(); }
  /// The start of time step number `time` in ISO 8601, or an empty string if that time is missing.
  std::string date(std::size_t time) const {
    const std::optional<Time> start = starts_[time];
    return start ? iso_8601(*start, with_clock_) : "";
  }
  std::string cell(std::size_t index, std::size_t time) const {
    const double value = values_[index] * (per_seconds_ > 0 ? seconds_[time] / per_seconds_ : 1);
    return is_missing(value) ? "" : value == 0 ? "0" : significant(value, digits_);
  }

 private:
  double usual_seconds() const {
    std::vector<double> gaps;
    for (std::size_t i = 1; i < starts_.size(); ++i) {
      const std::optional<Time> from = starts_[i - 1];
      const std::optional<Time> to = starts_[i];
      if (from && to && *to > *from) gaps.push_back(static_cast<double>((*to - *from).count()));
    }
    std::ranges::sort(gaps);
    return gaps.empty() ? 0 : gaps[(gaps.size() - 1) / 2];
  }

  std::vector<double> values_;
  int digits_;
  std::vector<std::optional<Time>> starts_;
  std::vector<double> seconds_;
  std::string unit_;
  double per_seconds_ = 0;
  bool with_clock_ = false;
};

std::string with_unit(const std::string& name, const std::string& unit) {
  return unit.empty() ? name : formatted("{} ({})", name, unit);
}

void write_station_columns(RewrittenTable& table, const NetcdfStations& stations, const NetcdfReadings& readings,
                           bool time_first, Progress& progress) {
  const auto add_row = [&table](const std::string& label, const std::vector<std::string>& cells) {
    table.cell(label);
    for (const std::string& cell : cells) table.cell(cell);
    table.end_row();
  };
  const std::size_t count = stations.ids.size();
  add_row("date", stations.ids);
  if (!readings.unit().empty()) add_row("unit", std::vector(count, readings.unit()));
  for (std::size_t i = 0; i < stations.headings.size(); ++i) add_row(stations.headings[i], stations.coordinates[i]);
  std::vector<std::string> cells(count);
  for (std::size_t time = 0; time < readings.times(); ++time) {
    for (std::size_t i = 0; i < count; ++i)
      cells[i] = readings.cell(time_first ? time * count + i : i * readings.times() + time, time);
    if (!readings.date(time).empty()) add_row(readings.date(time), cells);
    if (time % 1024 == 0) progress.advance(0);
  }
}

void write_reading_rows(RewrittenTable& table, const NetcdfStations& stations, const NetcdfReadings& readings,
                        const std::vector<std::size_t>& station_of, Progress& progress) {
  table.cell("station").cell("date").cell(with_unit("rain", readings.unit()));
  for (const std::string& heading : stations.headings) table.cell(heading);
  table.end_row();
  for (std::size_t i = 0; i < std::min(station_of.size(), readings.times()); ++i) {
    if (i % 65'536 == 0) progress.advance(0);
    if (station_of[i] == kNoColumn || readings.date(i).empty()) continue;
    table.cell(stations.ids[station_of[i]]).cell(readings.date(i)).cell(readings.cell(i, i));
    for (const std::vector<std::string>& coordinate : stations.coordinates) table.cell(coordinate[station_of[i]]);
    table.end_row();
  }
}

}  // namespace

Table read_netcdf_stations(const std::string& path, const std::string& variable, Progress& progress) {
  const NetcdfVariables file(path);
  const NetcdfVariable& rain = find_rain_variable(file, path, variable);
  const NetcdfVariable& time = *time_of(file, rain);
  const NetcdfReadings readings(file, rain, time);
  std::string dimension;
  std::size_t count = 0;
  std::vector<std::size_t> station_of;
  const bool time_first = rain.dimensions().front() == time.dimensions().back();
  if (rain.shape().size() == 1) {
    station_of = ragged_stations(file, rain, dimension, count);
    count = dimension.empty() ? 1 : count;
  } else {
    dimension = rain.dimensions()[time_first ? 1 : 0];
    count = rain.shape()[time_first ? 1 : 0];
    if (time.shape().size() == 2 && time.dimensions() != rain.dimensions())
      throw InputError("{}: {} and its times have their dimensions in different orders.", path, rain.name());
    for (std::size_t i = 0; time.shape().size() == 2 && i < readings.size(); ++i)
      station_of.push_back(i / rain.shape()[1]);
  }
  const NetcdfStations stations = read_station_list(file, dimension, count, to_utf8(path_from_utf8(path).stem()));
  RewrittenTable table({.name = path, .origin = Table::Origin::kNetcdf}, formatted("NetCDF, variable {}", rain.name()));
  if (station_of.empty() && readings.size() == count * readings.times()) {
    write_station_columns(table, stations, readings, time_first, progress);
  } else {
    write_reading_rows(table, stations, readings, station_of, progress);
  }
  return table.finish();
}

}  // namespace isohyet
