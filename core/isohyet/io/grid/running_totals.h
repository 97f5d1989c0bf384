#pragma once

#include "isohyet/io/grid/field_times.h"

namespace isohyet {

/// Whether a rain grid's maps hold running totals rather than depths per step, and how that is known.
struct Accumulation {
  bool is_running_total = false;
  /// Whether a decrease in a grid's running total may mean that the total was reset to zero. False if the reset times
  /// are known, in which case any other decrease is only rounding in the packed values.
  bool may_restart = false;
  Message basis;  ///< text for the log that says whether the values are depths or running totals, and why
};

/// Decides whether a rain grid's maps (fields) are running totals, from the user's setting, the file's metadata or the
/// values, and if so sets each field's `includes_previous`. `plain` reads the fields without differencing. Warns if the
/// decision rests on the values alone.
Accumulation mark_running_totals(GridFields& dates, const RainGrid& plain, const GridSource& source,
                                 const GridFile& file, const Product& product, Progress& progress);

}  // namespace isohyet
