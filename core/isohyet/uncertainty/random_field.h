#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "isohyet/base/random.h"
#include "isohyet/methods/kriging/kriging.h"
#include "isohyet/uncertainty/error_model.h"

/// Unconditional simulation by the spectral method. A field is a sum of fixed plane waves with random amplitudes, so
/// its value at a place is one dot product, whichever other places are simulated.
namespace isohyet {

/// The correlation range given to the nugget in simulations. The nugget is variation at distances too short for the
/// gauges to resolve. White noise would speckle the maps, so it gets a Gaussian correlation instead.
inline double nugget_range_m(const Network& network) { return network.spacing_m() / 8; }

/// The basis functions of the spectral simulation: plane waves whose random sum has a kriging method's covariance.
class FieldBasis {
 public:
  /// The number of plane waves in a simulated random field. Each gives a sine and a cosine basis function, and one more
  /// function carries the trend with height.
  static constexpr std::size_t kWaves = 288;
  static constexpr std::size_t kTerms = 2 * kWaves + 1;

  /// Draws random plane waves that match the covariance of `method`, which must be a form of kriging, and must outlive
  /// this.
  FieldBasis(const Method& method, std::uint64_t seed);

  /// Evaluates the random field's basis functions at up to 64 targets, and writes a row of 64 values for each function
  /// to `rows`.
  void at_targets(const Tile& tile, float* rows) const;
  /// The random field's basis functions evaluated at the gauges, as functions x gauges.
  const Matrix<float>& at_gauges() const { return at_gauges_; }

 private:
  struct Wave {
    std::array<double, 4> turns_per_m;  ///< the wave's spatial frequency along x, y, z and height
    double amplitude;
  };

  void add_waves(const Structure& structure, std::size_t count, Random& random);
  void evaluate(const Tile& tile, float* rows) const;

  const Method& method_;
  const Kriging& kriging_;
  std::vector<Wave> waves_;
  std::size_t first_nugget_term_ = 0;
  std::vector<std::size_t> all_gauges_;
  Matrix<float> at_gauges_;
};

/// Draws the random amplitudes of the plane waves (FieldBasis) that make up a simulated field. They depend only on the
/// seed, the ensemble member and the step's number, so results are reproducible in any order.
class FieldAmplitudes {
 public:
  FieldAmplitudes(ErrorPersistence persistence, std::uint64_t seed);

  /// Fills `amplitudes` with the random coefficients of the FieldBasis::kTerms basis functions, for one ensemble member
  /// at one time step.
  void draw(std::size_t member, std::int64_t step_number, std::span<float> amplitudes) const;

 private:
  std::uint64_t seed_;
  float persistent_weight_;
  std::vector<float> by_lag_;
};

}  // namespace isohyet
