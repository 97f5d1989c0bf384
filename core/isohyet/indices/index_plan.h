#pragma once

#include <optional>
#include <string>

#include "isohyet/indices/rain_index.h"
#include "isohyet/indices/time_spans.h"

namespace isohyet {

/// The shortest base period that an index is fitted to.
inline constexpr int kLeastBaseYears = 10;

/// Both years are included. A sum belongs to the year in which it ends.
struct BasePeriod {
  int first_year = 0;
  int last_year = 0;
};

struct IndexRule {
  RainIndex index = RainIndex::kPercent;
  std::optional<BasePeriod> base;  ///< by default the whole record
  int running_months = 0;          ///< if not 0, each sum covers so many months up to the end of its period
};

/// Which sums of the whole record an index needs: those that are wanted, and the same dates in each base year.
class IndexPlan {
 public:
  /// The wanted periods that cover the same dates of their years. Rows are periods of a batch's `sums`.
  struct Group {
    struct Result {
      std::size_t period;
      std::optional<std::size_t> row;  ///< none if a running sum reaches back before the record
    };
    std::vector<Result> results;
    std::vector<std::size_t> base_rows;
    double days = 0;
  };
  /// Some groups, with few enough sums to hold them all for a block of a map.
  struct Batch {
    Aggregation sums;
    std::vector<Group> groups;
  };

  /// `wanted` sums the steps of `selected`, which is a part of `whole`. Logs the base period, and warns if it is short.
  /// Throws InputError if it is too short, or the rule does not suit the sums.
  IndexPlan(const IndexRule& rule, const TimeAxis& whole, const TimeAxis& selected, const Aggregation& wanted,
            Progress& progress);

  RainIndex index() const { return rule_.index; }
  std::span<const Batch> batches() const { return batches_; }
  /// One for each wanted period.
  const std::vector<BandLabel>& labels() const { return labels_; }
  /// "SPI-3", "percent of normal".
  const std::string& name() const { return name_; }
  /// "SPI" or "percent".
  const char* unit() const { return rule_.index == RainIndex::kSpi ? "SPI" : "percent"; }

 private:
  /// The sums of one period. Only a mean over years has several.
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
