#include "isohyet/indices/apply_index.h"

#include <algorithm>
#include <atomic>

#include "isohyet/base/parallel.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/base/text.h"
#include "isohyet/maps/block_gatherer.h"

namespace isohyet {
namespace {

/// Converts sums of rain to the SPI or percent of normal, and counts the empty or misleading values for later warnings.
class IndexCalculator {
 public:
  explicit IndexCalculator(RainIndex index) : index_(index) {}

  /// Computes the SPI or percent of normal for output periods that cover the same dates in different years. `sums_mm`
  /// has a row for each rainfall total, and the result has a row for each of `group.results`.
  template <typename Value>
  Matrix<Value> of_group(const IndexPlan::Group& group, const Matrix<Value>& sums_mm) {
    constexpr std::size_t kColumnsPerJob = 1024;
    Matrix<Value> indices(group.results.size(), sums_mm.columns());
    parallel_for((sums_mm.columns() + kColumnsPerJob - 1) / kColumnsPerJob, [&](std::size_t job) {
      const std::size_t first = job * kColumnsPerJob;
      fill_columns(group, sums_mm, first, std::min(first + kColumnsPerJob, sums_mm.columns()), indices);
    });
    return indices;
  }

  void report(Progress& progress) const {
    const auto share = [this](std::size_t count) { return formatted("{} of {}", count, counted(values_, "value")); };
    if (short_base_ > 0) {
      progress.warn(
          "{} are empty, because gaps leave the base period with under {} years of data there. {} can allow some gaps.",
          share(short_base_), kLeastBaseYears, setting("max-missing"));
    }
    if (too_dry_ > 0) {
      progress.warn("{} are empty, because {}. A longer sum helps: {}.", share(too_dry_),
                    index_ == RainIndex::kSpi ? "the base period has too few different wet sums to fit a distribution"
                                              : "the normal is nearly zero",
                    pass("index-months"));
    }
    if (usually_dry_ > 0) {
      progress.warn(
          "{} had no rain, yet their SPI is above -1, because that part of the year is often dry. The SPI cannot show "
          "a drought there. A longer sum can: {}.",
          share(usually_dry_), pass("index-months"));
    }
  }

 private:
  template <typename Value>
  void fill_columns(const IndexPlan::Group& group, const Matrix<Value>& sums_mm, std::size_t first, std::size_t end,
                    Matrix<Value>& indices) {
    std::vector<double> base_mm(group.base_rows.size());
    std::size_t values = 0;
    std::size_t short_base = 0;
    std::size_t too_dry = 0;
    std::size_t usually_dry = 0;
    for (std::size_t column = first; column < end; ++column) {
      for (std::size_t i = 0; i < base_mm.size(); ++i) base_mm[i] = sums_mm(group.base_rows[i], column);
      const BaseClimate climate(index_, base_mm, std::min<std::size_t>(kLeastBaseYears, base_mm.size()), group.days);
      for (std::size_t i = 0; i < group.results.size(); ++i) {
        const std::optional<std::size_t>& row = group.results[i].row;
        const double sum_mm = row ? sums_mm(*row, column) : kMissing;
        const double index = climate.index_of(sum_mm);
        indices(i, column) = static_cast<Value>(index);
        if (is_missing(sum_mm)) continue;
        ++values;
        if (is_missing(index)) ++(climate.has_enough_sums() ? too_dry : short_base);
        if (index_ == RainIndex::kSpi && is_dry_sum(sum_mm) && index > -1) ++usually_dry;
      }
    }
    values_ += values;
    short_base_ += short_base;
    too_dry_ += too_dry;
    usually_dry_ += usually_dry;
  }

  RainIndex index_;
  std::atomic<std::size_t> values_{0};
  std::atomic<std::size_t> short_base_{0};
  std::atomic<std::size_t> too_dry_{0};
  std::atomic<std::size_t> usually_dry_{0};
};

}  // namespace

Matrix<double> index_series(const IndexPlan& plan, const Matrix<double>& rain_mm, Progress& progress) {
  IndexCalculator calculator(plan.index());
  Matrix<double> series(plan.labels().size(), rain_mm.columns());
  for (const IndexPlan::Batch& batch : plan.batches()) {
    const Matrix<double> sums_mm = batch.sums.sum(rain_mm);
    for (const IndexPlan::Group& group : batch.groups) {
      const Matrix<double> indices = calculator.of_group(group, sums_mm);
      for (std::size_t i = 0; i < indices.rows(); ++i)
        std::ranges::copy(indices.row(i), series.row(group.results[i].period).begin());
    }
  }
  calculator.report(progress);
  return series;
}

void write_index_surface(const IndexPlan& plan, const Pipeline& pipeline, const SurfaceRequest& request,
                         RasterSink& sink, Progress& progress) {
  IndexCalculator calculator(plan.index());
  for (std::size_t number = 0; number < plan.batches().size(); ++number) {
    const IndexPlan::Batch& batch = plan.batches()[number];
    BlockGatherer sums(batch.sums.periods().size(), [&](const Window& window, const Matrix<float>& sums_mm) {
      for (const IndexPlan::Group& group : batch.groups) {
        Matrix<float> indices = calculator.of_group(group, sums_mm);
        for (std::size_t i = 0; i < indices.rows(); ++i)
          write_with_no_data(sink, group.results[i].period, window, indices.row(i));
      }
    });
    ProgressStage stage = nth_stage(progress, number, plan.batches().size());
    write_surface(Pipeline(pipeline.interpolator(), batch.sums, pipeline.transforms()), request, {sums}, stage);
  }
  calculator.report(progress);
}

}  // namespace isohyet
