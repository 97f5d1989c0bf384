#include "isohyet/methods/kriging/absent_gauges.h"

#include <algorithm>
#include <numeric>

#include "isohyet/base/parallel.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/kernels/aligned.h"
#include "isohyet/kernels/inverse.h"
#include "isohyet/methods/kriging/unknown_mean.h"
#include "isohyet/records/records.h"

namespace isohyet {
namespace {

/// Kriges as if every gauge had reported. With no neighbour limit, its input is the readings with their gaps filled.
/// With a limit, its input is only the absent gauges' corrections (the normal-ratio estimate minus the kriged one), and
/// the result is added to plain kriging's.
struct CompleteNetworkEstimator : Estimator {
  void estimate(const Tile& tile, double* rain_mm, double* variance) const override {
    if (plain) plain->estimate(tile, rain_mm, variance);
    if (!adds_to_plain) return of_complete->estimate(tile, rain_mm, nullptr);
    AlignedVector<double> corrections_mm(readings_mm.rows() * kTileSize);
    of_complete->estimate(tile, corrections_mm.data(), nullptr);
    for (std::size_t i = 0; i < corrections_mm.size(); ++i) rain_mm[i] += corrections_mm[i];
  }

  bool adds_to_plain = false;
  Matrix<double> readings_mm;
  StepGroup all_steps;
  /// The gap patterns with empty lists of time steps, so that the uncorrected kriging estimator (`plain`) computes only
  /// variances.
  std::vector<StepGroup> patterns;
  std::unique_ptr<Estimator> plain;
  std::unique_ptr<Estimator> of_complete;
};

std::vector<double> by_gauge(const ZoneWeights& weights, std::size_t gauges) {
  std::vector<double> dense(gauges);
  for (std::size_t i = 0; i < weights.gauges.size(); ++i) dense[weights.gauges[i]] = weights.weights[i];
  return dense;
}

Matrix<double> robust_inverse(const Matrix<double>& matrix) {
  std::optional<Matrix<double>> inverse = positive_definite_inverse(matrix);
  return inverse ? std::move(*inverse) : general_inverse(matrix);
}

/// Removes the zeros from `weights`, and returns the original indices of the weights that remain.
template <typename Index>
std::vector<Index> take_nonzero(std::vector<double>& weights) {
  std::vector<Index> places;
  for (Index i = 0; i < weights.size(); ++i) {
    if (weights[i] != 0) places.push_back(i);
  }
  std::erase(weights, 0.0);
  return places;
}

/// The inverse of the gauges' covariance, with an unknown mean projected out as in ordinary kriging.
Matrix<double> precision_of(Matrix<double> covariance) {
  // Inflate the diagonal slightly, because coincident gauges with no nugget would make the matrix singular.
  for (std::size_t i = 0; i < covariance.rows(); ++i) covariance(i, i) *= 1 + 1e-9;
  Matrix<double> precision = robust_inverse(covariance);
  project_out_unknown_mean(precision);
  return precision;
}

/// The kriging weights of the present gauges at each absent gauge, as an absent x present matrix. Working from the
/// precision matrix means that only its small block for the absent gauges must be inverted.
Matrix<double> conditional_weights(const Matrix<double>& precision, std::span<const std::uint32_t> absent,
                                   std::span<const std::uint32_t> present) {
  const auto block = [&](std::span<const std::uint32_t> columns, double sign) {
    Matrix<double> result(absent.size(), columns.size());
    for (std::size_t i = 0; i < absent.size(); ++i) {
      for (std::size_t j = 0; j < columns.size(); ++j) result(i, j) = sign * precision(absent[i], columns[j]);
    }
    return result;
  };
  return product(robust_inverse(block(absent, 1)), block(present, -1));
}

}  // namespace

AbsentGauges::AbsentGauges(const Kriging& plain, std::vector<double> normals_mm, std::vector<double> credibility)
    : plain_(plain),
      normals_mm_(std::move(normals_mm)),
      credibility_(std::move(credibility)),
      complete_(normals_mm_.size(), 1) {}

bool AbsentGauges::needs_absent_gauge_correction(const GapPattern& reported) const {
  for (std::size_t gauge = 0; gauge < reported.size(); ++gauge) {
    if (reported[gauge] == 0 && credibility_[gauge] > 0) return true;
  }
  return false;
}

AbsentGauges::StandIn AbsentGauges::stand_in(std::size_t gauge, std::vector<std::uint32_t> sources,
                                             std::span<const double> weights,
                                             std::span<const double> ratio_weights) const {
  // Cap the ratio of an absent gauge's long-term mean to a reporting gauge's, or a shower at a very dry gauge would be
  // scaled up to a flood at a wet one.
  constexpr double kLargestFactor = 5;
  std::vector<double> weight_corrections(sources.size());
  for (std::size_t i = 0; i < sources.size(); ++i) {
    const double factor = std::min(normals_mm_[gauge] / normals_mm_[sources[i]], kLargestFactor);
    weight_corrections[i] = credibility_[gauge] * (factor * ratio_weights[i] - weights[i]);
  }
  return {gauge, std::move(sources), {weights.begin(), weights.end()}, std::move(weight_corrections)};
}

std::vector<AbsentGauges::StandIn> AbsentGauges::from_all_gauges(const GapPattern& reported) const {
  std::call_once(precision_is_made_, [this] {
    const std::vector<std::size_t> all = all_indices(complete_.size());
    plain_precision_ = precision_of(plain_.gauge_covariance(all));
    // Dividing readings by their gauges' long-term means removes the climatology and the effects of height, so the
    // covariance for kriging these ratios omits both.
    Covariance of_ratios = plain_.covariance();
    of_ratios.heights.reset();
    for (Structure& structure : of_ratios.structures) structure.height_factor = 0;
    Matrix<double> covariance = of_ratios.matrix(plain_.places());
    for (const std::size_t gauge : all) covariance(gauge, gauge) += plain_.nugget_factor(gauge) * of_ratios.nugget;
    ratio_precision_ = precision_of(std::move(covariance));
  });
  std::vector<std::uint32_t> present;
  std::vector<std::uint32_t> absent;
  for (std::uint32_t gauge = 0; gauge < reported.size(); ++gauge)
    (reported[gauge] != 0 ? present : absent).push_back(gauge);
  if (absent.empty() || present.empty()) return {};
  const Matrix<double> weights = conditional_weights(plain_precision_, absent, present);
  const Matrix<double> ratio_weights = conditional_weights(ratio_precision_, absent, present);
  std::vector<StandIn> found;
  found.reserve(absent.size());
  for (std::size_t i = 0; i < absent.size(); ++i)
    found.push_back(stand_in(absent[i], present, weights.row(i), ratio_weights.row(i)));
  return found;
}

std::vector<AbsentGauges::StandIn> AbsentGauges::from_nearest_gauges(const GapPattern& reported) const {
  std::vector<StandIn> found;
  for (std::size_t gauge = 0; gauge < reported.size(); ++gauge) {
    if (reported[gauge] != 0 || credibility_[gauge] == 0) continue;
    std::vector<double> weights = plain_.Kriging::weights(plain_.places()[gauge], reported);
    std::vector<std::uint32_t> sources = take_nonzero<std::uint32_t>(weights);
    found.push_back(stand_in(gauge, std::move(sources), weights, weights));
  }
  return found;
}

std::vector<AbsentGauges::StandIn> AbsentGauges::stand_ins(const GapPattern& reported) const {
  return plain_.neighbourhood().limited() ? from_nearest_gauges(reported) : from_all_gauges(reported);
}

void AbsentGauges::add_absent_gauge_corrections(std::span<const StandIn> stand_ins,
                                                std::span<const double> complete_weights, std::span<double> weights) {
  for (const StandIn& one : stand_ins) {
    const double weight = complete_weights[one.gauge];
    for (std::size_t i = 0; weight != 0 && i < one.sources.size(); ++i)
      weights[one.sources[i]] += weight * one.weight_corrections[i];
  }
}

std::vector<double> AbsentGauges::weights(const Location& target, const GapPattern& reported) const {
  std::vector<double> result = plain_.Kriging::weights(target, reported);
  if (!result.empty() && needs_absent_gauge_correction(reported))
    add_absent_gauge_corrections(stand_ins(reported), plain_.Kriging::weights(target, complete_), result);
  return result;
}

void AbsentGauges::chunk_weights(std::span<const Zone> zones, std::span<const StepGroup> groups,
                                 std::size_t first_group, const WeightSink& sink, Progress& progress) const {
  std::vector<std::vector<StandIn>> of_group(groups.size());
  parallel_for(groups.size(), [&](std::size_t group) { of_group[group] = stand_ins(groups[group].reported); });
  // The gap pattern in which every gauge reports goes first. A zone's weights arrive in the order of the patterns, so
  // its weights for the complete network are then available to correct every later pattern for its absent gauges.
  std::vector<StepGroup> complete_first{{complete_, {}}};
  for (const StepGroup& group : groups) complete_first.push_back({group.reported, {}});
  std::vector<std::vector<double>> complete_weights(zones.size());
  const WeightSink correcting_sink = [&](const ZoneWeights& plain) {
    std::vector<double> weights = by_gauge(plain, complete_.size());
    if (plain.group == 0) {
      complete_weights[plain.zone] = std::move(weights);
      return;
    }
    add_absent_gauge_corrections(of_group[plain.group - 1], complete_weights[plain.zone], weights);
    const std::vector<std::size_t> gauges = take_nonzero<std::size_t>(weights);
    sink({plain.zone, first_group + plain.group - 1, gauges, weights, plain.reached_share, &plain});
  };
  plain_.Kriging::zone_weights(zones, complete_first, correcting_sink, progress);
}

void AbsentGauges::zone_weights(std::span<const Zone> zones, std::span<const StepGroup> groups, const WeightSink& sink,
                                Progress& progress) const {
  constexpr std::size_t kMostWeightsHeld = 8'000'000;
  const std::size_t most_sources = plain_.neighbourhood().max_gauges;
  for (std::size_t first = 0, end = 0; first < groups.size(); first = end) {
    for (std::size_t held = 0; end < groups.size() && held < kMostWeightsHeld; ++end) {
      const auto absent = static_cast<std::size_t>(std::ranges::count(groups[end].reported, 0));
      held += absent * (most_sources > 0 ? most_sources : complete_.size() - absent);
    }
    const auto share = [&groups](std::size_t at) {
      return static_cast<double>(at) / static_cast<double>(groups.size());
    };
    ProgressStage stage(progress, share(first), share(end));
    chunk_weights(zones, groups.subspan(first, end - first), first, sink, stage);
  }
}

std::unique_ptr<Estimator> AbsentGauges::estimator(const Matrix<double>& rain_mm, std::span<const StepGroup> groups,
                                                   const EstimatorOptions& options) const {
  const auto needs_correction = [this](const StepGroup& group) {
    return needs_absent_gauge_correction(group.reported);
  };
  if (options.leave_one_out || std::ranges::none_of(groups, needs_correction))
    return plain_.Kriging::estimator(rain_mm, groups, options);

  // The estimator adds a normal-ratio correction for absent gauges to plain kriging. With no neighbour limit, kriging
  // from the gap-filled readings gives that sum in one pass. With a limit, the correction is kriged separately and
  // added.
  auto result = std::make_unique<CompleteNetworkEstimator>();
  result->adds_to_plain = plain_.neighbourhood().limited();
  result->readings_mm = Matrix<double>(count_steps(groups), complete_.size());
  std::vector<std::size_t> first_rows{0};
  for (const StepGroup& group : groups) first_rows.push_back(first_rows.back() + group.steps.size());
  const double plain_share = result->adds_to_plain ? 0 : 1;
  parallel_for(groups.size(), [&](std::size_t group) {
    const std::vector<StandIn> absent = stand_ins(groups[group].reported);
    std::size_t row = first_rows[group];
    for (const std::size_t step : groups[group].steps) {
      const std::span<double> readings_mm = result->readings_mm.row(row++);
      if (!result->adds_to_plain) std::ranges::copy(rain_mm.row(step), readings_mm.begin());
      const double correction_share = options.is_simulated.empty() || options.is_simulated[step] == 0 ? 1 : 0;
      for (const StandIn& one : absent) {
        double estimate_mm = 0;
        for (std::size_t i = 0; i < one.sources.size(); ++i)
          estimate_mm += (plain_share * one.weights[i] + correction_share * one.weight_corrections[i]) *
                         rain_mm(step, one.sources[i]);
        readings_mm[one.gauge] = estimate_mm;
      }
    }
  });
  result->all_steps = StepGroup{complete_, all_indices(result->readings_mm.rows())};
  result->of_complete = plain_.Kriging::estimator(result->readings_mm, {&result->all_steps, 1},
                                                  {.single_precision = options.single_precision});
  if (result->adds_to_plain) {
    result->plain = plain_.Kriging::estimator(rain_mm, groups, options);
  } else if (options.variance) {
    for (const StepGroup& group : groups) result->patterns.push_back({group.reported, {}});
    result->plain = plain_.Kriging::estimator(rain_mm, result->patterns, options);
  }
  return result;
}

}  // namespace isohyet
