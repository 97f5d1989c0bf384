#include "isohyet/maps/block_gatherer.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace isohyet {

void BlockGatherer::write(std::size_t band, const Window& window, std::span<const float> values) {
  const auto [entry, is_new] = blocks_.try_emplace({window.row, window.column});
  Block& block = entry->second;
  if (is_new) {
    block.values = spare_.columns() == window.size() ? std::move(spare_) : Matrix<float>(bands_, window.size());
    spare_ = {};
  }
  std::ranges::replace_copy(values, block.values.row(band).begin(), kNoData, std::numeric_limits<float>::quiet_NaN());
  if (++block.bands_written < bands_) return;
  consume_(window, block.values);
  spare_ = std::move(block.values);
  blocks_.erase(entry);
}

void write_with_no_data(RasterSink& sink, std::size_t band, const Window& window, std::span<float> values) {
  std::ranges::replace_if(
      values, [](float value) { return std::isnan(value); }, kNoData);
  sink.write(band, window, values);
}

}  // namespace isohyet
