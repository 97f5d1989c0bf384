#pragma once

#include <span>
#include <string>
#include <vector>

#include "isohyet/io/rain/survey.h"

namespace isohyet {

/// Thrown when no series in the rain tables matches the id of any gauge.
class UnmatchedSeries : public InputError {
 public:
  UnmatchedSeries(std::vector<std::string> ids, const Message& message) : InputError(message), ids_(std::move(ids)) {}
  const std::vector<std::string>& ids() const { return ids_; }

 private:
  std::vector<std::string> ids_;
};

/// Maps each gauge's series in the rain tables to its column in the steps x series matrix of rain that is read.
struct SeriesMatch {
  std::vector<std::string> names;
  /// For each table and each of its ids: an index into `names`, or kNoColumn for a series with no gauge.
  std::vector<std::vector<std::size_t>> series_of_id;
};

/// Matches the tables' series to gauges by id. The result keeps the gauges that have a series, in the order of
/// `gauge_ids`. Gauges without a series, and series without a gauge, are listed in warnings.
SeriesMatch match_to_gauges(std::span<const Survey> surveys, const std::vector<std::string>& gauge_ids,
                            const std::string& name, Progress& progress);

/// Gives every series in the rain tables an output column, in order of first appearance, for when there is no list of
/// gauges to match. Series with the same name in different tables are joined.
SeriesMatch match_by_name(std::span<const Survey> surveys);

}  // namespace isohyet
