#include "isohyet/maps/surface_layers.h"

#include <algorithm>
#include <deque>

#include "isohyet/base/progress_stages.h"
#include "isohyet/maps/map_cells.h"
#include "isohyet/pipeline/target_heights.h"

namespace isohyet {
namespace {

/// As many cells of one square block of the map as can be estimated together in memory, with the function that computes
/// their values.
struct Piece {
  std::vector<std::size_t> places;  ///< the row-major index of each cell within the block
  Targets targets;
  Quantity::Source source;
};

/// The indices of the unmasked cells, ordered by squares of 8 x 8, so that the cells that are estimated together mostly
/// share their nearest gauges.
std::vector<std::size_t> cells_in_tile_order(std::span<const Location> cells, const Window& window) {
  constexpr std::size_t kSide = 8;
  std::vector<std::size_t> order;
  for (const Window& square : Window{0, 0, window.columns, window.rows}.split(kSide, kSide)) {
    for (std::size_t i = 0; i < square.size() && !cells.empty(); ++i) {
      const std::size_t cell = (square.row + i / square.columns) * window.columns + square.column + i % square.columns;
      if (!is_missing(cells[cell].x)) order.push_back(cell);
    }
  }
  return order;
}

std::deque<Piece> pieces_of(const MapCells& map, const Window& window, const Quantity& quantity, TargetHeights& heights,
                            Progress& progress) {
  const std::vector<Location> cells = map.locate(window);
  const std::vector<std::size_t> order = cells_in_tile_order(cells, window);
  std::deque<Piece> pieces;
  const std::size_t tiles = (order.size() + kTileSize - 1) / kTileSize;
  const std::size_t values_each = kTileSize * quantity.working_values;
  for_each_chunk(tiles, values_each, progress, [&](std::size_t first, std::size_t count, Progress& stage) {
    const auto places =
        std::span(order).subspan(first * kTileSize, std::min(count * kTileSize, order.size() - first * kTileSize));
    std::vector<Location> targets;
    for (const std::size_t place : places) targets.push_back(cells[place]);
    if (map.has_terrain()) heights.fill_and_count(targets, std::vector<double>(targets.size(), 1.0));
    Piece& piece = pieces.emplace_back();
    piece.places.assign(places.begin(), places.end());
    piece.targets = map.targets_of(std::move(targets));
    piece.source = quantity.at(piece.targets, stage);
  });
  return pieces;
}

Matrix<float> block_values(const std::deque<Piece>& pieces, PeriodSpan periods, std::size_t layers,
                           const Window& window, Progress& progress) {
  Matrix<float> block(periods.size() * layers, window.size(), kNoData);
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    ProgressStage stage = nth_stage(progress, i, pieces.size());
    const Matrix<double> values = pieces[i].source(periods, stage);
    for (std::size_t row = 0; row < values.rows(); ++row) {
      for (std::size_t column = 0; column < values.columns(); ++column) {
        if (!is_missing(values(row, column)))
          block(row, pieces[i].places[column]) = static_cast<float>(values(row, column));
      }
    }
  }
  return block;
}

}  // namespace

void write_layers(const Pipeline& pipeline, const SurfaceRequest& request, const Quantity& quantity,
                  std::span<const LayerSink> sinks, Progress& progress) {
  const MapCells map(pipeline.interpolator(), request);
  TargetHeights heights(pipeline.interpolator());
  const PeriodSpan periods = pipeline.aggregation().periods();
  const std::vector<Window> windows = request.grid.all().split(kBlockSide, kBlockSide);
  for (std::size_t i = 0; i < windows.size(); ++i) {
    ProgressStage of_block = nth_stage(progress, i, windows.size());
    auto [preparing, estimating] = stages(of_block, 1, 9);
    const std::deque<Piece> pieces = pieces_of(map, windows[i], quantity, heights, preparing);
    const auto write_periods = [&](std::size_t first, std::size_t count, Progress& stage) {
      const Matrix<float> block =
          block_values(pieces, periods.subspan(first, count), quantity.layers, windows[i], stage);
      for (const LayerSink& output : sinks) {
        for (std::size_t band = 0; output.sink != nullptr && band < count * output.count; ++band) {
          output.sink->write(first * output.count + band, windows[i],
                             block.row(band / output.count * quantity.layers + output.first + band % output.count));
        }
      }
    };
    for_each_chunk(periods.size(), quantity.layers * windows[i].size(), estimating, write_periods);
  }
  heights.report("the map", progress);
}

}  // namespace isohyet
