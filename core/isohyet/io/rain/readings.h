#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "isohyet/io/rain/cell_reader.h"
#include "isohyet/io/rain/survey.h"

namespace isohyet {

class TrackStore;

/// The second pass over rain tables, which puts each reading in its place.
class Readings {
 public:
  Readings(const StepGrid& grid, std::size_t series, const SeriesSource& source);
  /// Readings outside the grid, which may have no steps, go to `tracks` with their times.
  Readings(const StepGrid& grid, std::size_t series, const SeriesSource& source, TrackStore& tracks);

  /// `series_of_id` has a column of the result, or kNoColumn, for each of the survey's ids.
  void add(const Survey& survey, std::span<const std::size_t> series_of_id, Progress& progress);
  /// The units that were met, for the log.
  const std::vector<std::string>& unit_names() const { return unit_names_; }
  /// Whether some table did not state its unit.
  bool assumed_mm() const { return assumed_mm_; }
  ReadingTallies& tallies() { return tallies_; }
  /// Steps x series.
  Matrix<double> finish(Progress& progress);
  /// Of the readings that are not missing.
  std::size_t count() const { return count_; }
  double mean_mm() const { return total_mm_ / static_cast<double>(count_); }

 private:
  /// Steps whose rain was measured only as a total.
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
  std::vector<std::pair<std::size_t, std::size_t>> disputed_;  ///< steps and series that Repeats::kMissing empties
  std::vector<std::string> unit_names_;
  bool assumed_mm_ = false;
  std::size_t count_ = 0;
  double total_mm_ = 0;
};

}  // namespace isohyet
