#include "isohyet/io/grid/array_axes.h"

#include <gdal_priv.h>

#include <algorithm>
#include <cmath>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/io/grid/grid_placing.h"
#include "isohyet/io/table/cf_calendar.h"
#include "isohyet/io/table/words.h"
#include "isohyet/space/longitude.h"

namespace isohyet {
namespace {

struct Dimension {
  bool is_named(std::string_view names, std::string_view axis) const {
    return has_word(names, lowered(name)) ||
           (values && (lowered(values->attribute("axis")) == axis || has_word(names, lowered(values->name())) ||
                       has_word(names, values->attribute("standard_name")) || has_word(names, values->units())));
  }
  bool is_in_degrees() const {
    if (name == "rlon" || (values && values->attribute("standard_name") == "grid_longitude")) return false;
    return has_word("lon longitude nlon long", lowered(name)) || (values && values->units().starts_with("degree"));
  }

  std::string name;
  std::size_t size;
  std::optional<NetcdfVariable> values;
};

std::optional<NetcdfVariable> variable_named(GDALGroup& group, const std::string& name, const std::string& path) {
  auto array = name.empty() ? nullptr : group.OpenMDArray(name);
  return array ? std::optional(NetcdfVariable(std::move(array), path)) : std::nullopt;
}

/// The possible auxiliary coordinate variables of `rain`: those listed in its `coordinates` attribute, and those with a
/// usual name for longitude or latitude.
std::vector<NetcdfVariable> auxiliary_coordinates(GDALGroup& group, const NetcdfVariable& rain,
                                                  const std::string& path) {
  const std::string names = rain.attribute("coordinates") + " lon lat longitude latitude lons lats XLONG XLAT";
  const CPLStringList each(CSLTokenizeString2(names.c_str(), " ,", 0));
  std::vector<NetcdfVariable> found;
  for (int i = 0; i < each.size(); ++i) {
    if (std::optional<NetcdfVariable> variable = variable_named(group, each[i], path))
      found.push_back(std::move(*variable));
  }
  return found;
}

std::vector<Dimension> dimensions_of(GDALGroup& group, const NetcdfVariable& rain, const std::string& path) {
  // Take the dimensions' names from the DimensionNames attribute if there is one. NASA's IMERG lists them there,
  // because plain HDF5 does not name its dimensions.
  const CPLStringList stated(CSLTokenizeString2(rain.attribute("DimensionNames").c_str(), ",", CSLT_STRIPLEADSPACES));
  const bool is_stated = static_cast<std::size_t>(stated.size()) == rain.shape().size();
  std::vector<Dimension> dimensions;
  for (std::size_t i = 0; i < rain.shape().size(); ++i) {
    const std::string name = is_stated ? stated[static_cast<int>(i)] : rain.dimensions()[i];
    std::optional<NetcdfVariable> values = variable_named(group, name, path);
    if (!values && has_word("nlon nlat", name)) values = variable_named(group, name.substr(1), path);
    if (values && values->shape() != std::vector{rain.shape()[i]}) values.reset();
    for (NetcdfVariable& other : auxiliary_coordinates(group, rain, path)) {
      if (!values && other.dimensions() == std::vector{name} && !other.is_text()) values = std::move(other);
    }
    dimensions.push_back({name, rain.shape()[i], std::move(values)});
  }
  return dimensions;
}

struct RegularAxis {
  double first;
  double step;  ///< the spacing between the axis's coordinates, or 0 if it has only one
};

RegularAxis regular_axis(const Dimension& dimension, const Crs& crs, const std::string& path) {
  constexpr double kMostUnevenness = 0.05;
  if (!dimension.values) {
    throw InputError(
        "{} has no coordinates along {}. Resample it to a regular grid first, as with gdalwarp or cdo remapcon.", path,
        dimension.name);
  }
  std::vector<double> values = dimension.values->numbers();
  const bool in_km = has_word("km kilometer kilometers kilometre", dimension.values->units());
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (in_km && crs.known()) values[i] *= 1000 / crs.metres_per_unit();
    if (dimension.is_in_degrees() && i > 0) values[i] = wrapped_near(values[i], values[i - 1], 360);
    // Round degrees that were stored in single precision, or their rounding error would shift the cells' edges.
    if (dimension.is_in_degrees() && dimension.values->digits() < 10) values[i] = std::round(values[i] * 1e4) / 1e4;
  }
  const double step = (values.back() - values.front()) / std::max(1.0, static_cast<double>(values.size()) - 1);
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!(std::abs(values[i] - values.front() - static_cast<double>(i) * step) <= kMostUnevenness * std::abs(step)))
      throw InputError(
          "{} is not evenly spaced along {}. Resample it to a regular grid first, as with gdalwarp or cdo remapcon.",
          path, dimension.name);
  }
  return {values.front(), step};
}

