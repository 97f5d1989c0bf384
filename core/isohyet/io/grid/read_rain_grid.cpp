#include "isohyet/io/grid/read_rain_grid.h"

#include <algorithm>
#include <cmath>
#include <regex>

#include "isohyet/base/held_messages.h"
#include "isohyet/base/text.h"
#include "isohyet/io/files/gdal_dataset.h"
#include "isohyet/io/grid/grid_placing.h"
#include "isohyet/io/grid/grid_unit.h"
#include "isohyet/io/grid/plausible_rain.h"
#include "isohyet/io/grid/running_totals.h"
#include "isohyet/io/table/words.h"
#include "isohyet/records/spacing.h"

namespace isohyet {
namespace {

struct FieldUnit {
  DepthUnit depth;
  std::string description;
  Message basis;
  bool is_guessed = false;
};

FieldUnit unit_of(const GridSource& source, const GridFiles& files, const Product& product) {
  const std::string choices = "mm, tenths, cm, m, inch, or a rate such as mm/h or kg/m2/s";
  if (!source.unit.empty()) {
    if (const std::optional<DepthUnit> unit = parse_grid_unit(source.unit))
      return {*unit, source.unit, Message("by {}", setting("grid-unit"))};
    throw InputError("{} is \"{}\". It must be {}.", setting("grid-unit"), source.unit, choices);
  }
  if (product.needs_unit) {
    throw InputError(
        "The GeoTIFFs of {} come in several units, and the name of {} does not show which one it uses. {}, such as "
        "tenths or tenths/h.",
        product.name, files.name(0), pass("grid-unit"));
  }
  const std::string& stated = files.first().unit.empty() ? product.unit : files.first().unit;
  if (stated.empty()) return {DepthUnit(), "mm", "as no unit is stated", true};
  if (const std::optional<DepthUnit> unit = parse_grid_unit(stated))
    return {*unit, unit->per_seconds > 0 ? stated : std::string(unit->name),
            files.first().unit.empty() ? "as is the convention for this product" : "as the file states"};
  throw InputError(
      "{} is in \"{}\", which is not a unit of rain. Pass a grid of rain, name the rain variable with {}, or give its "
      "unit with {}: {}.",
      files.name(0), stated, setting("grid-variable"), setting("grid-unit"), choices);
}

/// Reads a rain grid's maps (fields) as depths in mm per step. It keeps the grid's files alive.
struct FieldReader {
  /// The duration in seconds that the stored values of map number `field` cover, for converting a mean rate to a depth.
  /// For a running total or running mean, this is all the time since the accumulation began.
  double accumulation_seconds(std::size_t field) const {
    std::size_t first = field;
    while (fields[first].includes_previous) --first;
    const TimeSpan count{fields[first].span.start, fields[field].span.end};
    const auto absent = files->first().lacks_leap_days ? time_on_leap_days(count) : std::chrono::seconds(0);
    return static_cast<double>((count.length() - absent).count());
  }

  void read_as_stored(std::size_t field, const Window& window, std::span<float> cells) const {
    constexpr float kRoundingMm = 0.01F;
    // A larger depth is read as no data, since it exceeds the world record for a year's rain.
    constexpr float kMostMm = 30'000;
    files->read(fields[field].file, fields[field].band, window, cells);
    const double factor =
        unit.multiplier / unit.divisor * (unit.per_seconds > 0 ? accumulation_seconds(field) / unit.per_seconds : 1);
    const auto code = static_cast<float>(no_data);
    for (float& cell : cells) {
      const auto mm = static_cast<float>(factor * cell);
      // Reject values that are clearly negative, impossibly large or the product's no-data code. Some files use such
      // codes without declaring them, as MRMS radar does with -3.
      const bool is_rain = cell > -0.5F && mm > -kRoundingMm && mm < kMostMm && cell != code;
      cell = is_rain ? std::max(mm, 0.0F) : std::numeric_limits<float>::quiet_NaN();
    }
  }

