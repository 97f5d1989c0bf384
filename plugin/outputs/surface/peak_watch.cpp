#include "outputs/surface/peak_watch.h"

#include <algorithm>
#include <array>

#include "isohyet/base/text.h"
#include "isohyet/maps/map_cells.h"
#include "isohyet/methods/kriging/kriging.h"

namespace isohyet {

void PeakWatch::write(std::size_t band, const Window& window, std::span<const float> values) {
  // Keep eight independent maxima, because the compiler will not vectorise a single running maximum of floats.
  constexpr std::size_t kLanes = 8;
  std::array<float, kLanes> peaks{};
  std::size_t first = 0;
  for (; first + kLanes <= values.size(); first += kLanes) {
    for (std::size_t lane = 0; lane < kLanes; ++lane) peaks[lane] = std::max(peaks[lane], values[first + lane]);
  }
  for (const float value : values.subspan(first)) peak_mm_ = std::max(peak_mm_, value);
  peak_mm_ = std::max(peak_mm_, std::ranges::max(peaks));
  sink_.write(band, window, values);
}

void PeakWatch::report(const Interpolator& interpolator, const Aggregation& aggregation, const SurfaceRequest& map,
                       Progress& progress) const {
  constexpr double kWellUnder = 0.85;
  const Records& records = interpolator.records();
  const Matrix<double> readings_mm = aggregation.sum(records.rain_mm);
  std::vector<double> most_mm(records.gauges.size());
  for (std::size_t row = 0; row < readings_mm.rows(); ++row) {
    for (std::size_t gauge = 0; gauge < most_mm.size(); ++gauge)
      most_mm[gauge] = std::max(most_mm[gauge], readings_mm(row, gauge));
  }
  if (peak_mm_ >= kWellUnder * std::ranges::max(most_mm)) return;
  std::optional<std::size_t> wettest;
  for (const auto& [gauge, cell] : cells_of_gauges(records, map)) {
    if (!wettest || most_mm[gauge] > most_mm[*wettest]) wettest = gauge;
  }
  if (!wettest || peak_mm_ >= kWellUnder * most_mm[*wettest]) return;
  const bool could_pass =
      interpolator.gives_standard_error() && !is_switched_on(interpolator.model().parameters, kThroughGaugesName);
  progress.note("The map's peak is {} mm, though the gauge {} has {} mm. {}", significant(peak_mm_, 3),
                records.gauges[*wettest].id, significant(most_mm[*wettest], 4),
                could_pass ? Message("Kriging treats a part of each reading as a very local effect (the nugget), and "
                                     "smooths it away. {} makes the map reach every gauge.",
                                     setting("through-gauges"))
                           : "The method averages gauges, or no cell's centre is near that gauge.");
}

}  // namespace isohyet
