#include "isohyet/uncertainty/ensemble.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/random.h"
#include "isohyet/kernels/aligned.h"
#include "isohyet/kernels/matrix_product.h"

namespace isohyet {
namespace {

/// A random lognormal factor, with a mean of 1, for the error of extrapolating rain above the gauges' heights. It
/// depends on `key` and not on the step, so an ensemble member keeps one factor throughout.
double extrapolation_factor(double above_gauges_m, std::uint64_t key) {
  const double deviation = kExtrapolationErrorPerM * above_gauges_m;
  const double probability = (static_cast<double>(mixed(key) >> 12U) + 0.5) * 0x1p-52;
  return std::exp(deviation * (normal_quantile(probability) - deviation / 2));
}

class UnconditionalFields : public SimulatedReadings {
 public:
  UnconditionalFields(const FieldBasis& basis, Matrix<float> amplitudes)
      : basis_(basis), amplitudes_(std::move(amplitudes)) {
    const Matrix<float>& terms = basis.at_gauges();
    at_gauges = Matrix<float>(amplitudes_.rows(), terms.columns());
    multiply({amplitudes_.data(), FieldBasis::kTerms}, {terms.data(), terms.columns()},
             {at_gauges.data(), terms.columns()}, {amplitudes_.rows(), FieldBasis::kTerms, terms.columns()});
  }

  void turn_into_errors(const Tile& tile, std::span<double* const> rows) const override {
    AlignedVector<float> terms(FieldBasis::kTerms * kTileSize);
    AlignedVector<float> fields(rows.size() * kTileSize);
    basis_.at_targets(tile, terms.data());
    multiply({amplitudes_.data(), FieldBasis::kTerms}, {terms.data(), kTileSize}, {fields.data(), kTileSize},
             {rows.size(), FieldBasis::kTerms, kTileSize});
    for (std::size_t row = 0; row < rows.size(); ++row) {
      for (std::size_t lane = 0; lane < kTileSize; ++lane)
        rows[row][lane] = fields[row * kTileSize + lane] - rows[row][lane];
    }
  }

 private:
  const FieldBasis& basis_;
  Matrix<float> amplitudes_;
};

}  // namespace

Ensemble::Ensemble(const LocalErrors& errors, std::uint64_t seed)
    : errors_(errors), amplitudes_(errors.model().persistence(), seed), seed_(seed) {
  for (const Interpolator::Part& part : errors.pipeline().interpolator().parts())
    bases_.emplace_back(*part.method, seed);
}

Matrix<float> Ensemble::depths_mm(const TileStep& at, std::span<const RainMoments> places, std::size_t count) const {
  TileRow per_error{};
  for (std::size_t lane = 0; lane < places.size(); ++lane)
    per_error[lane] = places[lane].standard_deviation_mm > 0 ? 1 / std::sqrt(at.variance[lane]) : 0;
  Matrix<float> values(count, kTileSize);
  for (std::size_t member = 0; member < count; ++member) {
    const double* errors = at.errors + member * kTileSize;
    float* scores = &values(member, 0);
    // Standardise the simulated errors to normal scores. Where the standard deviation is 0 or missing, as at a place
    // with no gauge in range, the normal score is 0.
    for (std::size_t lane = 0; lane < places.size(); ++lane)
      scores[lane] = static_cast<float>(per_error[lane] > 0 ? per_error[lane] * errors[lane] : 0);
  }
  errors_.model().to_depths(places, values.values());
  return values;
}

void Ensemble::simulate_points(const TileStep& at, std::size_t count, double* out, std::size_t stride) const {
  std::vector<RainMoments> places(at.tile.size);
  for (std::size_t lane = 0; lane < places.size(); ++lane) places[lane] = errors_.at_place(at, lane);
  const Matrix<float> simulated = at.errors != nullptr ? depths_mm(at, places, count) : Matrix<float>();
  for (std::size_t member = 0; member < count; ++member) {
    for (std::size_t lane = 0; lane < places.size(); ++lane)
      out[member * stride + lane] =
          places[lane].standard_deviation_mm > 0 ? simulated(member, lane) : places[lane].mean_mm;
  }
}

void Ensemble::simulate_zone(const TileStep& at, const Targets& targets, std::size_t count, double* out,
                             std::size_t stride) const {
  const ZoneStep zone = errors_.in_zone(at, targets);
  std::vector<double> members_mm(count, zone.estimate_mm);
  if (zone.unseen_share > 0) {
    errors_.unseen().draw(errors_.number_of(at.step), seed_, members_mm);
    for (double& member_mm : members_mm) member_mm *= zone.unseen_share;
  } else if (!zone.places.empty()) {
    const auto own = std::span(targets.shares).subspan(at.tile.first_place, at.tile.size);
    const std::vector<float> shares(own.begin(), own.end());
    std::vector<float> means_mm(count);
    multiply({depths_mm(at, zone.places, count).data(), kTileSize}, {shares.data(), 1}, {means_mm.data(), 1},
             {count, shares.size(), 1});
    for (std::size_t member = 0; member < count; ++member) members_mm[member] = zone.factor * means_mm[member];
  }
  const double above_m = above_gauges_m(targets, at.tile.first_column);
  for (std::size_t member = 0; member < count; ++member) {
    const bool is_scaled = above_m > 0 && members_mm[member] > 0;
    out[member * stride] = members_mm[member] * (is_scaled ? extrapolation_factor(above_m, mixed(seed_) ^ member) : 1);
  }
}

Quantity Ensemble::members(std::size_t count) const {
  StepNeeds needs{.variance = true, .members = count};
  needs.is_simulated = [this](std::size_t step) { return errors_.is_uncertain(step); };
  needs.simulate = [this, count](std::size_t part, std::span<const std::size_t> steps) {
    Matrix<float> amplitudes(steps.size() * count, FieldBasis::kTerms);
    for (std::size_t i = 0; i < steps.size(); ++i) {
      const std::int64_t number = errors_.number_of(steps[i]);
      for (std::size_t member = 0; member < count; ++member)
        amplitudes_.draw(member, number, amplitudes.row(i * count + member));
    }
    return std::make_unique<UnconditionalFields>(bases_[part], std::move(amplitudes));
  };
  return errors_.pipeline().summed(count, needs, [this, count](const Targets& targets, Progress& /*preparing*/) {
    return [this, count, &targets](const TileStep& at, double* out, std::size_t stride) {
      targets.are_zones() ? simulate_zone(at, targets, count, out, stride) : simulate_points(at, count, out, stride);
    };
  });
}

}  // namespace isohyet
