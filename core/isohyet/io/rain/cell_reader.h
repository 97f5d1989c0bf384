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

/// The unit of a rain column: that given by --unit, or else the one `stated` in its heading, or else `fallback`.
/// `place` is the location to cite if the unit is unknown.
DepthUnit unit_of(const SeriesSource& source, std::string_view stated, const std::string& place,
                  const DepthUnit& fallback = {});

/// Parses the cells of one rain table into depths in mm, handling markers for missing, trace and accumulated readings.
class CellReader {
 public:
  /// The value that read() returns for a cell whose marker says that the step's rain is included in a later reading.
  static constexpr double kCarriedOver = -1;

  /// `step` is the table's time step, which sets the depth above which a reading is implausible.
  CellReader(const Header& header, std::span<const std::size_t> columns, const SeriesSource& source, StepLength step,
             ReadingTallies& tallies, Markers markers = {});

  /// Returns the cell's depth in mm, or kMissing for a missing reading. Throws InputError, naming `line` and `gauge`,
  /// if the cell is neither a number nor a known marker.
  double read(std::string_view cell, const DepthUnit& unit, std::size_t line, std::string_view gauge) {
    if (cell.empty()) return kMissing;
    double value = 0;
    if (numbers_.read_plain(cell, value) && value < plain_below_) {
      const double rain_mm = to_mm(value, unit);
      if (rain_mm < plain_below_) return rain_mm;
    }
    return read_unusual(cell, unit, line, gauge);
  }
  /// Parses a cell into mm, for data that may be negative, such as anomalies: a negative number is kept unless it is a
  /// missing-value or trace marker, and an accumulation marker gives kMissing.
  double read_signed(std::string_view cell, const DepthUnit& unit, std::size_t line, std::string_view gauge);

 private:
  static double to_mm(double value, const DepthUnit& unit) {
    if (unit.multiplier == 1 && unit.divisor == 1) return value;
    // Convert to mm and round the result, so that 0.17 inches is written out as 4.318 mm and not 4.3180000000000005.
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
  double plain_below_ = 0;  ///< readings below this cannot be codes or implausible, so need no further checks
};

}  // namespace isohyet
