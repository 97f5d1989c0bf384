#pragma once

#include "outputs/areal/areal_tables.h"
#include "outputs/gauge_coverage.h"
#include "report/figures.h"

namespace isohyet {

/// The parts of the catchment report that show where the gauges are, and the weight of each.
class GaugeFigures {
 public:
  /// `names` holds a name for each gauge, or an empty string for a gauge that has none.
  GaugeFigures(const ArealResult& result, std::span<const std::string> names);

  report::AreaMap overview() const;
  report::AreaMap map(std::size_t catchment) const;
  /// A table of the gauges with the largest weights in a catchment, numbered as on its map.
  report::Table main_gauges(std::size_t catchment) const;

 private:
  std::vector<std::size_t> heaviest(std::size_t catchment) const;

  const ArealResult& result_;
  const Records& records_;
  std::vector<std::string> labels_;
  std::vector<GaugeCoverage> coverage_;
};

}  // namespace isohyet
