#include "isohyet/merging/grid_means.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/records/records.h"

namespace isohyet {

Matrix<double> grid_means(const GridSteps& grid, const TimeAxis& time, const Footprints& places, Progress& progress) {
  const GridSamples samples(grid, time, all_indices(time.size()), places, kCellAlone, progress);
  std::size_t empty = 0;
  std::size_t partial = 0;
  double least_cover = 1;
  for (std::size_t step = 0; step < time.size(); ++step) {
    for (std::size_t place = 0; place < places.size(); ++place) {
      const double cover = samples.cover(step, place);
      empty += cover == 0 ? 1 : 0;
      if (cover == 0 || cover >= kWholeCover) continue;
      ++partial;
      least_cover = std::min(least_cover, cover);
    }
  }
  const std::string values = counted(time.size() * places.size(), "value");
  if (empty > 0)
    progress.warn("{} of {} are empty, because the rain grid has no data for that catchment and step.", empty, values);
  if (partial > 0) {
    progress.warn(
        "For {} of {} (one per catchment and step), the grid has data for only part of the catchment. The mean is "
        "taken over that part, which is as little as {}% of the area.",
        partial, values, significant(100 * least_cover, 3));
  }
  return samples.weighed(kCellAlone);
}

}  // namespace isohyet