void read_times(GDALGroup& group, const NetcdfVariable& time, const std::string& path, GridFile& file) {
  file.attributes["time units"] = time.units();
  file.lacks_leap_days = CfCalendar::lacks_leap_days(time.attribute("calendar"));
  file.is_climatology = !time.attribute("climatology").empty();
  const std::vector<std::optional<Time>> stamps = time.times(time.numbers());
  // Find the variable of time bounds by the `bounds` attribute, or else by its usual names, because some files lack
  // that attribute. Some also store the bounds transposed.
  std::optional<NetcdfVariable> bounds;
  for (const std::string& name : {time.attribute("bounds"), time.name() + "_bnds", time.name() + "_bounds"}) {
    if (!bounds) bounds = variable_named(group, name, path);
  }
  const bool is_swapped =
      bounds && bounds->shape().size() == 2 && time.dimensions() == std::vector{bounds->dimensions().back()};
  const std::vector<std::optional<Time>> ends = bounds ? time.times(bounds->numbers()) : decltype(stamps)();
  for (std::size_t band = 0; band < file.bands.size(); ++band) {
    file.bands[band].stamp = stamps[band];
    if (ends.size() != 2 * stamps.size()) continue;
    const std::optional<Time>& start = ends[is_swapped ? band : 2 * band];
    const std::optional<Time>& end = ends[is_swapped ? stamps.size() + band : 2 * band + 1];
    // Set the band's interval if its time bounds are valid. Round the end to the minute, because some files end an
    // interval one second before the next starts.
    if (start && end && *start < *end) file.bands[band].span = {*start, std::chrono::round<std::chrono::minutes>(*end)};
  }
}

void describe_bands(GDALGroup& group, const NetcdfVariable& rain, const Dimension* dimension, const std::string& path,
                    GridFile& file) {
  file.bands.resize(dimension != nullptr ? dimension->size : 1);
  std::vector<std::optional<NetcdfVariable>> candidates{variable_named(group, "valid_time", path),
                                                        dimension != nullptr ? dimension->values : std::nullopt,
                                                        variable_named(group, "time", path)};
  std::ranges::copy(auxiliary_coordinates(group, rain, path), std::back_inserter(candidates));
  for (const std::optional<NetcdfVariable>& time : candidates) {
    if (!time || time->units().find(" since ") == std::string::npos || time->numbers().size() != file.bands.size())
      continue;
    try {
      read_times(group, *time, path, file);
    } catch (const InputError& error) {
      file.time_axis_error = error.message();
    }
    return;
  }
}

ArrayAxes find_axes(const std::vector<Dimension>& dimensions, const std::string& path) {
  ArrayAxes axes{dimensions.size() - 1, dimensions.size() - 2};
  for (std::size_t i = 0; i < dimensions.size(); ++i) {
    if (dimensions[i].is_named("x lon longitude nlon long rlon easting projection_x_coordinate degrees_east", "x"))
      axes.x = i;
    if (dimensions[i].is_named("y lat latitude nlat rlat northing projection_y_coordinate degrees_north", "y"))
      axes.y = i;
    if (dimensions[i].name == "expver") axes.version = i;
  }
  for (std::size_t i = 0; i < dimensions.size(); ++i) {
    if (i == axes.x || i == axes.y || i == axes.version || (dimensions[i].size == 1 && axes.band)) continue;
    if (axes.band && dimensions[*axes.band].size > 1) {
      throw InputError(
          "{} has two dimensions, {} and {}, besides its rows and columns, but only one (time) can be read. Select a "
          "single index of the other, as with ncks -d or xarray.",
          path, dimensions[*axes.band].name, dimensions[i].name);
    }
    axes.band = i;
  }
  if (axes.x == axes.y || std::ranges::any_of(dimensions, [](const Dimension& one) { return one.size == 0; }))
    throw InputError("{} holds no grid. Pass a file with rain on rows and columns.", path);
  return axes;
}

