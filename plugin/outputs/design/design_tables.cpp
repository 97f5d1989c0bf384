#include "outputs/design/design_tables.h"

#include <cmath>
#include <numeric>

#include "isohyet/base/text.h"
#include "isohyet/extremes/hyetograph.h"
#include "isohyet/io/table_output/table_writer.h"

namespace isohyet {
namespace {

/// The time step of the design hyetographs. If the user gave a temporal pattern, it is the longest duration divided
/// into the pattern's `parts`. If `parts` is 0, it is the longest step that divides every duration, or the record's own
/// step if that is of uneven length, as a month is.
StepLength storm_step(const DesignResult& result, std::size_t parts) {
  const StepLength own = result.records.time.length;
  const auto seconds = [](const StormDuration& duration) { return std::llround(duration.seconds); };
  if (parts > 0) {
    const StormDuration& longest = result.durations.back();
    if (own.is_even() && seconds(longest) % static_cast<std::int64_t>(60 * parts) == 0)
      return {.seconds = seconds(longest) / static_cast<std::int64_t>(parts)};
    throw InputError(
        "{} has {}, which do not divide {} into whole minutes. Change the pattern, or the longest duration in {}.",
        setting("pattern"), counted(parts, "part"), longest.name, setting("durations"));
  }
  if (!own.is_even()) return own;
  StepLength step;
  for (const StormDuration& duration : result.durations)
    step.seconds = std::gcd<std::int64_t, std::int64_t>(step.seconds, seconds(duration));
  return step;
}

}  // namespace

void write_catchment_depths(const DesignResult& result, const std::filesystem::path& path, const std::string& layer) {
  const OutputUnit& unit = result.at_gauges.unit;
  TableWriter table(path,
                    {"catchment", "duration", "return_period", unit.column("point"), "step_factor", "areal_factor",
                     unit.column("depth"), unit.column("lower"), unit.column("upper")},
                    layer);
  for (std::size_t catchment = 0; catchment < result.depths.size(); ++catchment) {
    for (std::size_t duration = 0; duration < result.durations.size(); ++duration) {
      for (std::size_t period = 0; period < result.periods().size(); ++period) {
        const CatchmentDepth& depth = result.depth(catchment, duration, period);
        table.text(result.catchments.catchments[catchment].name).text(result.durations[duration].name);
        table.number(result.periods()[period], kExactDigits).number(unit.from_mm(depth.point_mm));
        table.number(result.durations[duration].step_factor(), 6).number(depth.areal_factor, 6);
        for (const double mm : {depth.depth_mm, depth.lower_mm, depth.upper_mm}) table.number(unit.from_mm(mm));
        table.end_row();
      }
    }
  }
  table.close();
}

SeriesTable design_hyetographs(const DesignResult& result, std::span<const double> shares) {
  SeriesTable storms{.time = {.length = storm_step(result, shares.size())}};
  std::vector<std::size_t> steps;
  steps.reserve(result.durations.size());
  for (const StormDuration& duration : result.durations)
    steps.push_back(static_cast<std::size_t>(std::llround(duration.seconds / storms.time.length.mean_seconds())));
  for (std::size_t step = 0; step < steps.back(); ++step)
    storms.time.starts.push_back(step == 0 ? make_time(2000) : storms.time.end(step - 1));
  storms.rain_mm = Matrix<double>(steps.back(), result.depths.size() * result.periods().size());
  std::vector<double> depths_mm(steps.size());
  for (std::size_t catchment = 0; catchment < result.depths.size(); ++catchment) {
    for (std::size_t period = 0; period < result.periods().size(); ++period) {
      for (std::size_t i = 0; i < steps.size(); ++i) depths_mm[i] = result.depth(catchment, i, period).depth_mm;
      const std::vector<double> blocks_mm =
          shares.empty() ? alternating_blocks(steps, depths_mm) : std::vector<double>();
      for (std::size_t step = 0; step < steps.back(); ++step)
        storms.rain_mm(step, storms.names.size()) = shares.empty() ? blocks_mm[step] : shares[step] * depths_mm.back();
      storms.names.push_back(
          formatted("{} T{}", result.catchments.catchments[catchment].name, result.periods()[period]));
    }
  }
  return storms;
}

void write_hyetographs(const SeriesTable& storms, const std::filesystem::path& path, const std::string& layer) {
  std::vector<std::string> columns{"date"};
  columns.insert(columns.end(), storms.names.begin(), storms.names.end());
  TimeAxis time = storms.time;
  time.starts.push_back(time.end(time.size() - 1));
  TableWriter table(path, columns, layer);
  for (std::size_t step = 0; step < time.size(); ++step) {
    table.text(time.label(step));
    for (std::size_t storm = 0; storm < storms.names.size(); ++storm)
      table.number(step < storms.time.size() ? storms.rain_mm(step, storm) : 0);
    table.end_row();
  }
  table.close();
}

}  // namespace isohyet
