#include "isohyet/storms/rarity_map.h"

#include "isohyet/maps/block_gatherer.h"
#include "isohyet/storms/return_period.h"

namespace isohyet {

void write_rarity_map(const DepthMap& depths, std::size_t duration, const MemoryRaster& total, const Grid& grid,
                      RasterSink& sink, Progress& progress) {
  const std::size_t periods = tabulated_return_periods().size();
  Aggregation bands = Aggregation::of_chosen_sums(0);
  for (std::size_t period = 0; period < periods; ++period)
    bands.add({}, std::array{Aggregation::Term{duration * periods + period}});
  BlockGatherer curves(periods, [&](const Window& window, const Matrix<float>& depths_mm) {
    std::vector<float> years(window.size());
    std::vector<double> curve_mm(periods);
    for (std::size_t cell = 0; cell < years.size(); ++cell) {
      for (std::size_t period = 0; period < periods; ++period) curve_mm[period] = depths_mm(period, cell);
      const float total_mm = total.values()(0, total.cell_of(window, cell));
      years[cell] = static_cast<float>(return_period_years(total_mm == kNoData ? kMissing : total_mm, curve_mm));
    }
    write_with_no_data(sink, 0, window, years);
  });
  write_surface(depths.interpolator(), bands, {.grid = grid, .terrain = depths.terrain()}, {curves}, progress);
}

}  // namespace isohyet