Grid regular_grid_of(const Dimension& across, const Dimension& down, const Crs& crs, const std::string& path,
                     bool& is_south_first) {
  const bool is_wgs84 = across.is_in_degrees() && !crs.geographic();
  const RegularAxis x = regular_axis(across, crs, path);
  const RegularAxis y = regular_axis(down, crs, path);
  const Point cell{x.step != 0 ? x.step : std::abs(y.step), std::abs(y.step != 0 ? y.step : x.step)};
  if (!(cell.x > 0)) throw InputError("{} has only one cell, or runs from east to west. Download a larger area.", path);
  is_south_first = y.step > 0;
  const double north = y.first + (is_south_first ? y.step * static_cast<double>(down.size - 1) : 0);
  return {is_wgs84 ? Crs::wgs84() : crs, {x.first - cell.x / 2, north + cell.y / 2}, cell, across.size, down.size};
}

/// The longitude and latitude of each cell, row by row in the file's order. Empty if the file has no two-dimensional
/// longitude and latitude variables.
std::vector<Point> cell_centres(std::span<const NetcdfVariable> coordinates, const Dimension& across,
                                const Dimension& down) {
  const auto values_of = [&](std::string_view names) {
    std::vector<double> values;
    for (const NetcdfVariable& variable : coordinates) {
      const std::vector<std::string>& own = variable.dimensions();
      const bool is_named = has_word(names, lowered(variable.name())) || has_word(names, variable.units());
      if (!is_named || own.size() < 2 || !values.empty()) continue;
      const bool is_transposed = own.back() == down.name && own[own.size() - 2] == across.name;
      if (!is_transposed && (own.back() != across.name || own[own.size() - 2] != down.name)) continue;
      // Files of the WRF weather model repeat the cells' coordinates for each time, so only the first copy is used.
      const std::vector<double> all = variable.numbers();
      for (std::size_t i = 0; i < across.size * down.size; ++i)
        values.push_back(all[is_transposed ? i % across.size * down.size + i / across.size : i]);
    }
    return values;
  };
  const std::vector<double> x = values_of("lon lons longitude xlong degrees_east degree_east");
  const std::vector<double> y = values_of("lat lats latitude xlat degrees_north degree_north");
  std::vector<Point> centres;
  for (std::size_t i = 0; i < std::min(x.size(), y.size()); ++i) centres.push_back({x[i], y[i]});
  return centres;
}

}  // namespace

ArrayAxes describe_axes(GDALGroup& group, const std::shared_ptr<GDALMDArray>& array, const Crs& crs, bool has_given_crs,
                        const std::string& path, GridFile& file) {
  const NetcdfVariable rain(array, path);
  const std::vector<Dimension> dimensions = dimensions_of(group, rain, path);
  ArrayAxes axes = find_axes(dimensions, path);
  describe_bands(group, rain, axes.band ? &dimensions[*axes.band] : nullptr, path, file);

  const Dimension& across = dimensions[axes.x];
  const Dimension& down = dimensions[axes.y];
  const auto place_by_centres = [&] {
    axes.centres = cell_centres(auxiliary_coordinates(group, rain, path), across, down);
    if (axes.centres.empty()) return false;
    axes.is_south_first = false;
    file.grid = {.columns = across.size, .rows = down.size};
    return true;
  };
  try {
    file.grid = regular_grid_of(across, down, crs, path, axes.is_south_first);
  } catch (const InputError&) {
    if (!place_by_centres()) throw;
    return axes;
  }
  if (file.grid.crs.on_earth() || has_given_crs || matches_known_product_grid(file.grid) || place_by_centres())
    return axes;
  if (across.name == "rlon" || !rain.attribute("grid_mapping").empty()) {
    throw InputError("{} is in a projection that it does not state in full. Give it with {}.", path,
                     setting("grid-crs"));
  }
  return axes;
}

}  // namespace isohyet
