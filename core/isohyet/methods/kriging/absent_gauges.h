#pragma once

#include <mutex>

#include "isohyet/methods/kriging/kriging.h"

namespace isohyet {

/// Carries each absent gauge's usual relation to its neighbours into its gaps, so that a series does not jump when
/// gauges open or close.
///
/// An absent gauge's reading is estimated as its normal times the kriged ratios of the others to theirs. What this
/// adds to plain kriging's estimate there is interpolated with the weights of the whole network, and added. The result
/// is still a weighted sum of the readings, and it is plain kriging at a step without gaps.
class AbsentGauges {
 public:
  /// `normals_mm` are above 0, and `credibility` says for each gauge how much of that to add, from 0 to 1.
  /// `plain` must outlive this. Its routes are called as Kriging's, so it may override them with calls to these.
  AbsentGauges(const Kriging& plain, std::vector<double> normals_mm, std::vector<double> credibility);

  // As those of Method. Leave-one-out estimates and variances are plain kriging's.
  std::vector<double> weights(const Location& target, const GapPattern& reported) const;
  void zone_weights(std::span<const Zone> zones, std::span<const StepGroup> groups, const WeightSink& sink,
                    Progress& progress) const;
  std::unique_ptr<Estimator> estimator(const Matrix<double>& rain_mm, std::span<const StepGroup> groups,
                                       const EstimatorOptions& options) const;

 private:
  /// How one absent gauge is estimated under one gap pattern.
  struct StandIn {
    std::size_t gauge = 0;
    std::vector<std::uint32_t> sources;
    std::vector<double> weights;  ///< plain kriging's
    std::vector<double> missed;   ///< what kriging of ratios adds to each of them
  };

  /// `ratio_weights` are for the same sources, and apply to their readings over their normals.
  StandIn stand_in(std::size_t gauge, std::vector<std::uint32_t> sources, std::span<const double> weights,
                   std::span<const double> ratio_weights) const;
  bool has_gap_to_carry(const GapPattern& reported) const;
  std::vector<StandIn> stand_ins(const GapPattern& reported) const;
  std::vector<StandIn> from_nearest_gauges(const GapPattern& reported) const;
  std::vector<StandIn> from_all_gauges(const GapPattern& reported) const;
  static void add_missed_rain(std::span<const StandIn> stand_ins, std::span<const double> complete_weights,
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
