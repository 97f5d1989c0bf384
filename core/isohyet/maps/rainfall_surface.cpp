#include "isohyet/maps/rainfall_surface.h"

#include <algorithm>
#include <array>

#include "isohyet/base/parallel.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/base/text.h"
#include "isohyet/maps/map_cells.h"
#include "isohyet/maps/surface_layers.h"
#include "isohyet/pipeline/band_estimator.h"
#include "isohyet/pipeline/target_heights.h"

namespace isohyet {
namespace {

constexpr std::size_t kTileSide = 8;
// The number of rows of map cells that one thread estimates at a time.
constexpr std::size_t kStripRows = 8;

/// The rain and standard errors in one square block of map cells, for several consecutive raster bands.
struct Block {
  Window window;
  std::size_t first_band = 0;
  std::size_t bands = 0;
  AlignedVector<float> rain_mm;
  AlignedVector<float> standard_error_mm;

  /// The offset in the buffers from one raster band to the next. The padding avoids a power-of-two stride, which would
  /// map the same cell of every band to the same CPU cache set.
  std::size_t band_stride() const { return window.size() + 80; }

  void write(const SurfaceSinks& sinks) const {
    for (std::size_t band = 0; band < bands; ++band) {
      sinks.rain.write(first_band + band, window, {&rain_mm[band * band_stride()], window.size()});
      if (sinks.standard_error == nullptr) continue;
      sinks.standard_error->write(first_band + band, window, {&standard_error_mm[band * band_stride()], window.size()});
    }
  }
};

class BlockFiller {
 public:
  BlockFiller(const Interpolator& interpolator, const SurfaceRequest& request, ProgressCounter& counter)
      : cells_(interpolator, request), heights_(interpolator), counter_(counter) {}

  const TargetHeights& heights() const { return heights_; }

  /// Estimates the rain in `strip`, a few full-width rows of the square of map cells `block`, and stores it in `block`.
  void fill(const BandEstimator& estimator, const Window& strip, Block& block) {
    const std::vector<Location> cells = cells_.locate(strip);
    const std::size_t offset = (strip.row - block.window.row) * strip.columns;
    for (AlignedVector<float>* values : {&block.rain_mm, &block.standard_error_mm}) {
      for (std::size_t start = offset; start < values->size(); start += block.band_stride()) {
        std::fill_n(&(*values)[start], strip.size(), kNoData);
      }
    }

    BandEstimator::Values values;
    Targets targets;
    for (const Window& tile : Window{0, 0, strip.columns, strip.rows}.split(kTileSide, kTileSide)) {
      targets.count = 0;
      for (std::size_t row = tile.row; row < tile.row + tile.rows && !cells.empty(); ++row) {
        for (std::size_t cell = row * strip.columns + tile.column, i = 0; i < tile.columns; ++i, ++cell) {
          if (is_missing(cells[cell].x)) continue;
          targets.places[targets.count] = offset + cell;
          targets.locations[targets.count++] = cells[cell];
        }
      }
      if (targets.count > 0) fill_tile(estimator, targets, values, block);
      if (tile.column % (8 * kTileSide) == 0) counter_.add(0);
    }
    counter_.add(strip.size() * block.bands);
  }

 private:
  struct Targets {
    std::array<Location, kTileSize> locations;
    std::array<std::size_t, kTileSize> places;  ///< each target's cell index within the block
    std::size_t count = 0;
  };

  void fill_tile(const BandEstimator& estimator, Targets& targets, BandEstimator::Values& values, Block& block) {
    const std::span<Location> locations(targets.locations.data(), targets.count);
    if (cells_.has_terrain()) heights_.fill_and_count(locations, std::vector<double>(targets.count, 1.0));
    estimator.estimate(Tile(locations), values);
    scatter(values.rain_mm, targets, block.band_stride(), block.rain_mm);
    scatter(values.standard_error_mm, targets, block.band_stride(), block.standard_error_mm);
  }

