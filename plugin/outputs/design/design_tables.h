#pragma once

#include "isohyet/extremes/design_storm.h"
#include "isohyet/space/shape.h"
#include "outputs/extremes/extremes_tables.h"

/// The tables of design depths and design hyetographs that the `design` command writes.
namespace isohyet {

/// The results of the `design` command (design storms for catchments), from which its tables and report are written.
struct DesignResult {
  const Records& records;
  const CatchmentLayer& catchments;
  const ExtremesResult& at_gauges;
  std::vector<StormDuration> durations;
  std::vector<std::vector<CatchmentDepth>> depths;  ///< by catchment, then by duration and return period
  Matrix<double> weights;                           ///< each gauge's weight in each catchment: catchments x gauges
  std::string areal_factor_source;

  std::span<const double> periods() const { return at_gauges.options.return_periods_years; }
  const CatchmentDepth& depth(std::size_t catchment, std::size_t duration, std::size_t period) const {
    return depths[catchment][duration * periods().size() + period];
  }
};

void write_catchment_depths(const DesignResult& result, const std::filesystem::path& path, const std::string& layer);

/// A design hyetograph of the longest duration for each catchment and return period, with nominal dates from 1 January
/// 2000. `shares` gives each step's share of the depth, or is empty for the alternating block method. Throws InputError
/// if the shares do not divide the duration into whole minutes.
SeriesTable design_hyetographs(const DesignResult& result, std::span<const double> shares);
/// Writes the design storms in mm. A dry step is appended, so that the step length can be read even from a one-step
/// storm.
void write_hyetographs(const SeriesTable& storms, const std::filesystem::path& path, const std::string& layer);

}  // namespace isohyet
