#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "isohyet/io/rain/markers.h"
#include "isohyet/io/read_records.h"
#include "isohyet/io/table/header.h"
#include "isohyet/io/table/numbers.h"
#include "isohyet/records/timeline.h"
#include "isohyet/records/timing/tallies.h"

namespace isohyet {

/// The unit of a column: --unit, or else its heading's, or else `fallback`. `place` is for messages.
DepthUnit unit_of(const SeriesSource& source, std::string_view stated, const std::string& place,
                  const DepthUnit& fallback = {});

/// Turns the cells of one table into mm.
class CellReader {
 public:
  /// Returned for a marker which says that the step's rain is counted in a later reading.
  static constexpr double kCarriedOver = -1;

  /// `step` sets how much rain is improbable.
  CellReader(const Header& header, std::span<const std::size_t> columns, const SeriesSource& source, StepLength step,
             ReadingTallies& tallies, Markers markers = {});

  /// kMissing for a missing reading. Throws InputError, naming `line` and `gauge`, for what is not a reading.
  double read(std::string_view cell, const DepthUnit& unit, std::size_t line, std::string_view gauge) {
    if (cell.empty()) return kMissing;
    double value = 0;
    if (numbers_.read_plain(cell, value) && value < plain_below_) {
      const double rain_mm = to_mm(value, unit);
      if (rain_mm < plain_below_) return rain_mm;
    }
    return read_unusual(cell, unit, line, gauge);
  }
  /// As `read`, but a negative number is a value unless it is a marker, and kCarriedOver is missing.
  double read_signed(std::string_view cell, const DepthUnit& unit, std::size_t line, std::string_view gauge);

 private:
  static double to_mm(double value, const DepthUnit& unit) {
    if (unit.multiplier == 1 && unit.divisor == 1) return value;
    // 0.17 inches are 4.318 mm, not 4.3180000000000005, in a record that is written out again.
    return without_rounding_error(value * unit.multiplier / unit.divisor);
  }
  double read_unusual(std::string_view cell, DepthUnit unit, std::size_t line, std::string_view gauge);

  const Table& table_;
  Markers markers_;
  ReadingTallies& tallies_;
  NumberReader numbers_;
  std::vector<double> missing_numbers_;
  std::vector<double> trace_numbers_;
  std::vector<double> accumulated_numbers_;
  double step_seconds_;
  double improbable_mm_;
  double plain_below_ = 0;  ///< smaller numbers and depths are neither markers nor improbable
};

}  // namespace isohyet