  static void scatter(std::span<const float> rows, const Targets& targets, std::size_t band_stride,
                      std::span<float> bands) {
    for (std::size_t band = 0; band < rows.size() / kTileSize; ++band) {
      const float* row = &rows[band * kTileSize];
      float* out = &bands[band * band_stride];
      if (targets.count == kTileSize) {
        for (std::size_t lane = 0; lane < kTileSize; lane += kTileSide) {
          std::copy_n(row + lane, kTileSide, out + targets.places[lane]);
        }
      } else {
        for (std::size_t lane = 0; lane < targets.count; ++lane) out[targets.places[lane]] = row[lane];
      }
    }
  }

  MapCells cells_;
  TargetHeights heights_;
  ProgressCounter& counter_;
};

std::size_t bands_at_once(const Interpolator& interpolator, bool standard_error) {
  constexpr std::size_t kMostBands = 128;
  if (!standard_error || interpolator.method().neighbourhood().limited()) return kMostBands;
  // Standard errors need a gauges x gauges matrix for each gap pattern, so limit the raster bands that are estimated at
  // once to bound the memory.
  const std::size_t gauges = interpolator.network().size();
  return std::clamp<std::size_t>(32'000'000 / (gauges * gauges), 1, kMostBands);
}

void write_bands(const Interpolator& interpolator, const Aggregation& aggregation, const SurfaceRequest& request,
                 const SurfaceSinks& sinks, Progress& progress) {
  const bool standard_error = sinks.standard_error != nullptr;
  const std::span<const Aggregation::Period> periods = aggregation.periods();
  ProgressCounter counter(progress, request.grid.all().size() * periods.size());
  BlockFiller filler(interpolator, request, counter);
  const std::size_t most_bands = bands_at_once(interpolator, standard_error);

  Block filling;
  Block finished;
  for (std::size_t first = 0; first < periods.size(); first += most_bands) {
    const std::size_t bands = std::min(most_bands, periods.size() - first);
    const BandEstimator estimator(interpolator, aggregation, periods.subspan(first, bands), standard_error);
    for (const Window& window : request.grid.all().split(kBlockSide, kBlockSide)) {
      filling.window = window;
      filling.first_band = first;
      filling.bands = bands;
      filling.rain_mm.resize(bands * filling.band_stride());
      if (standard_error) filling.standard_error_mm.resize(filling.rain_mm.size());
      // One thread writes the previous block of map cells to the raster while the others compute the current one.
      const std::vector<Window> strips = window.split(kBlockSide, kStripRows);
      parallel_for(strips.size() + 1, [&](std::size_t job) {
        if (job == 0) {
          finished.write(sinks);
        } else {
          filler.fill(estimator, strips[job - 1], filling);
        }
      });
      std::swap(filling, finished);
    }
  }
  finished.write(sinks);
  filler.heights().report("the map", progress);
}

}  // namespace

void write_surface(const Pipeline& pipeline, const SurfaceRequest& request, const SurfaceSinks& sinks,
                   Progress& progress) {
  const bool standard_error = sinks.standard_error != nullptr;
  if (standard_error) pipeline.interpolator().require_standard_error(pipeline.aggregation().sums());
  if (pipeline.transforms().merge == nullptr && !pipeline.transforms().keep_dry)
    return write_bands(pipeline.interpolator(), pipeline.aggregation(), request, sinks, progress);
  auto [of_rain, of_errors] = stages(progress, 1, standard_error ? 2 : 0);
  write_layers(pipeline, request, pipeline.rain(), std::array{LayerSink{&sinks.rain}}, of_rain);
  SilentProgress quiet(of_errors);
  if (standard_error)
    write_layers(pipeline, request, pipeline.standard_error(), std::array{LayerSink{sinks.standard_error}}, quiet);
}

void write_surface(const Interpolator& interpolator, const Aggregation& aggregation, const SurfaceRequest& request,
                   const SurfaceSinks& sinks, Progress& progress) {
  write_surface(Pipeline(interpolator, aggregation, {request.correction}), request, sinks, progress);
}

}  // namespace isohyet
