// Thiessen polygons: the nearest reporting gauge takes all the weight. Over a catchment, a gauge's weight is its
// polygon's exact share of the area.

#include <algorithm>
#include <cmath>

#include "isohyet/base/parallel.h"
#include "isohyet/methods/descriptor.h"
#include "isohyet/methods/kernel_method.h"
#include "isohyet/methods/registry.h"
#include "isohyet/space/local_plane.h"
#include "isohyet/space/voronoi.h"

namespace isohyet {
namespace {

class Thiessen : public KernelMethod {
 public:
  explicit Thiessen(const Recipe& recipe) : KernelMethod(recipe.network, {1, recipe.neighbourhood.radius_m}) {}

  // Exact areas of Thiessen polygons within the catchment's outline are used only with no search radius. A radius clips
  // the polygons to circles, so the weights are then summed over raster cells.
  bool uses_outlines() const override { return std::isinf(neighbourhood().radius_m); }

  void kernel(const Tile& /*tile*/, std::span<const std::size_t> gauges, double* out) const override {
    std::fill_n(out, gauges.size() * kTileSize, 1.0);
  }

  void zone_weights(std::span<const Zone> zones, std::span<const StepGroup> groups, const WeightSink& sink,
                    Progress& progress) const override {
    if (!uses_outlines() || std::ranges::any_of(zones, [](const Zone& zone) { return zone.outline.empty(); })) {
      KernelMethod::zone_weights(zones, groups, sink, progress);
      return;
    }
    ProgressCounter counter(progress, zones.size() * groups.size());
    parallel_for(zones.size(), [&](std::size_t zone) {
      const LocalPlane plane(zones[zone].outline, network().space().crs());
      VoronoiCells diagram(plane.to_plane(zones[zone].outline), plane.to_plane(network().positions()));
      for (std::size_t group = 0; group < groups.size(); ++group) {
        std::vector<std::size_t> gauges;
        std::vector<double> weights;
        for (const VoronoiCells::Cell& cell : diagram.cells(groups[group].reported)) {
          gauges.push_back(cell.site);
          weights.push_back(cell.share);
        }
        if (!gauges.empty()) sink({zone, group, gauges, weights});
        counter.add();
      }
    });
  }
};

}  // namespace

std::unique_ptr<Method> make_thiessen(const Recipe& recipe) { return std::make_unique<Thiessen>(recipe); }

MethodDescriptor thiessen_method() {
  return {.name = "thiessen", .label = "Thiessen (nearest gauge)", .make = make_thiessen};
}

}  // namespace isohyet
