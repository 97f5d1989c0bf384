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

/// A nugget is variation over distances too short for the gauges to show. As white noise it would speckle the maps, so
/// it gets a Gaussian correlation with this range.
inline double nugget_range_m(const Network& network) { return network.spacing_m() / 8; }

/// The waves that have a kriging method's covariance, as functions of place.
class FieldBasis {
 public:
  /// A sine and a cosine for each wave, and the trend with height.
  static constexpr std::size_t kWaves = 288;
  static constexpr std::size_t kTerms = 2 * kWaves + 1;

  /// `method` gives a variance, and must outlive this.
  FieldBasis(const Method& method, std::uint64_t seed);

  /// Fills a tile row for each term.
  void at_targets(const Tile& tile, float* rows) const;
  /// Terms x gauges.
  const Matrix<float>& at_gauges() const { return at_gauges_; }

 private:
  struct Wave {
    std::array<double, 4> turns_per_m;  ///< along x, y, z and height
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

/// The amplitudes of the terms. They depend on the seed, the member and the step's number alone.
class FieldAmplitudes {
 public:
  FieldAmplitudes(ErrorPersistence persistence, std::uint64_t seed);

  /// `amplitudes` has FieldBasis::kTerms elements.
  void draw(std::size_t member, std::int64_t step_number, std::span<float> amplitudes) const;

 private:
  std::uint64_t seed_;
  float lasting_;
  std::vector<float> by_lag_;
};

}  // namespace isohyet
