#include "isohyet/io/grid/products.h"

#include <cmath>
#include <regex>

#include "isohyet/base/text.h"
#include "isohyet/io/grid/name_dates.h"

namespace isohyet {
namespace {

constexpr std::int64_t kHourSeconds = 3600;

std::string bare_name(const std::string& name) {
  constexpr std::size_t kLongestName = 300;
  return lowered(name.substr(name.find_last_of("/\\") + 1, kLongestName));
}

bool mentions(const std::string& text, const char* part) { return text.find(part) != std::string::npos; }

/// "_01H_", "_15M_", ".24h", ".3hr", ".1day", ".30min".
std::optional<StepLength> duration_in_name(const std::string& name) {
  static const std::regex form(R"([._](\d{1,3})(m|min|h|hr|day)(?=[._]|$))");
  std::smatch parts;
  if (!std::regex_search(name, parts, form) || std::stoi(parts.str(1)) == 0) return {};
  const char unit = parts.str(2).front();
  return StepLength{.seconds = std::stoi(parts.str(1)) * (unit == 'm' ? 60 : (unit == 'h' ? 1 : 24) * kHourSeconds)};
}

/// The GeoTIFFs come as sums and as rates, scaled in several ways.
Product imerg(const std::string& name) {
  if (!mentions(name, ".tif")) return {.name = "IMERG"};
  const bool is_monthly = name.starts_with("3b-mo");
  const bool is_sum = duration_in_name(name) || mentions(name, "accum");
  return {.name = "IMERG", .unit = "tenths", .needs_unit = is_monthly || !is_sum, .no_data = 29999};
}

Product era5(const std::string& name, const GridFile& file) {
  // ERA5 itself comes in cells of a quarter of a degree, and ERA5-Land in tenths.
  const bool is_plain = std::abs(file.grid.cell.x - 0.25) < 0.01 && !mentions(name, "land");
  return {.name = "ERA5", .stamps_end = true, .is_era5 = true, .may_be_era5_land = !is_plain};
}

/// Whether the coordinate is a whole number of kilometres from that edge.
bool is_on_lattice(double coordinate_km, double edge_km) {
  return std::abs(std::remainder(coordinate_km - edge_km, 1.0)) < 0.002 && std::abs(coordinate_km - edge_km) < 1300;
}

/// RADOLAN's files state no CRS, but its cells lie on one lattice. Some give each cell's lower left corner.
bool place_radolan(Grid& grid, const Crs& given) {
  constexpr Point kCornerKm{-523.4622, -4658.645};
  const double km = 1 / grid.cell.x;
  if (std::abs(km - 1) > 1e-4 && std::abs(km - 0.001) > 1e-7) return false;
  for (const double shift : {0.0, 0.5}) {
    const Point top_left{grid.top_left.x * km + shift, grid.top_left.y * km + shift};
    if (!is_on_lattice(top_left.x, kCornerKm.x) || !is_on_lattice(top_left.y, kCornerKm.y)) continue;
    grid.crs = given.known() ? given : Crs::parse("+proj=stere +lat_0=90 +lat_ts=60 +lon_0=10 +R=6370040 +units=m");
    const double per_km = 1000 / grid.crs.metres_per_unit();
    grid.top_left = {top_left.x * per_km, top_left.y * per_km};
    grid.cell = {per_km, per_km};
    return true;
  }
  return false;
}

}  // namespace

Product recognise_product(const std::string& path, const GridFile& file) {
  const std::string name = bare_name(path);
  if (name.starts_with("3b-") && mentions(name, "imerg")) return imerg(name);
  if (lowered(file.variable) == "tp" && (file.unit == "m" || file.unit == "[m]")) return era5(name, file);
  if (name.starts_with("mrms") || mentions(file.variable, "QPE")) {
    return {.name = "MRMS", .stamps_end = true, .step = duration_in_name(name + "_" + lowered(file.variable))};
  }
  if (name.starts_with("st4")) return {.name = "Stage IV", .stamps_end = true, .step = duration_in_name(name)};
  if ((name.starts_with("rw") || name.starts_with("sf")) && mentions(name, ".asc") && date_in_name(name)) {
    const StepLength step{.seconds = (name.front() == 'r' ? 1 : 24) * kHourSeconds};
    return {.name = "RADOLAN", .unit = "tenths", .stamps_end = true, .step = step};
  }
  if (name.starts_with("prism_ppt")) return {.name = "PRISM, whose days end at 12 UTC on their date", .unit = "mm"};
  return {};
}

std::optional<TimeSpan> span_in_name(const std::string& path) {
  static const std::regex form(R"(3imerg\.(\d{8})-s(\d{6})-e(\d{6}))");
  const std::string name = bare_name(path);
  std::smatch parts;
  if (!name.starts_with("3b-") || !std::regex_search(name, parts, form)) return {};
  const std::optional<NameDate> start = date_in_name(parts.str(1) + parts.str(2));
  const std::optional<NameDate> last_second = date_in_name(parts.str(1) + parts.str(3));
  if (!start || !last_second) return {};
  if (name.starts_with("3b-mo")) return TimeSpan{start->time, StepLength{.months = 1}.after(start->time)};
  // A sum of several half hours is named after the last of them.
  const Time end = last_second->time + std::chrono::seconds(1);
  const std::optional<StepLength> length = duration_in_name(name);
  return TimeSpan{length ? end - std::chrono::seconds(length->seconds) : start->time, end};
}

Grid placed_grid(Grid grid, const Crs& given, std::string& note) {
  if (!grid.crs.on_earth() && place_radolan(grid, given)) {
    note = "It lies on RADOLAN's lattice, and is placed as that is.";
  } else if (given.known()) {
    grid.crs = given;
  } else if (!grid.crs.on_earth()) {
    constexpr double kCoarsestDegrees = 5;
    // A world map's edge cells may be centred on the poles.
    const Box box = grid.bounds();
    const bool fits = box.x_min >= -185 && box.x_max <= 365 && box.y_min >= -93 && box.y_max <= 93;
    grid.crs = fits && grid.cell.x <= kCoarsestDegrees ? Crs::wgs84() : Crs();
    note = "It states no CRS, and is taken to be in longitude and latitude.";
  }
  return grid;
}

}  // namespace isohyet
