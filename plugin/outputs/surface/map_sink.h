#pragma once

#include "isohyet/maps/rainfall_surface.h"
#include "outputs/uncertainty_outputs.h"

namespace isohyet {

/// Writes interpolated results (rain, its standard error, its bounds or ensemble members) as rasters.
class MapSink : public QuantitySink {
 public:
  /// `run`, `aggregation` and `map` must outlive this object.
  MapSink(Run& run, const Aggregation& aggregation, const SurfaceRequest& map)
      : run_(run), aggregation_(aggregation), map_(map) {}

  /// Creates the raster of an output, or returns null if the output was not requested.
  RasterSink* create(const OutputLayer& output);
  /// Creates the --output raster for an index such as the SPI.
  RasterSink& create(const IndexPlan& index);
  void write(const Pipeline& pipeline, const Quantity& quantity, std::span<const OutputLayer> outputs,
             Progress& progress) override;
  std::size_t map_cells() const override { return map_.grid.all().size(); }
  /// Closes all the rasters that were created.
  void close();

  /// Warns if the rasters will have over 1,000 bands, or reach 1 GB before compression. Call it before the work starts,
  /// so that the user has time to cancel.
  void warn_if_large() const;

 private:
  Run& run_;
  const Aggregation& aggregation_;
  const SurfaceRequest& map_;
  std::vector<std::unique_ptr<RasterSink>> rasters_;
};

}  // namespace isohyet
