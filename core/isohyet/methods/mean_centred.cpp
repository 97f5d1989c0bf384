#include "isohyet/methods/mean_centred.h"

#include <numeric>

#include "isohyet/kernels/aligned.h"
#include "isohyet/records/step_statistics.h"

namespace isohyet {
namespace {

/// Estimates rain from the gauges' weights, and gives the remainder, 1 minus their sum, to the time step's mean
/// reading. The sum of the weights is found by interpolating an extra row of readings that are all 1.
class CentredEstimator : public Estimator {
 public:
  CentredEstimator(const Method& method, const Matrix<double>& rain_mm, std::span<const StepGroup> groups,
                   const EstimatorOptions& options)
      : readings_(count_steps(groups) + 1, rain_mm.columns(), 1.0) {
    const std::size_t row_of_ones = readings_.rows() - 1;
    for (const StepGroup& group : groups) {
      groups_.push_back({group.reported, {row_of_ones}});
      for (const std::size_t step : group.steps) {
        groups_.back().steps.push_back(means_.size());
        std::ranges::copy(rain_mm.row(step), readings_.row(means_.size()).begin());
        means_.push_back(mean_of(rain_mm.row(step)));
      }
    }
    estimator_ = method.estimator(readings_, groups_, options);
  }

  void estimate(const Tile& tile, double* rain_mm, double* /*variance*/) const override {
    AlignedVector<double> plain(count_steps(groups_) * kTileSize, 0.0);
    estimator_->estimate(tile, plain.data(), nullptr);
    const double* row = plain.data();
    for (const StepGroup& group : groups_) {
      const double* weight_sums = row;
      const double others = std::accumulate(group.reported.begin(), group.reported.end(), -1.0);
      for (const std::size_t step : std::span(group.steps).subspan(1)) {
        row += kTileSize;
        for (std::size_t lane = 0; lane < kTileSize; ++lane) {
          double mean = means_[step];
          if (tile.is_leave_one_out() && lane < tile.size)
            mean += (mean - readings_(step, tile.left_out_gauge(lane))) / others;
          *rain_mm++ = row[lane] + (1 - weight_sums[lane]) * mean;
        }
      }
      row += kTileSize;
    }
  }

 private:
  Matrix<double> readings_;
  std::vector<StepGroup> groups_;
  std::vector<double> means_;
  std::unique_ptr<Estimator> estimator_;
};

class MeanCentred : public Method {
 public:
  MeanCentred(std::shared_ptr<const Network> network, std::unique_ptr<Method> method)
      : Method(std::move(network), method->neighbourhood()), method_(std::move(method)) {}

  Fallbacks& fallbacks() const override { return method_->fallbacks(); }
  bool has_negative_weights() const override { return true; }
  bool solves_systems() const override { return true; }

  std::vector<double> weights(const Location& target, const GapPattern& reported) const override {
    std::vector<double> weights = method_->weights(target, reported);
    if (!weights.empty()) give_rest_to_mean(weights, reporting_gauges(reported));
    return weights;
  }

  void zone_weights(std::span<const Zone> zones, std::span<const StepGroup> groups, const WeightSink& sink,
                    Progress& progress) const override {
    const WeightSink centre = [&](const ZoneWeights& plain) {
      std::vector<double> all(network().size());
      for (std::size_t i = 0; i < plain.gauges.size(); ++i) all[plain.gauges[i]] = plain.weights[i];
      const std::vector<std::size_t> gauges = reporting_gauges(groups[plain.group].reported);
      give_rest_to_mean(all, gauges);
      for (std::size_t i = 0; i < gauges.size(); ++i) all[i] = all[gauges[i]];
      sink({plain.zone, plain.group, gauges, std::span(all).first(gauges.size()), plain.reached_share});
    };
    method_->zone_weights(zones, groups, centre, progress);
  }

  std::unique_ptr<Estimator> estimator(const Matrix<double>& rain_mm, std::span<const StepGroup> groups,
                                       const EstimatorOptions& options) const override {
    return std::make_unique<CentredEstimator>(*method_, rain_mm, groups, options);
  }

 private:
  static void give_rest_to_mean(std::span<double> weights, std::span<const std::size_t> gauges) {
    const double rest = 1 - std::accumulate(weights.begin(), weights.end(), 0.0);
    for (const std::size_t gauge : gauges) weights[gauge] += rest / static_cast<double>(gauges.size());
  }

  std::unique_ptr<Method> method_;
};

}  // namespace

std::unique_ptr<Method> mean_centred(std::shared_ptr<const Network> network, std::unique_ptr<Method> method) {
  return std::make_unique<MeanCentred>(std::move(network), std::move(method));
}

}  // namespace isohyet
