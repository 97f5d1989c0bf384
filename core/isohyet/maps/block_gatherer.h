#pragma once

#include <functional>
#include <map>

#include "isohyet/base/matrix.h"
#include "isohyet/space/raster.h"

namespace isohyet {

/// A sink for work that needs all the bands of a cell at once. It holds a block only until its last band has come.
class BlockGatherer : public RasterSink {
 public:
  /// Takes a block as bands x cells, with NaN where there are no data.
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
  std::map<std::pair<std::size_t, std::size_t>, Block> blocks_;  ///< by their first row and column
  Matrix<float> spare_;                                          ///< the last block's memory, for the next
};

/// Replaces NaN in `values` with kNoData, and writes them.
void write_with_no_data(RasterSink& sink, std::size_t band, const Window& window, std::span<float> values);

}  // namespace isohyet
