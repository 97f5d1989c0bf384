#pragma once

#include "isohyet/extremes/design_storm.h"
#include "isohyet/space/averaged_terrain.h"

namespace isohyet {

/// The gauges' design depths, kriged with one set of weights for all durations and return periods.
class DepthMap {
 public:
  /// `designs` has one entry for each of the record's gauges. `dem` may be null; otherwise it must outlive this.
  DepthMap(const Records& record, std::span<const DesignRainfall> designs, std::span<const StormDuration> durations,
           const DesignOptions& options, const Terrain* dem, Progress& progress);

  /// The interpolator of the gauges' design depths. Its record has one row for each duration and return period, in
  /// place of time steps.
  const Interpolator& interpolator() const { return *interpolator_; }
  const Terrain* terrain() const { return averaged_ ? averaged_.get() : dem_; }
  MappedDepths over(std::span<const Zone> zones, Progress& progress) const;
  /// Expands station `weights`, which have a column for each gauge whose design depths are kriged, to a column for each
  /// of `gauges`. Gauges that were left out (too short or discordant) get 0.
  Matrix<double> for_all_gauges(const Matrix<double>& weights, std::span<const Site> gauges) const;

 private:
  const Terrain* dem_;
  Records depths_;
  Records lower_;
  Records upper_;
  std::unique_ptr<AveragedTerrain> averaged_;
  std::unique_ptr<Interpolator> interpolator_;
};

}  // namespace isohyet
