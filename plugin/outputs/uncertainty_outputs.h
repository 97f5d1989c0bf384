#pragma once

#include "inputs/uncertainty_inputs.h"

namespace isohyet {

/// An output file, and which component (layer) of a computed result goes in it, such as the lower of a pair of bounds.
struct OutputLayer {
  const char* flag;
  const char* name;         ///< the name of the value column in a long table: "lower"
  const char* description;  ///< the description of a raster's bands: "lower bound of rainfall"
  std::size_t layer = 0;
  std::size_t members = 0;  ///< the number of ensemble members to write, or 0 if the output is not an ensemble
};

/// The interface for writing interpolated results, such as the rain or its standard error, to tables or rasters.
class QuantitySink {
 public:
  virtual ~QuantitySink() = default;
  /// Computes `quantity`, and writes it to those of `outputs` that the user requested.
  virtual void write(const Pipeline& pipeline, const Quantity& quantity, std::span<const OutputLayer> outputs,
                     Progress& progress) = 0;
  /// The number of cells in the map, or 0 if the sink writes tables.
  virtual std::size_t map_cells() const { return 0; }
};

inline constexpr OutputLayer kStandardErrorLayer{"standard-error", "standard_error", "standard error of rainfall"};

/// Writes --standard-error, --lower, --upper and --ensemble, as far as they were asked for. The exception is a map of
/// kriging's own standard error, which `write_surface` makes with the rain.
void write_uncertainty(const UncertaintyRequest& request, const Estimation& estimation, QuantitySink& sink,
                       Progress& progress);

}  // namespace isohyet
