#pragma once

#include <optional>
#include <string>

#include "isohyet/indices/rain_index.h"
#include "isohyet/indices/time_spans.h"

namespace isohyet {

/// The shortest base period that an index is fitted to.
inline constexpr int kLeastBaseYears = 10;

/// The reference years of an index, including the first and the last. A sum belongs to the year in which it ends.
struct BasePeriod {
  int first_year = 0;
  int last_year = 0;
};

struct IndexRule {
  RainIndex index = RainIndex::kPercent;
  std::optional<BasePeriod> base;  ///< by default the whole record
  int running_months = 0;          ///< if not 0, each sum covers this many months, up to the end of its period
};

/// Plans the sums that an index needs: each requested period, and the same dates in each year of the base period.
class IndexPlan {
 public:
  /// The requested periods that cover the same dates in different years, and so share one base climate. Rows are
  /// indices into the periods of the batch's `sums`.
  struct Group {
    struct Result {
      std::size_t period;
      std::optional<std::size_t> row;  ///< none if a running sum reaches back before the record
    };
    std::vector<Result> results;
    std::vector<std::size_t> base_rows;
    double days = 0;
  };
  /// A set of groups whose sums are few enough to be held in memory for one block of a map.
  struct Batch {
    Aggregation sums;
    std::vector<Group> groups;
  };

  /// `wanted` defines the requested periods over `selected`, which is a part of `whole`. Logs the base period, and
  /// warns if it is short. Throws InputError if the base period is too short, or the rule cannot be applied to those
  /// periods.
  IndexPlan(const IndexRule& rule, const TimeAxis& whole, const TimeAxis& selected, const Aggregation& wanted,
            Progress& progress);

  RainIndex index() const { return rule_.index; }
  std::span<const Batch> batches() const { return batches_; }
  /// The band label of each requested period.
  const std::vector<BandLabel>& labels() const { return labels_; }
  /// The index's display name, such as "SPI-3" or "percent of normal".
  const std::string& name() const { return name_; }
  const char* unit() const { return rule_.index == RainIndex::kSpi ? "SPI" : "percent"; }

 private:
  /// The time spans of each sum in one period. A period has several sums only if it is a mean over years.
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
