#pragma once

#include "isohyet/io/grid/grid_files.h"
#include "isohyet/io/grid/product.h"
#include "isohyet/io/grid/read_rain_grid.h"

namespace isohyet {

/// One map of a rain grid (a field): the file and band that hold it, and the interval that it covers.
struct GridField {
  std::size_t file = 0;
  std::size_t band = 0;
  TimeSpan span;
  /// Whether the stored values are a running total that includes the rain of the grid's previous map, which must be
  /// subtracted.
  bool includes_previous = false;
  /// Whether this is a map of zero rain that was inserted for 29 February, because the file's calendar has no leap
  /// days.
  bool is_leap_day = false;
};

struct GridFields {
  std::vector<GridField> fields;  ///< the rain grid's maps, in time order
  bool dated = false;
  /// How the times of the rain grid's maps were determined, for the log: for example, "stamped at their end, by
  /// --grid-stamps".
  Message basis;
  /// If not 0, each of the grid's values is the rain over only this many seconds of a longer step, and must be scaled
  /// up to the step.
  int value_seconds = 0;
};

/// Works out the time interval of every map (field) in a rain grid's files. Throws InputError if the times are
/// ambiguous or overlap, and warns if they had to be guessed.
GridFields date_fields(GridFiles& files, const GridSource& source, const Product& product, Progress& progress);

/// How much of the span lies on a 29 February.
std::chrono::seconds time_on_leap_days(const TimeSpan& span);

}  // namespace isohyet
