#pragma once

#include <optional>
#include <string>

#include "isohyet/indices/rain_index.h"
#include "isohyet/indices/time_spans.h"

namespace isohyet {

/// The fewest reference years from which the SPI or percent of normal is computed.
inline constexpr int kLeastBaseYears = 10;

/// The reference years of the SPI or percent of normal, including the first and the last. A rainfall total belongs to
/// the year in which it ends.
struct BasePeriod {
  int first_year = 0;
  int last_year = 0;
};

struct IndexRule {
  RainIndex index = RainIndex::kPercent;
  std::optional<BasePeriod> base;  ///< the reference years; by default the whole record
  int running_months = 0;          ///< if not 0, each total covers this many months, as the 3 of SPI-3
};

/// Lists the rainfall totals that the SPI or percent of normal needs: one for each output period (such as a month), and
/// one for the same dates in each reference year.
class IndexPlan {
 public:
  /// Output periods that cover the same dates in different years, such as every March, and so share the same reference
  /// totals. Its row numbers index the totals in Batch::sums.
  struct Group {
    struct Result {
      std::size_t period;
      std::optional<std::size_t> row;  ///< the row of its rainfall total; none if that starts before the record
    };
    std::vector<Result> results;
    std::vector<std::size_t> base_rows;
    double days = 0;
  };
  /// As many Groups (output periods with the same calendar dates) as have rainfall totals that fit in memory together
  /// for one 256 x 256 block of map cells.
  struct Batch {
    Aggregation sums;
    std::vector<Group> groups;
  };

  /// `wanted` defines the output periods over `selected`, which is a part of the record's time axis `whole`. Logs the
  /// reference years, and warns if they are few. Throws InputError if they are too few, or `rule` cannot be applied to
  /// those periods.
  IndexPlan(const IndexRule& rule, const TimeAxis& whole, const TimeAxis& selected, const Aggregation& wanted,
            Progress& progress);

  RainIndex index() const { return rule_.index; }
  std::span<const Batch> batches() const { return batches_; }
  /// The name and dates of each output period, as they label a raster band or a table row.
  const std::vector<BandLabel>& labels() const { return labels_; }
  /// The index's display name, such as "SPI-3" or "percent of normal".
  const std::string& name() const { return name_; }
  const char* unit() const { return rule_.index == RainIndex::kSpi ? "SPI" : "percent"; }

 private:
  /// The time intervals of each rainfall total in one output period. It has several totals only if it is a mean over
  /// years, such as the mean January.
  using PeriodSpans = std::vector<TimeSpans>;

  void settle_base_period(const TimeAxis& whole, Progress& progress);
  PeriodSpans spans_of_period(const Aggregation::Period& period, const Aggregation& wanted,
                              const TimeAxis& selected) const;
  void add_group(std::span<const std::size_t> periods, std::span<const PeriodSpans> spans, const TimeAxis& whole,
                 double tolerance);

  IndexRule rule_;
  std::string name_;
  std::vector<BandLabel> labels_;
  std::vector<Batch> batches_;
};

}  // namespace isohyet
