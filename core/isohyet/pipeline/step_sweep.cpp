#include "isohyet/pipeline/step_sweep.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/parallel.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/kernels/aligned.h"
#include "isohyet/methods/method.h"
#include "isohyet/pipeline/point_rainfall.h"
#include "isohyet/sums/period_sums.h"

namespace isohyet {
namespace {

constexpr std::size_t kMostValues = 8'000'000;

/// The readings of the steps that are estimated together, arranged for an Estimator. Rows are grouped by gap pattern,
/// and each step's row is followed by its ensemble members' simulated rows. Steps with no readings come last, and
/// belong to no group.
struct BatchRows {
  Matrix<double> readings;
  std::vector<StepGroup> groups;
  std::vector<std::size_t> first_row;  ///< for each step, its row in `readings`
  std::vector<std::size_t> group;      ///< for each step, the index of its gap pattern in `groups`
};

BatchRows lay_out(const Matrix<double>& rain_mm, std::span<const std::size_t> steps,
                  std::span<const StepGroup* const> group_of_step, std::span<const std::size_t> members_of,
                  const SimulatedReadings* simulated) {
  std::vector<std::size_t> first_member{0};
  for (const std::size_t members : members_of) first_member.push_back(first_member.back() + members);
  BatchRows rows{Matrix<double>(steps.size() + first_member.back(), rain_mm.columns()),
                 {},
                 std::vector<std::size_t>(steps.size()),
                 std::vector<std::size_t>(steps.size())};
  std::vector<std::size_t> order = all_indices(steps.size());
  std::ranges::stable_sort(
      order, {}, [&](std::size_t i) { return std::pair(group_of_step[steps[i]] == nullptr, group_of_step[steps[i]]); });
  std::size_t row = 0;
  const StepGroup* current = nullptr;
  for (const std::size_t i : order) {
    rows.first_row[i] = row;
    if (group_of_step[steps[i]] == nullptr) {
      rows.group[i] = rows.groups.size();
      ++row;
      continue;
    }
    if (current != group_of_step[steps[i]]) rows.groups.push_back({(current = group_of_step[steps[i]])->reported, {}});
    rows.group[i] = rows.groups.size() - 1;
    std::ranges::copy(rain_mm.row(steps[i]), rows.readings.row(row).begin());
    for (std::size_t member = 0; member < members_of[i]; ++member)
      std::ranges::copy(simulated->at_gauges.row(first_member[i] + member),
                        rows.readings.row(row + 1 + member).begin());
    for (std::size_t count = 0; count <= members_of[i]; ++count) rows.groups.back().steps.push_back(row++);
  }
  return rows;
}

}  // namespace

void for_each_chunk(std::size_t items, std::size_t values_each, Progress& progress,
                    const std::function<void(std::size_t, std::size_t, Progress&)>& body) {
  const std::size_t most = std::max<std::size_t>(1, kMostValues / std::max<std::size_t>(values_each, 1));
  for (std::size_t first = 0; first < items; first += most) {
    ProgressStage stage = nth_stage(progress, first / most, (items + most - 1) / most);
    body(first, std::min(most, items - first), stage);
  }
}

StepSweep::StepSweep(const Interpolator& interpolator, const StepCorrection* correction)
    : interpolator_(interpolator),
      correction_(correction),
      group_of_step_(interpolator.records().time.size()),
      part_of_step_(group_of_step_.size()),
      is_reported_(group_of_step_.size()) {
  for (std::size_t part = 0; part < interpolator.parts().size(); ++part) {
    for (const StepGroup& group : interpolator.parts()[part].groups) {
      for (const std::size_t step : group.steps) {
        group_of_step_[step] = &group;
        part_of_step_[step] = part;
        is_reported_[step] = true;
      }
    }
  }
}

bool StepSweep::gaps_differ_by_target() const {
  // A step can have an estimate at some targets but not others if there is a search radius, or if no gauge reported and
  // a merged rain grid covers only some targets.
  return std::isfinite(interpolator_.method().neighbourhood().radius_m) ||
         (correction_ != nullptr && std::ranges::count(group_of_step_, nullptr) > 0);
}

std::size_t StepSweep::totals_per_period(const Aggregation& aggregation) const {
  return gaps_differ_by_target() ? std::ranges::max(aggregation.periods(), {}, &Aggregation::Period::sums).sums : 1;
}

std::vector<TargetTile> StepSweep::tiles_for(const Targets& targets, const StepNeeds& needs) const {
  // Scattered points share few neighbouring gauges, so with a limited search neighbourhood they are estimated one at a
  // time. Ensembles still take 64 at a time, because simulating one point costs as much as 64.
  const bool one_by_one =
      targets.kind != Targets::Kind::kCells && interpolator_.method().neighbourhood().limited() && needs.members == 0;
  return tiles_of(targets, one_by_one ? 1 : kTileSize);
}

std::vector<StepSweep::Batch> StepSweep::batches_of(std::vector<std::size_t> steps, const StepNeeds& needs,
                                                    const Targets& targets, std::size_t values_per_step) const {
  constexpr std::size_t kMostRows = 2048;
  // Allow for the memory that merging a rain grid uses: a few values for each place and step.
  if (correction_ != nullptr) values_per_step = std::max(values_per_step, 4 * targets.places.size());
  const std::size_t most_steps = std::max<std::size_t>(
      1, std::min(kMostRows / (needs.members + 1), kMostValues / std::max<std::size_t>(values_per_step, 1)));
  // Limit the gap patterns among the steps that are estimated together, because an estimator may keep a gauges x gauges
  // matrix for each pattern.
  const Method& method = interpolator_.method();
  const std::size_t gauges = method.neighbourhood().limited() || !method.solves_systems() ? 1 : method.network().size();
  const std::size_t most_patterns = std::clamp<std::size_t>(4'000'000 / (gauges * gauges), 1, 256);

  // Sort the steps by gap pattern, so that they share weights. If a rain grid is merged (`correction_`), keep them in
  // time order instead, in which its files are read fastest.
  if (correction_ == nullptr) std::erase_if(steps, [this](std::size_t step) { return !is_reported_[step]; });
  std::ranges::stable_sort(steps, {}, [this](std::size_t step) {
    return std::pair(part_of_step_[step], correction_ == nullptr ? group_of_step_[step] : nullptr);
  });
  std::vector<Batch> batches;
  std::size_t patterns = 0;
  for (const std::size_t step : steps) {
    if (!batches.empty() && group_of_step_[batches.back().steps.back()] != group_of_step_[step]) ++patterns;
    if (batches.empty() || batches.back().part != part_of_step_[step] || patterns > most_patterns ||
        batches.back().steps.size() == most_steps) {
      batches.push_back({part_of_step_[step], {}});
      patterns = 1;
    }
    batches.back().steps.push_back(step);
  }
  return batches;
}

void StepSweep::run_batch(const Batch& batch, const StepNeeds& needs, const Targets& targets, const BatchVisitor& visit,
                          ProgressCounter& counter) const {
  const Matrix<double>& readings = interpolator_.records().rain_mm;
  const Method& method = *interpolator_.parts()[batch.part].method;
  std::vector<std::size_t> members_of;
  std::vector<std::size_t> simulated_steps;
  std::vector<double> scales;
  for (const std::size_t step : batch.steps) {
    members_of.push_back(needs.members > 0 && needs.is_simulated(step) ? needs.members : 0);
    if (members_of.back() > 0) simulated_steps.push_back(step);
    scales.push_back(needs.variance_scale && is_reported_[step] ? method.variance_scale(readings.row(step)) : 0);
  }
  const std::unique_ptr<SimulatedReadings> simulated =
      simulated_steps.empty() ? nullptr : needs.simulate(batch.part, simulated_steps);
  const BatchRows rows = lay_out(readings, batch.steps, group_of_step_, members_of, simulated.get());
  const bool leaves_out = targets.kind == Targets::Kind::kLeftOutGauges;
  std::vector<std::uint8_t> is_simulated(rows.readings.rows(), 1);
  for (const std::size_t row : rows.first_row) is_simulated[row] = 0;
  const std::unique_ptr<Estimator> estimator =
      rows.groups.empty()
          ? nullptr
          : method.estimator(rows.readings, rows.groups,
                             {.variance = needs.variance, .leave_one_out = leaves_out, .is_simulated = is_simulated});
  const StepCorrection::Batch correct =
      correction_ != nullptr ? correction_->prepare(method, batch.steps, targets) : nullptr;

  const std::vector<TargetTile> tiles = tiles_for(targets, needs);
  const std::size_t estimated_values = count_steps(rows.groups) * kTileSize;
  parallel_for(tiles.size(), [&](std::size_t index) {
    const TargetTile& at = tiles[index];
    const Tile tile = leaves_out ? Tile::leaving_out(targets.places, at.first_place, at.size)
                                 : Tile(std::span(targets.places).subspan(at.first_place, at.size));
    AlignedVector<double> rain(rows.readings.rows() * kTileSize);
    AlignedVector<double> variances(needs.variance ? (rows.groups.size() + 1) * kTileSize : 0, 0.0);
    std::ranges::fill(std::span(rain).subspan(estimated_values), kMissing);
    if (estimator) estimator->estimate(tile, rain.data(), needs.variance ? variances.data() : nullptr);
    std::vector<double*> own_rows;
    std::vector<double*> member_rows;
    for (std::size_t i = 0; (correct || simulated) && i < batch.steps.size(); ++i) {
      own_rows.push_back(&rain[rows.first_row[i] * kTileSize]);
      for (std::size_t member = 1; member <= members_of[i]; ++member)
        member_rows.push_back(own_rows.back() + member * kTileSize);
    }
    if (correct) correct(at, tile, own_rows);
    if (simulated) simulated->turn_into_errors(tile, member_rows);
    for (std::size_t i = 0; i < batch.steps.size(); ++i) {
      const double* own = &rain[rows.first_row[i] * kTileSize];
      visit(i, {batch.steps[i], batch.part, at, own, needs.variance ? &variances[rows.group[i] * kTileSize] : nullptr,
                scales[i], members_of[i] > 0 ? own + kTileSize : nullptr});
    }
    counter.add(batch.steps.size() * at.size);
  });
}

void StepSweep::each_step(const StepNeeds& needs, const Targets& targets,
                          const std::function<void(const TileStep&)>& visit, Progress& progress) const {
  each_step(needs, targets, all_indices(group_of_step_.size()), visit, progress);
}

void StepSweep::each_step(const StepNeeds& needs, const Targets& targets, std::vector<std::size_t> steps,
                          const std::function<void(const TileStep&)>& visit, Progress& progress) const {
  ProgressCounter counter(progress, steps.size() * targets.places.size());
  const std::vector<Batch> batches = batches_of(std::move(steps), needs, targets, 0);
  parallel_for(batches.size(), [&](std::size_t batch) {
    run_batch(
        batches[batch], needs, targets, [&visit](std::size_t /*place*/, const TileStep& at) { visit(at); }, counter);
  });
}

Matrix<double> StepSweep::series(const Targets& targets, Progress& progress) const {
  check_series_size(group_of_step_.size(), targets.columns());
  Matrix<double> rain_mm(group_of_step_.size(), targets.columns(), kMissing);
  const double least_mm = interpolator_.least_estimate_mm();
  const auto keep = [&](const TileStep& at) {
    double* out = &rain_mm(at.step, at.tile.first_column);
    for (std::size_t lane = 0; lane < at.tile.size; ++lane) out[lane] = clipped(at.rain_mm[lane], least_mm);
  };
  each_step({}, targets, keep, progress);
  return rain_mm;
}

Matrix<double> StepSweep::sum(const StepRule& rule, const Aggregation& aggregation, PeriodSpan periods,
                              const Targets& targets, Progress& progress) const {
  constexpr std::size_t kMostBatchesAtOnce = 16;
  const std::size_t width = rule.layers * targets.columns();
  Matrix<double> results(periods.size() * rule.layers, targets.columns());
  const auto sum_periods = [&](std::size_t first_period, std::size_t count, Progress& stage) {
    const PeriodSums plan(aggregation, periods.subspan(first_period, count),
                          gaps_differ_by_target() ? nullptr : &is_reported_);
    std::vector<std::size_t> steps = plan.steps();
    ProgressCounter counter(stage, steps.size() * targets.places.size());
    const std::vector<Batch> batches = batches_of(std::move(steps), rule.needs, targets, width);
    Matrix<double> sums(plan.totals(), width);
    Matrix<double> counts(plan.totals(), width);
    for (std::size_t first = 0; first < batches.size();) {
      std::vector<Matrix<double>> values;
      for (std::size_t held = 0;
           held < kMostValues && values.size() < kMostBatchesAtOnce && first + values.size() < batches.size();) {
        held += values.emplace_back(batches[first + values.size()].steps.size(), width).values().size();
      }
      parallel_for(values.size(), [&](std::size_t i) {
        const auto apply = [&](std::size_t row, const TileStep& at) {
          rule.apply(at, &values[i](row, at.tile.first_column), targets.columns());
        };
        run_batch(batches[first + i], rule.needs, targets, apply, counter);
      });
      // Add the steps' results to the period totals on one thread, so that the sums' rounding does not depend on the
      // number of threads.
      for (const Matrix<double>& of_batch : values) {
        for (std::size_t row = 0; row < of_batch.rows(); ++row) {
          for (const PeriodSums::Use& use : plan.uses_of(batches[first].steps[row]))
            PeriodSums::add(of_batch.row(row), use.weight, 1, &sums(use.total, 0), &counts(use.total, 0));
        }
        ++first;
      }
    }
    plan.finish(sums.data(), counts.data(), width, &results(first_period * rule.layers, 0));
  };
  if (width > 0) for_each_chunk(periods.size(), width * totals_per_period(aggregation), progress, sum_periods);
  return results;
}

}  // namespace isohyet
