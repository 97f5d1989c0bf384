#include "isohyet/analysis/band_estimator.h"

#include <algorithm>

namespace isohyet {

BandEstimator::BandEstimator(const Interpolator& interpolator, const Aggregation& aggregation,
                             std::span<const Aggregation::Period> periods, bool standard_error)
    : sums_(aggregation.sums()), standard_error_(standard_error) {
  for (const Aggregation::Period& period : periods) {
    steps_needed_.push_back(static_cast<double>(aggregation.steps_needed(period)));
  }
  for (const Interpolator::Part& part : interpolator.parts()) {
    add_batch(*part.method, part.groups, interpolator.records().rain_mm, periods);
  }
}

void BandEstimator::add_batch(const Method& method, std::span<const StepGroup> groups, const Matrix<double>& readings,
                              std::span<const Aggregation::Period> periods) {
  // Without clipping, the surface of summed readings is the sum of their surfaces.
  const bool sums_first = !method.has_negative_weights();
  Batch batch;
  std::vector<std::vector<std::size_t>> steps_of_row;
  for (const StepGroup& group : groups) {
    std::vector<std::size_t> rows;
    const auto end = std::ranges::lower_bound(group.steps, periods.back().first_step + periods.back().steps);
    for (auto step = std::ranges::lower_bound(group.steps, periods.front().first_step); step != end; ++step) {
      const auto after = std::ranges::upper_bound(periods, *step, {}, &Aggregation::Period::first_step);
      const auto band = static_cast<std::size_t>(after - periods.begin()) - 1;
      if (rows.empty() || !sums_first || batch.rows.back().band != band) {
        rows.push_back(batch.rows.size());
        batch.rows.push_back(
            {band, batch.groups.size(), 0, standard_error_ ? method.variance_scale(readings.row(*step)) : 0});
        steps_of_row.emplace_back();
      }
      ++batch.rows.back().steps;
      steps_of_row.back().push_back(*step);
    }
    if (!rows.empty()) batch.groups.push_back({group.reported, std::move(rows)});
  }
  if (batch.rows.empty()) return;

  batch.readings = Matrix<double>(batch.rows.size(), readings.columns());
  for (std::size_t row = 0; row < steps_of_row.size(); ++row) {
    const std::span<double> sum = batch.readings.row(row);
    for (const std::size_t step : steps_of_row[row])
      std::ranges::transform(sum, readings.row(step), sum.begin(), std::plus());
  }
  Batch& kept = batches_.emplace_back(std::move(batch));
  kept.estimator =
      method.estimator(kept.readings, kept.groups, {.single_precision = true, .variance = standard_error_});
}

void BandEstimator::estimate(const Tile& tile, Values& values) const {
  values.rain_mm.assign(steps_needed_.size() * kTileSize, kNoData);
  if (sums_) {
    estimate_sums(tile, values);
  } else {
    estimate_steps(tile, values);
  }
}

void BandEstimator::estimate_steps(const Tile& tile, Values& values) const {
  if (standard_error_) values.standard_error_mm = values.rain_mm;
  for (const Batch& batch : batches_) {
    values.rows.resize(batch.rows.size() * kTileSize);
    values.variances.resize(batch.groups.size() * kTileSize);
    batch.estimator->estimate(tile, values.rows.data(), standard_error_ ? values.variances.data() : nullptr);
    const double* rain = values.rows.data();
    for (const Row& row : batch.rows) {
      float* out = &values.rain_mm[row.band * kTileSize];
      for (std::size_t lane = 0; lane < kTileSize; ++lane) {
        const auto value = static_cast<float>(rain[lane]);
        out[lane] = std::isnan(value) ? kNoData : std::max(0.0F, value);
      }
      for (std::size_t lane = 0; standard_error_ && lane < kTileSize; ++lane) {
        const double error = standard_error(values.variances[row.group * kTileSize + lane], row.variance_scale);
        if (is_missing(rain[lane]) || is_missing(error)) continue;
        values.standard_error_mm[row.band * kTileSize + lane] = static_cast<float>(error);
      }
      rain += kTileSize;
    }
  }
}

void BandEstimator::estimate_sums(const Tile& tile, Values& values) const {
  values.sums.assign(values.rain_mm.size(), 0.0);
  values.counts.assign(values.rain_mm.size(), 0.0);
  for (const Batch& batch : batches_) {
    values.rows.resize(batch.rows.size() * kTileSize);
    batch.estimator->estimate(tile, values.rows.data(), nullptr);
    const double* rain = values.rows.data();
    for (const Row& row : batch.rows) {
      double* sums = &values.sums[row.band * kTileSize];
      double* counts = &values.counts[row.band * kTileSize];
      const double steps = row.steps;
      for (std::size_t lane = 0; lane < kTileSize; ++lane) {
        sums[lane] += rain[lane] > 0 ? rain[lane] : 0;
        counts[lane] += is_missing(rain[lane]) ? 0 : steps;
      }
      rain += kTileSize;
    }
  }
  for (std::size_t i = 0; i < values.sums.size(); ++i) {
    if (values.counts[i] >= steps_needed_[i / kTileSize]) values.rain_mm[i] = static_cast<float>(values.sums[i]);
  }
}

}  // namespace isohyet
