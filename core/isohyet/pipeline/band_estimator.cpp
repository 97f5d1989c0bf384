#include "isohyet/pipeline/band_estimator.h"

#include <algorithm>
#include <map>

#include "isohyet/pipeline/step_sweep.h"
#include "isohyet/sums/period_sums.h"

namespace isohyet {
namespace {

/// Whether any gauge reported, for each step.
std::vector<bool> steps_with_readings(const Interpolator& interpolator) {
  std::vector<bool> reported(interpolator.records().time.size());
  for (const Interpolator::Part& part : interpolator.parts()) {
    for (const StepGroup& group : part.groups) {
      for (const std::size_t step : group.steps) reported[step] = true;
    }
  }
  return reported;
}

}  // namespace

BandEstimator::BandEstimator(const Interpolator& interpolator, const Aggregation& aggregation,
                             std::span<const Aggregation::Period> periods, bool standard_error)
    : sums_(aggregation.sums()),
      standard_error_(standard_error),
      bands_(periods.size()),
      least_mm_(interpolator.least_estimate_mm()) {
  const std::vector<bool> reported = steps_with_readings(interpolator);
  const bool has_radius = std::isfinite(interpolator.method().neighbourhood().radius_m);
  plan_ = std::make_shared<const PeriodSums>(aggregation, periods, has_radius ? nullptr : &reported);
  if (plan_->uses().empty()) return;
  for (const Interpolator::Part& part : interpolator.parts())
    add_batch(*part.method, part.groups, interpolator.records().rain_mm);
}

void BandEstimator::add_batch(const Method& method, std::span<const StepGroup> groups, const Matrix<double>& readings) {
  const std::span<const PeriodSums::Use> uses = plan_->uses();
  // Interpolation is linear, so if no estimate has to be clipped at 0, interpolating the summed readings gives the sum
  // of the maps.
  const bool sums_first = !method.has_negative_weights() || least_mm_ < 0;
  Batch batch;
  std::vector<std::pair<std::size_t, const PeriodSums::Use*>> uses_by_row;
  for (const StepGroup& group : groups) {
    std::vector<std::size_t> rows;
    const auto end = std::ranges::upper_bound(group.steps, uses.back().step);
    std::map<std::size_t, std::size_t> row_of_total;
    for (auto step = std::ranges::lower_bound(group.steps, uses.front().step); step != end; ++step) {
      for (const PeriodSums::Use& use : plan_->uses_of(*step)) {
        if (!sums_first) row_of_total.clear();
        const auto [entry, is_new] = row_of_total.try_emplace(use.total, batch.rows.size());
        if (is_new) {
          rows.push_back(batch.rows.size());
          batch.rows.push_back(
              {use.total, batch.groups.size(), 0, standard_error_ ? method.variance_scale(readings.row(*step)) : 0});
        }
        ++batch.rows[entry->second].steps;
        uses_by_row.emplace_back(entry->second, &use);
      }
    }
    if (!rows.empty()) batch.groups.push_back({group.reported, std::move(rows)});
  }
  if (batch.rows.empty()) return;

  batch.readings = Matrix<double>(batch.rows.size(), readings.columns());
  for (const auto& [row, use] : uses_by_row) {
    for (std::size_t gauge = 0; gauge < readings.columns(); ++gauge)
      batch.readings(row, gauge) += use->weight * readings(use->step, gauge);
  }
  Batch& kept = batches_.emplace_back(std::move(batch));
  kept.estimator =
      method.estimator(kept.readings, kept.groups, {.single_precision = true, .variance = standard_error_});
}

void BandEstimator::estimate(const Tile& tile, Values& values) const {
  values.rain_mm.assign(bands_ * kTileSize, kNoData);
  if (sums_) {
    estimate_sums(tile, values);
  } else {
    estimate_steps(tile, values);
  }
}

void BandEstimator::estimate_steps(const Tile& tile, Values& values) const {
  if (standard_error_) values.standard_error_mm = values.rain_mm;
  const auto least_mm = static_cast<float>(least_mm_);
  for (const Batch& batch : batches_) {
    values.rows.resize(batch.rows.size() * kTileSize);
    values.variances.resize(batch.groups.size() * kTileSize);
    batch.estimator->estimate(tile, values.rows.data(), standard_error_ ? values.variances.data() : nullptr);
    const double* rain = values.rows.data();
    for (const Row& row : batch.rows) {
      const std::size_t band = plan_->period_of(row.total);
      float* out = &values.rain_mm[band * kTileSize];
      for (std::size_t lane = 0; lane < kTileSize; ++lane) {
        const auto value = static_cast<float>(rain[lane]);
        out[lane] = std::isnan(value) ? kNoData : std::max(least_mm, value);
      }
      for (std::size_t lane = 0; standard_error_ && lane < kTileSize; ++lane) {
        const double error = standard_error(values.variances[row.group * kTileSize + lane], row.variance_scale);
        if (is_missing(rain[lane]) || is_missing(error)) continue;
        values.standard_error_mm[band * kTileSize + lane] = static_cast<float>(error);
      }
      rain += kTileSize;
    }
  }
}

void BandEstimator::estimate_sums(const Tile& tile, Values& values) const {
  values.sums.assign(plan_->totals() * kTileSize, 0.0);
  values.counts.assign(values.sums.size(), 0.0);
  const double least_mm = least_mm_;
  for (const Batch& batch : batches_) {
    values.rows.resize(batch.rows.size() * kTileSize);
    batch.estimator->estimate(tile, values.rows.data(), nullptr);
    const double* rain = values.rows.data();
    for (const Row& row : batch.rows) {
      TileRow rain_mm;
      for (std::size_t lane = 0; lane < kTileSize; ++lane) rain_mm[lane] = clipped(rain[lane], least_mm);
      PeriodSums::add(rain_mm, 1, row.steps, &values.sums[row.total * kTileSize],
                      &values.counts[row.total * kTileSize]);
      rain += kTileSize;
    }
  }
  values.rows.resize(values.rain_mm.size());
  plan_->finish(values.sums.data(), values.counts.data(), kTileSize, values.rows.data());
  std::ranges::transform(values.rows, values.rain_mm.begin(),
                         [](double sum_mm) { return is_missing(sum_mm) ? kNoData : static_cast<float>(sum_mm); });
}

}  // namespace isohyet
