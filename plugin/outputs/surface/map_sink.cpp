#include "outputs/surface/map_sink.h"

#include "isohyet/base/progress_stages.h"
#include "isohyet/base/text.h"
#include "isohyet/io/raster/raster_writer.h"
#include "isohyet/maps/surface_layers.h"
#include "outputs/output_unit.h"
#include "outputs/series_outputs.h"

namespace isohyet {

RasterSink* MapSink::create(const OutputLayer& output) {
  const StagedFile* file = stage(run_.arguments, output.flag, run_.outputs);
  if (file == nullptr) return nullptr;
  const OutputUnit unit = output_unit(run_.arguments);
  std::vector<BandLabel> labels = aggregation_.labels();
  const RasterDescription description{map_.grid, std::move(labels), output.description, unit.name, output.members};
  return rasters_.emplace_back(in_unit(unit, create_raster(file->path(), description, run_.arguments.list("co"))))
      .get();
}

RasterSink& MapSink::create(const IndexPlan& index) {
  const RasterDescription description{map_.grid, index.labels(), index.name(), index.unit()};
  const StagedFile& file = *stage(run_.arguments, "output", run_.outputs);
  return *rasters_.emplace_back(create_raster(file.path(), description, run_.arguments.list("co")));
}

void MapSink::write(const Pipeline& pipeline, const Quantity& quantity, std::span<const OutputLayer> outputs,
                    Progress& progress) {
  std::vector<LayerSink> sinks;
  for (const OutputLayer& output : outputs)
    sinks.push_back({create(output), output.layer, std::max<std::size_t>(output.members, 1)});
  // Suppress log messages while writing these further rasters. They would repeat those about the cells' heights, which
  // were logged when the rainfall map was written.
  SilentProgress quiet(progress);
  write_layers(pipeline, map_, quantity, sinks, quiet);
}

void MapSink::close() {
  for (const std::unique_ptr<RasterSink>& raster : rasters_) raster->close();
}

void MapSink::warn_if_large() const {
  constexpr std::size_t kManyBands = 1'000;
  constexpr double kLargeGb = 1;
  std::size_t values_per_cell = ensemble_members(run_.arguments);
  for (const Parameter& output : run_.arguments.parameters()) {
    if (output.per_period && output.flag != "ensemble" && run_.arguments.has(output.flag)) ++values_per_cell;
  }
  const std::size_t bands = aggregation_.periods().size();
  const double size_gb =
      1e-9 * sizeof(float) * static_cast<double>(map_cells()) * static_cast<double>(bands * values_per_cell);
  if (bands <= kManyBands && size_gb < kLargeGb) return;
  run_.log.warn(
      "This is a large map: {} of {} x {} cells. The output comes to {} before compression. For a smaller output, "
      "cancel and {} and {}, sum the steps with {}, or use a larger {}.",
      counted(bands, "band"), map_.grid.columns, map_.grid.rows,
      size_gb < kLargeGb ? significant(1e3 * size_gb, 3) + " MB" : significant(size_gb, 3) + " GB", pass("from"),
      setting("to"), setting("aggregate"), setting("cell-size"));
}

}  // namespace isohyet