  void operator()(std::size_t field, const Window& window, std::span<float> cells) const {
    constexpr float kLeastResetMm = 0.02F;
    std::vector<float> before(fields[field].includes_previous ? cells.size() : 0);
    if (!before.empty()) read_as_stored(field - 1, window, before);
    read_as_stored(field, window, cells);
    if (fields[field].is_leap_day) {
      // An inserted 29 February is dry; multiplying by 0 leaves NaN (no data) as NaN.
      for (float& cell : cells) cell *= 0;
      return;
    }
    for (std::size_t i = 0; i < before.size(); ++i) {
      const float rise = cells[i] - before[i];
      if (!(may_restart && rise < -kLeastResetMm)) cells[i] = rise < 0 ? 0 : rise;
    }
  }

  std::shared_ptr<GridFiles> files;
  std::vector<GridField> fields;
  DepthUnit unit;
  double no_data;
  bool may_restart = false;
};

RainGrid grid_of(const Grid& grid, const FieldReader& reader, bool dated) {
  RainGrid result{grid, reader.fields.size(), {}, reader};
  for (std::size_t i = 0; dated && i < result.fields; ++i) result.spans.push_back(reader.fields[i].span);
  return result;
}

std::string describe_cells(const Grid& grid) {
  const std::string size = grid.crs.geographic() ? formatted("{} degrees", significant(grid.cell.y, 3))
                                                 : formatted("{} m", significant(grid.cell_size_m(), 4));
  return formatted("{} x {} cells of {} in {}", grid.columns, grid.rows, size, grid.crs.name());
}

/// Corrects `unit` by the CF attribute cell_methods. A file that was aggregated over time often keeps the unit of its
/// source data, such as mm/day for monthly sums. Throws InputError if the values cannot be converted to depths.
void follow_cell_methods(const GridFile& file, StepLength step, FieldUnit& unit, Progress& progress) {
  const std::string method = file.time_method();
  if (has_word("maximum minimum median mode range standard_deviation variance", method)) {
    throw InputError(
        "The grid's cell_methods say that it holds the {} over time, which is not a depth of rain. Download sums or "
        "means or, to read it anyway, {}.",
        method, pass("grid-unit"));
  }
  const int per_seconds = unit.depth.per_seconds;
  if (method == "sum" && per_seconds >= 3600 && step.mean_seconds() > per_seconds) {
    unit.depth.per_seconds = 0;
    progress.warn(
        "The grid is in {}, but its cell_methods say that it holds sums, so each is taken as the depth of its "
        "step. If they are rates, {}.",
        unit.description, pass("grid-unit", unit.description));
  }
  if (method != "mean" || per_seconds > 0) return;
  static const std::regex form(R"(interval: *(\d{1,4}) *(d|h|min|s))");
  const std::string methods = lowered(file.attribute("cell_methods").substr(0, 300));
  if (std::smatch parts; std::regex_search(methods, parts, form)) {
    const char letter = parts.str(2).front();
    unit.depth.per_seconds =
        std::stoi(parts.str(1)) * (letter == 'd' ? 86'400 : (letter == 'h' ? 3600 : (letter == 'm' ? 60 : 1)));
  } else if (is_shorter(kOneDay, step)) {
    throw InputError(
        "The grid's cell_methods say that it holds means, but its unit, {}, does not name their period. {} for daily "
        "means, or {} if they are totals.",
        unit.description, pass("grid-unit", unit.description + "/day"), setting("grid-unit", unit.description));
  }
}

/// Decides whether a rain grid's values are rates, depths or running totals, and sets up `reader` to match. Returns the
/// decision and its reason, for the log.
Message resolve_value_kind(FieldReader& reader, GridFields& dates, FieldUnit& unit, const Grid& grid,
                           const GridSource& source, const Product& product, Progress& progress) {
  const GridFile& file = reader.files->first();
  const bool is_unit_open = source.unit.empty();
  if (is_unit_open && dates.value_seconds == 0)
    follow_cell_methods(file, grid_of(grid, reader, true).step(), unit, progress);
  reader.unit = unit.depth;
  if (unit.depth.per_seconds > 0) return "mean rates, by their unit";
  const RainGrid plain = grid_of(grid, reader, true);
  const Accumulation totals = mark_running_totals(dates, plain, source, file, product, progress);
  reader.fields = dates.fields;
  reader.may_restart = totals.may_restart;
  if (totals.is_running_total || !is_unit_open || dates.value_seconds == 0) return totals.basis;
  reader.unit.per_seconds = dates.value_seconds;
  const std::string each = StepLength{.seconds = dates.value_seconds}.describe();
  if (is_shorter(plain.step(), kOneDay)) {
    progress.warn(
        "The grid holds the rain of only {} out of every {}, so each value is scaled up to the whole step. Download "
        "every step, or if these are sums, {}.",
        each, plain.step().describe(), pass("grid-unit", file.unit));
  }
  return Message(
      "each value is the rain of {}, as is the convention for this product, and is scaled up to the whole step", each);
}

}  // namespace

RainGrid read_rain_grid(const GridSource& source, Progress& progress) {
  register_gdal_drivers();
  const auto files = std::make_shared<GridFiles>(list_grid_files(source.path, source.variable), source.crs.known());
  const GridFile& first = files->first();
  const Product product = identify_product(*files, source);
  FieldUnit unit = unit_of(source, *files, product);
  if (source.readings == ReadingKind::kCumulative && unit.depth.per_seconds > 0) {
    throw InputError(
        "The grid is in {}, and a rate cannot be a running total. Pass the unit of its totals with {}, or leave out "
        "{}.",
        unit.description, setting("grid-unit"), setting("grid-readings"));
  }
  std::string placing;
  const Grid grid = georeferenced_grid(first.grid, source.crs, placing);
  if (!grid.crs.known()) throw InputError("{} states no CRS. Give it with {}.", files->name(0), setting("grid-crs"));
  HeldMessages doubts(progress);
  GridFields dates = date_fields(*files, source, product, doubts);

  FieldReader reader{files, dates.fields, unit.depth, product.no_data};
  Message timing = Message("{} with no dates", counted(dates.fields.size(), "field"));
  if (dates.dated) {
    const StepLength step = grid_of(grid, reader, true).step();
    const Message kind = resolve_value_kind(reader, dates, unit, grid, source, product, doubts);
    timing = Message("{} of {}, {}, from {}; {}", counted(reader.fields.size(), "step"), step.describe(), dates.basis,
                     describe({reader.fields.front().span.start, reader.fields.back().span.end}), kind);
  } else {
    // A grid with no dates may hold rates. They are converted to depths over the step that the user gave, or else over
    // the gauge record's step. With neither, the rate's own time unit is used, and only the spatial pattern is
    // meaningful.
    const StepLength step =
        source.step.value_or(source.step_of_record.value_or(StepLength{.seconds = unit.depth.per_seconds}));
    for (GridField& field : reader.fields) field.span.end += std::chrono::seconds(std::llround(step.mean_seconds()));
  }
  const auto part = [](const char* before, const Message& text) { return text.empty() ? text : before + text; };
  progress.note("Read the grid {}: {}{}{}{}{}; in {}, {}; {}.{}", source.path, product.name,
                product.name.empty() ? "" : "; ", files->size() > 1 ? counted(files->size(), "file") + "; " : "",
                describe_cells(grid), part("; variable ", first.variable), unit.description, unit.basis, timing,
                part(" ", placing));
  doubts.release();
  RainGrid result = grid_of(grid, reader, dates.dated);
  if (!dates.dated) return result;
  if (unit.is_guessed)
    progress.warn("The grid states no unit, so it is taken to be in mm. To set the unit, {}.", pass("grid-unit"));
  warn_of_implausible_rain(result, progress);
  return result;
}

}  // namespace isohyet
