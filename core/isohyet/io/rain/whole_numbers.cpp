#include "isohyet/io/rain/whole_numbers.h"

#include <cmath>

#include "isohyet/base/text.h"

namespace isohyet {

void check_whole_numbers(const SeriesTable& series, const std::string& name, Progress& progress) {
  const double days = series.time.length.mean_seconds() / 86'400;
  if (days > 1) return;
  double wet = 0;
  double total = 0;
  for (const double value : series.rain_mm.values()) {
    if (!(value > 0)) continue;
    if (value != std::floor(value)) return;
    ++wet;
    total += value;
  }
  // Even in the wet tropics a wet day brings about 20 mm, and a wet hour about 4.
  const double likely_mm = 30 * std::sqrt(days);
  if (wet < 2 || total / wet < likely_mm) return;
  progress.warn(concat(name, ": all readings are whole numbers, and a wet step has ", fixed(total / wet, 0),
                       " on average. They were taken as mm, but look like tenths of mm: pass --unit tenths, or --unit "
                       "mm to confirm mm."));
}

}  // namespace isohyet
