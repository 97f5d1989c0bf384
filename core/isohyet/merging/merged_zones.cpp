#include <algorithm>

#include "isohyet/base/progress_stages.h"
#include "isohyet/merging/grid_means.h"
#include "isohyet/merging/merger.h"
#include "isohyet/pipeline/areal_rainfall.h"

namespace isohyet {

/// Computes each zone's mean rain from the gauges and a rain grid merged, and writes it over the estimate for the
/// zone's first sample cell.
///
/// The merge formula is applied to the exact zone means of its inputs. That differs a little from the mean of the
/// merged map, because the formula may contain a product, cells are clipped at 0, and the grid may cover only part of
/// the zone. The difference is estimated from a sample of cells, and added.
class Merger::ZoneMeans : public StepCorrection {
 public:
  /// `gauges_mm` is each zone's mean from the gauges alone, and `interpolated` is its mean of the rain grid's values
  /// (or gauge/grid ratios) interpolated from the gauges. Both are steps x zones.
  ZoneMeans(const Merger& merger, const Targets& sample, const Footprints& zones, const Matrix<double>& gauges_mm,
            const Matrix<double>& interpolated)
      : merger_(merger), footprints_(merger.footprints_of(sample)), gauges_mm_(gauges_mm), interpolated_(interpolated) {
    footprints_.append(zones);  // so that the rain grid is read once for the sample cells and the whole zones
  }

  Batch prepare(const Method& method, std::span<const std::size_t> steps, const Targets& sample) const override {
    const auto grid = std::make_shared<const GridSamples>(merger_.sample_grid(steps, footprints_));
    const auto grid_mm = std::make_shared<const Matrix<double>>(grid->weighed(merger_.model_.weights));
    const auto rule = [=, this, &sample](std::size_t row, const TargetTile& tile, std::span<const MergeTerms> cells,
                                         double* rain_mm) {
      const std::size_t step = steps[row];
      const std::size_t zone = tile.first_column;
      const std::size_t footprint = sample.places.size() + zone;
      const MergeTerms means{gauges_mm_(step, zone), (*grid_mm)(row, footprint), interpolated_(step, zone)};
      const bool uses_grid = !is_missing(merger_.model_.rain_mm(means, merger_.adjustments_[step]));
      const double cover = uses_grid ? grid->cover(row, footprint) : 0;
      merger_.count(1, cover < kWholeCover && !is_missing(means.gauges_mm) ? 1 : 0);
      *rain_mm = merger_.merged_mm(step, means, cover) +
                 (uses_grid ? remainder(step, cells, &sample.shares[tile.first_place]) : 0);
    };
    return merger_.prepare(method, steps, grid_mm, rule);
  }

 private:
  /// Corrects a zone's mean for the nonlinearity of merging gauges with a rain grid: the mean of the sample cells'
  /// merged rain, clipped at 0, minus the merge formula applied to those cells' mean inputs.
  double remainder(std::size_t step, std::span<const MergeTerms> cells, const double* shares) const {
    double merged_mm = 0;
    double reached = 0;
    double cover = 0;
    MergeTerms means{};
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const double cell_mm = merger_.merged_mm(step, cells[i]);
      if (is_missing(cell_mm)) continue;
      merged_mm += shares[i] * clipped(cell_mm, merger_.interpolator_.least_estimate_mm());
      reached += shares[i];
      means.gauges_mm += shares[i] * cells[i].gauges_mm;
      means.interpolated += shares[i] * cells[i].interpolated;
      if (is_missing(cells[i].grid_mm)) continue;
      means.grid_mm += shares[i] * cells[i].grid_mm;
      cover += shares[i];
    }
    means = {means.gauges_mm / reached, means.grid_mm / cover, means.interpolated / reached};
    const double difference = merged_mm / reached - merger_.merged_mm(step, means, cover / reached);
    return is_missing(difference) ? 0 : difference;
  }

  const Merger& merger_;
  Footprints footprints_;  ///< the rain-grid cells under each sample point, and then under each whole zone
  const Matrix<double>& gauges_mm_;
  const Matrix<double>& interpolated_;
};

void Merger::correct_zones(std::span<const Zone> zones, const CatchmentLayer* outlines, Matrix<double>& rain_mm,
                           Progress& progress) const {
  auto [interpolating, merging] = stages(progress, 2, 3);
  SilentProgress quiet(interpolating);
  const Matrix<double> interpolated =
      model_.interpolates_gauges()
          ? areal_rainfall(Interpolator(interpolator_.model(), at_gauges_).unclipped(), zones, {}, quiet).rain_mm
          : rain_mm;
  Targets sample;
  for (const Zone& zone : zones) sample.add_zone(zone);
  const ZoneMeans means(*this, sample,
                        outlines != nullptr
                            ? Footprints::of_catchments(grid_.grid(), *outlines)
                            : Footprints::of_zones(grid_.grid(), interpolator_.network().space(), zones),
                        rain_mm, interpolated);
  const auto keep = [&rain_mm](const TileStep& at) { rain_mm(at.step, at.tile.first_column) = *at.rain_mm; };
  StepSweep(interpolator_, &means).each_step({}, sample, keep, merging);
}

}  // namespace isohyet
