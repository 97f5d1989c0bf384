#pragma once

#include "isohyet/maps/rainfall_surface.h"

namespace isohyet {

/// A raster sink that forwards every block to another sink, and records the highest value seen.
class PeakWatch : public RasterSink {
 public:
  explicit PeakWatch(RasterSink& sink) : sink_(sink) {}

  void write(std::size_t band, const Window& window, std::span<const float> values) override;
  void close() override { sink_.close(); }
  /// Logs a note with the reason if the map's peak is well below the wettest gauge on the map.
  void report(const Interpolator& interpolator, const Aggregation& aggregation, const SurfaceRequest& map,
              Progress& progress) const;

 private:
  RasterSink& sink_;
  float peak_mm_ = 0;
};

}  // namespace isohyet
