#include "isohyet/methods/per_gauge.h"

#include <algorithm>

#include "isohyet/kernels/aligned.h"

namespace isohyet {
namespace {

class PerGauge : public KernelMethod {
 public:
  PerGauge(const Recipe& recipe, const KernelFactory& make) : KernelMethod(recipe.network, recipe.neighbourhood) {
    for (const Parameters& parameters : recipe.by_gauge) methods_.push_back(make(parameters));
  }

  bool uses_heights() const override { return methods_.front()->uses_heights(); }

  void kernel(const Tile& tile, std::span<const std::size_t> gauges, double* out) const override {
    std::vector<std::size_t> owners(tile.size);
    for (std::size_t lane = 0; lane < tile.size; ++lane) {
      owners[lane] =
          tile.is_leave_one_out() ? tile.left_out_gauge(lane) : network().nearest(tile[lane], 1).front().gauge;
    }
    methods_[owners.front()]->kernel(tile, gauges, out);
    AlignedVector<double> rows;
    for (std::size_t first = 1; first < tile.size; ++first) {
      const std::size_t owner = owners[first];
      if (&*std::ranges::find(owners, owner) != &owners[first]) continue;
      rows.resize(gauges.size() * kTileSize);
      methods_[owner]->kernel(tile, gauges, rows.data());
      for (std::size_t lane = first; lane < tile.size; ++lane) {
        for (std::size_t i = lane; owners[lane] == owner && i < rows.size(); i += kTileSize) out[i] = rows[i];
      }
    }
  }

 private:
  std::vector<std::unique_ptr<KernelMethod>> methods_;
};

}  // namespace

std::unique_ptr<Method> with_gauge_parameters(const Recipe& recipe, const KernelFactory& make) {
  if (recipe.by_gauge.empty()) return make(recipe.parameters);
  return std::make_unique<PerGauge>(recipe, make);
}

}  // namespace isohyet
