#pragma once

#include "isohyet/maps/rainfall_surface.h"

namespace isohyet {

/// A raster writer that passes all values on to another writer, and records the highest value seen.
class PeakWatch : public RasterSink {
 public:
  explicit PeakWatch(RasterSink& sink) : sink_(sink) {}

  void write(std::size_t band, const Window& window, std::span<const float> values) override;
  void close() override { sink_.close(); }
  /// Logs a note, with the likely reason, if the map's highest value is under 85% of the highest at any gauge on the
  /// map.
  void report(const Interpolator& interpolator, const Aggregation& aggregation, const SurfaceRequest& map,
              Progress& progress) const;

 private:
  RasterSink& sink_;
  float peak_mm_ = 0;
};

}  // namespace isohyet
