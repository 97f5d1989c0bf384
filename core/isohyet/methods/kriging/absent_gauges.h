#pragma once

#include <mutex>

#include "isohyet/methods/kriging/kriging.h"

namespace isohyet {

/// Corrects kriging for gauges that are absent at a time step, using each gauge's long-term mean (its normal), so that
/// a series does not jump when an unusually wet or dry gauge opens or closes.
///
/// An absent gauge's reading is estimated by the normal-ratio method: its normal times the kriged ratio of the other
/// gauges' readings to their normals. The difference from plain kriging's estimate at that gauge is interpolated with
/// the whole network's weights, and added to the result. That is still a weighted sum of the readings, and equals plain
/// kriging when no gauge is absent.
class AbsentGauges {
 public:
  /// `normals_mm` are the gauges' long-term means, all above 0. `credibility` is the fraction, from 0 to 1, of each
  /// gauge's normal-ratio correction to apply while it is absent. `plain`, the uncorrected kriging, must outlive this
  /// object. It is called non-virtually, as Kriging, so a subclass's overrides may delegate to this class without
  /// recursing.
  AbsentGauges(const Kriging& plain, std::vector<double> normals_mm, std::vector<double> credibility);

  // `weights`, `zone_weights` and `estimator` match the functions of Method, with each absent gauge's reading estimated
  // by the normal-ratio method. Variances and leave-one-out estimates are not corrected.
  std::vector<double> weights(const Location& target, const GapPattern& reported) const;
  void zone_weights(std::span<const Zone> zones, std::span<const StepGroup> groups, const WeightSink& sink,
                    Progress& progress) const;
  std::unique_ptr<Estimator> estimator(const Matrix<double>& rain_mm, std::span<const StepGroup> groups,
                                       const EstimatorOptions& options) const;

 private:
  /// The weights that estimate one absent gauge's reading from the reporting gauges in `sources`.
  struct StandIn {
    std::size_t gauge = 0;
    std::vector<std::uint32_t> sources;
    std::vector<double> weights;             ///< the weight of each source gauge in plain kriging
    std::vector<double> weight_corrections;  ///< what the normal-ratio method adds to each kriging weight
  };

  /// Builds the weights that estimate an absent gauge's reading from the gauges in `sources`. The kriging `weights`
  /// apply to the source gauges' readings, and `ratio_weights` to those readings divided by the source gauges'
  /// long-term means.
  StandIn stand_in(std::size_t gauge, std::vector<std::uint32_t> sources, std::span<const double> weights,
                   std::span<const double> ratio_weights) const;
  bool needs_absent_gauge_correction(const GapPattern& reported) const;
  std::vector<StandIn> stand_ins(const GapPattern& reported) const;
  std::vector<StandIn> from_nearest_gauges(const GapPattern& reported) const;
  std::vector<StandIn> from_all_gauges(const GapPattern& reported) const;
  static void add_absent_gauge_corrections(std::span<const StandIn> stand_ins, std::span<const double> complete_weights,
                                           std::span<double> weights);
  void chunk_weights(std::span<const Zone> zones, std::span<const StepGroup> groups, std::size_t first_group,
                     const WeightSink& sink, Progress& progress) const;

  const Kriging& plain_;
  std::vector<double> normals_mm_;
  std::vector<double> credibility_;
  GapPattern complete_;
  mutable std::once_flag precision_is_made_;
  mutable Matrix<double> plain_precision_;
  mutable Matrix<double> ratio_precision_;
};

}  // namespace isohyet
