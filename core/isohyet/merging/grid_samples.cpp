#include "isohyet/merging/grid_samples.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/parallel.h"

namespace isohyet {
namespace {

/// For each cell, the sum over a 3 x 3 pattern of cells that lie `spacing` apart. Sums near the edges are wrong, so
/// callers read the raster with a margin.
std::vector<float> sums_of_nine(std::span<const float> cells, std::size_t columns, std::size_t spacing) {
  const auto sums_of_three = [](std::span<const float> values, std::size_t stride) {
    std::vector<float> sums(values.size());
    for (std::size_t i = stride; i + stride < values.size(); ++i)
      sums[i] = values[i - stride] + values[i] + values[i + stride];
    return sums;
  };
  return sums_of_three(sums_of_three(cells, spacing), spacing * columns);
}

/// A raster of moving-window sums, in which no-data cells count as 0, and the number of cells with data in each sum.
struct CountedField {
  CountedField summed(std::size_t columns, std::size_t spacing) const {
    return {sums_of_nine(sums, columns, spacing), sums_of_nine(counts, columns, spacing)};
  }
  /// The moving-window mean at each cell, or 0 where the unsmoothed raster `own` has no data.
  std::vector<float> means(const CountedField& own) const {
    std::vector<float> result(sums.size());
    for (std::size_t i = 0; i < result.size(); ++i) result[i] = own.counts[i] * sums[i] / std::max(counts[i], 1.0F);
    return result;
  }

