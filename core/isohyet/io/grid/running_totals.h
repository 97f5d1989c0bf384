#pragma once

#include "isohyet/io/grid/field_times.h"

namespace isohyet {

/// Whether fields are running totals, and how that is known.
struct Accumulation {
  bool is_running_total = false;
  /// Whether a fall in the total may be an unannounced reset. False if the reset times are known, in which case any
  /// other fall is only rounding in the packed values.
  bool may_restart = false;
  Message basis;  ///< the decision and its reason, for the log
};

/// Decides whether the fields are running totals, from the user's setting, the file's metadata or the values, and if so
/// sets each field's `includes_previous`. `plain` reads the fields without differencing. Warns if the decision rests on
/// the values alone.
Accumulation mark_running_totals(GridFields& dates, const RainGrid& plain, const GridSource& source,
                                 const GridFile& file, const Product& product, Progress& progress);

}  // namespace isohyet
