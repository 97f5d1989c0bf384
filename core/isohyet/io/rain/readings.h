#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "isohyet/io/rain/cell_reader.h"
#include "isohyet/io/rain/survey.h"

namespace isohyet {

class TrackStore;

/// The second pass over the rain tables, which parses each reading into a matrix of steps x series.
class Readings {
 public:
  Readings(const StepGrid& grid, std::size_t series, const SeriesSource& source);
  /// With this constructor, readings outside the regular time steps of `grid` go to `tracks`, a store of each gauge's
  /// raw timestamped readings. If `grid` has no steps, all readings do.
  Readings(const StepGrid& grid, std::size_t series, const SeriesSource& source, TrackStore& tracks);

  /// Parses the readings of one table, whose gauges and times `survey` holds. For each of its gauge ids, `series_of_id`
  /// gives a column of the steps x series matrix of rain, or kNoColumn to skip it.
  void add(const Survey& survey, std::span<const std::size_t> series_of_id, Progress& progress);
  /// The names of the rain units found in the tables, for the log.
  const std::vector<std::string>& unit_names() const { return unit_names_; }
  /// Whether some rain table did not state its unit, so that mm is assumed unless the user gave one.
  bool assumed_mm() const { return assumed_mm_; }
  ReadingTallies& tallies() { return tallies_; }
  /// Returns the rain in mm as a matrix of steps x series, and reports the readings that were changed or dropped.
  Matrix<double> finish(Progress& progress);
  /// The number of readings that are not missing. It is valid only after finish() has been called.
  std::size_t count() const { return count_; }
  double mean_mm() const { return total_mm_ / static_cast<double>(count_); }

 private:
  /// A range of steps of one series whose rain was measured only as one accumulated total.
  struct Accumulation {
    std::size_t series;
    std::int64_t first;
    std::int64_t last;
  };
  class TablePass;

  StepGrid grid_;
  const SeriesSource& source_;
  Matrix<double> rain_mm_;
  TrackStore* tracks_ = nullptr;
  ReadingTallies tallies_;
  std::vector<Accumulation> accumulations_;
  /// The (step, series) pairs with conflicting duplicate readings, which Repeats::kMissing sets to missing.
  std::vector<std::pair<std::size_t, std::size_t>> disputed_;
  std::vector<std::string> unit_names_;
  bool assumed_mm_ = false;
  std::size_t count_ = 0;
  double total_mm_ = 0;
};

}  // namespace isohyet