  std::vector<float> sums;
  std::vector<float> counts;
};

CountedField counted_field(std::span<const float> cells) {
  CountedField field{std::vector<float>(cells.size()), std::vector<float>(cells.size())};
  for (std::size_t i = 0; i < cells.size(); ++i) {
    field.sums[i] = std::isnan(cells[i]) ? 0 : cells[i];
    field.counts[i] = std::isnan(cells[i]) ? 0 : 1;
  }
  return field;
}

/// Several weighted sums over the grid cells that `shares` lists. `values_of` takes a cell's index in `box`, and
/// returns an array with a value for each sum. The sums are accumulated together so that the processor can overlap
/// their additions.
template <typename ValuesOf>
auto weighted_sums(std::span<const Footprints::Share> shares, const CellBox& box, const ValuesOf& values_of) {
  std::array<double, std::tuple_size_v<decltype(values_of(0))>> sums{};
  for (const Footprints::Share& share : shares) {
    const auto values = values_of((share.row - box.row) * box.columns + share.column - box.column);
    for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += static_cast<double>(share.weight) * values[i];
  }
  return sums;
}

}  // namespace

TermWeights term_alone(std::size_t term) {
  TermWeights weights{};
  weights[term] = 1;
  return weights;
}

GridSamples::GridSamples(const GridSteps& grid, const TimeAxis& time, std::span<const std::size_t> steps,
                         const Footprints& places, const TermWeights& wanted, Progress& progress)
    : rows_(steps.size()) {
  const auto slot_of = [&](std::size_t step, std::size_t term) {
    return grid.slot(time, step, wanted[term] != 0 ? kGridTerms[term].lag : 0);
  };
  std::vector<GridSteps::Slot> slots;
  for (const std::size_t step : steps) {
    for (std::size_t term = 0; term < wanted.size(); ++term) slots.push_back(slot_of(step, term));
  }
  std::ranges::sort(slots);
  slots.erase(std::unique(slots.begin(), slots.end()), slots.end());
  cover_ = Matrix<float>(slots.size(), places.size());
  for (std::size_t term = 0; term < wanted.size(); ++term) {
    for (std::size_t i = 0; i < steps.size(); ++i)
      rows_[i][term] =
          static_cast<std::uint32_t>(std::ranges::lower_bound(slots, slot_of(steps[i], term)) - slots.begin());
    if (wanted[term] != 0) layers_[kGridTerms[term].layer] = cover_;
  }

  const CellBox box = places.box(!layers_[kMean9Layer].empty() ? 4 : 1);
  if (box.size() == 0) return;
  // The number of rain-grid rasters to read at a time. One thread reads them in order, while the other threads sample
  // those that were read before.
  const std::size_t at_once = std::clamp<std::size_t>(4'000'000 / box.size(), 1, 64);
  std::vector<std::vector<float>> ready;
  for (std::size_t first = 0; first < slots.size() || !ready.empty();) {
    std::vector<std::vector<float>> next(std::min(at_once, slots.size() - first));
    parallel_for(ready.size() + 1, [&](std::size_t job) {
      if (job > 0) return sample_field(first - ready.size() + job - 1, ready[job - 1], box, places);
      for (std::size_t i = 0; i < next.size(); ++i) {
        progress.advance(static_cast<double>(first + i) / static_cast<double>(slots.size()));
        next[i] = grid.read(slots[first + i], box);
      }
    });
    first += next.size();
    ready = std::move(next);
  }
}

void GridSamples::sample_field(std::size_t row, std::span<const float> cells, const CellBox& box,
                               const Footprints& places) {
  const CountedField field = counted_field(cells);
  std::vector<float> means_3;
  std::vector<float> means_9;
  if (!layers_[kMean3Layer].empty() || !layers_[kMean9Layer].empty()) {
    const auto columns = static_cast<std::size_t>(box.columns);
    const CountedField three_by_three = field.summed(columns, 1);
    means_3 = three_by_three.means(field);
    if (!layers_[kMean9Layer].empty()) means_9 = three_by_three.summed(columns, 3).means(field);
  }
  // If the 3 x 3 or 9 x 9 moving average was not needed, the unsmoothed raster stands in for it, and the value sampled
  // from it is discarded.
  const std::span<const float> of_3 = means_3.empty() ? field.sums : means_3;
  const std::span<const float> of_9 = means_9.empty() ? field.sums : means_9;

  for (std::size_t place = 0; place < places.size(); ++place) {
    const auto keep = [&](GridLayer layer, double mean) {
      if (!layers_[layer].empty()) layers_[layer](row, place) = static_cast<float>(mean);
    };
    const auto [cover, exact] = weighted_sums(places.exact(place), box, [&](std::size_t cell) {
      return std::array{field.counts[cell], field.sums[cell]};
    });
    cover_(row, place) = static_cast<float>(cover);
    keep(kCellLayer, exact / cover);
    const auto [total, bilinear, root, mean_3, mean_9] =
        weighted_sums(places.bilinear(place), box, [&](std::size_t cell) {
          return std::array{field.counts[cell], field.sums[cell], std::sqrt(field.sums[cell]), of_3[cell], of_9[cell]};
        });
    keep(kBilinearLayer, bilinear / total);
    keep(kRootLayer, root / total);
    keep(kMean3Layer, mean_3 / total);
    keep(kMean9Layer, mean_9 / total);
  }
}

void GridSamples::weigh(const TermWeights& weights, std::size_t step, std::span<double> sums) const {
  const std::size_t own = rows_[step].front();
  for (std::size_t place = 0; place < sums.size(); ++place) sums[place] = cover_(own, place) > 0 ? 0 : kMissing;
  for (std::size_t term = 0; term < weights.size(); ++term) {
    if (weights[term] == 0) continue;
    const Matrix<float>& layer = layers_[kGridTerms[term].layer];
    const std::size_t row = rows_[step][term];
    for (std::size_t place = 0; place < sums.size(); ++place)
      sums[place] += weights[term] * layer(cover_(row, place) > 0 ? row : own, place);
  }
}

Matrix<double> GridSamples::weighed(const TermWeights& weights) const {
  Matrix<double> sums(steps(), places());
  for (std::size_t step = 0; step < steps(); ++step) weigh(weights, step, sums.row(step));
  return sums;
}

GridSamples GridSamples::with_places(std::span<const std::size_t> kept) const {
  const auto columns_of = [kept](const Matrix<float>& values) {
    Matrix<float> result(values.rows(), kept.size());
    for (std::size_t row = 0; row < values.rows(); ++row)
      std::ranges::transform(kept, result.row(row).begin(), [&](std::size_t place) { return values(row, place); });
    return result;
  };
  GridSamples result;
  result.rows_ = rows_;
  result.cover_ = columns_of(cover_);
  std::ranges::transform(layers_, result.layers_.begin(), columns_of);
  return result;
}

GridSamples GridSamples::with_steps(std::span<const std::size_t> kept) const {
  GridSamples result = *this;
  result.rows_.clear();
  for (const std::size_t step : kept) result.rows_.push_back(rows_[step]);
  return result;
}

}  // namespace isohyet
