#pragma once

#include <functional>
#include <map>

#include "isohyet/base/matrix.h"
#include "isohyet/space/raster.h"

namespace isohyet {

/// A raster sink that collects all the bands of each square block of cells, and then passes them to a callback
/// together. A block is kept in memory only until its last band arrives.
class BlockGatherer : public RasterSink {
 public:
  /// A callback that receives all the bands of one block of raster cells, as bands x cells, with NaN where there are no
  /// data.
  using Consumer = std::function<void(const Window&, const Matrix<float>&)>;

  BlockGatherer(std::size_t bands, Consumer consume) : bands_(bands), consume_(std::move(consume)) {}

  void write(std::size_t band, const Window& window, std::span<const float> values) override;
  void close() override {}

 private:
  struct Block {
    Matrix<float> values;
    std::size_t bands_written = 0;
  };

  std::size_t bands_;
  Consumer consume_;
  /// The blocks of raster cells that still await some bands, keyed by their first row and column.
  std::map<std::pair<std::size_t, std::size_t>, Block> blocks_;
  /// The buffer of the last block of cells to receive all its bands, which is reused to save an allocation.
  Matrix<float> spare_;
};

/// Replaces NaN in `values` with kNoData, and writes them to one window of a raster band.
void write_with_no_data(RasterSink& sink, std::size_t band, const Window& window, std::span<float> values);

}  // namespace isohyet
