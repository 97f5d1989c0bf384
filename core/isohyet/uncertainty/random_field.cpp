#include "isohyet/uncertainty/random_field.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "isohyet/kernels/aligned.h"
#include "isohyet/records/records.h"

namespace isohyet {
namespace {

constexpr std::size_t kNuggetWaves = 96;
constexpr double kTurn = 2 * std::numbers::pi;

/// Computes sines and cosines, times `amplitude`, of angles given in turns. Accurate to 1e-4, and several times as fast
/// as std::sin and std::cos because the loop vectorises.
void sines_and_cosines(const TileRow& turns, float amplitude, float* sines, float* cosines) {
  // Adding and then subtracting this constant rounds a double to the nearest integer.
  constexpr double kRounder = 0x1.8p52;
  for (std::size_t lane = 0; lane < kTileSize; ++lane) {
    const auto half = static_cast<float>(std::numbers::pi * (turns[lane] - ((turns[lane] + kRounder) - kRounder)));
    const float square = half * half;
    const float sine = half * (1 - square / 6 * (1 - square / 20 * (1 - square / 42 * (1 - square / 72))));
    const float cosine = 1 - square / 2 * (1 - square / 12 * (1 - square / 30 * (1 - square / 56)));
    sines[lane] = 2 * amplitude * sine * cosine;
    cosines[lane] = amplitude * (1 - 2 * sine * sine);
  }
}

/// Adds uniform random numbers with a standard deviation of `weight` to the amplitudes of a random field's plane waves.
/// They need not be normal, because a sum over hundreds of waves is nearly normal by the central limit theorem.
void add_draws(std::uint64_t key, float weight, std::span<float> amplitudes) {
  constexpr std::size_t kPerWord = 4;
  std::array<std::int16_t, (FieldBasis::kTerms / kPerWord + 1) * kPerWord> draws;
  for (std::size_t first = 0; first < draws.size(); first += kPerWord) {
    const std::uint64_t bits = mixed(key + first * 0x9E3779B97F4A7C15U);
    for (std::size_t i = 0; i < kPerWord; ++i) draws[first + i] = static_cast<std::int16_t>(bits >> (16 * i));
  }
  const float scale = weight * std::numbers::sqrt3_v<float> / 32768;
  for (std::size_t i = 0; i < FieldBasis::kTerms; ++i) amplitudes[i] += scale * static_cast<float>(draws[i]);
}

}  // namespace

FieldBasis::FieldBasis(const Method& method, std::uint64_t seed)
    : method_(method),
      kriging_(dynamic_cast<const Kriging&>(method.unscaled())),
      all_gauges_(all_indices(method.network().size())),
      at_gauges_(kTerms, all_gauges_.size()) {
  Random random(seed);
  const std::vector<Structure>& structures = kriging_.covariance().structures;
  for (std::size_t i = 0; i < structures.size(); ++i) {
    // Share out the plane waves that simulate the field. The first nested variogram structure is the roughest, so it
    // gets most of them.
    const std::size_t left = kWaves - kNuggetWaves - waves_.size();
    add_waves(structures[i], i + 1 < structures.size() ? 2 * left / 3 : left, random);
  }
  first_nugget_term_ = 2 * waves_.size();
  add_waves({.shape = VariogramShape::kGaussian,
             .sill = kriging_.covariance().nugget,
             .range_m = nugget_range_m(method.network())},
            kWaves - waves_.size(), random);

  AlignedVector<float> rows(kTerms * kTileSize);
  for (std::size_t first = 0; first < all_gauges_.size(); first += kTileSize) {
    const Tile tile(kriging_.places().subspan(first, std::min(kTileSize, all_gauges_.size() - first)));
    evaluate(tile, rows.data());
    for (std::size_t lane = 0; lane < tile.size; ++lane) {
      const auto noise = static_cast<float>(std::sqrt(kriging_.nugget_factor(first + lane)));
      for (std::size_t term = 0; term < kTerms; ++term) {
        const bool is_nugget = term >= first_nugget_term_ && term < 2 * kWaves;
        at_gauges_(term, first + lane) = rows[term * kTileSize + lane] * (is_nugget ? noise : 1);
      }
    }
  }
}

// A Matérn covariance is a mixture of Gaussian covariances whose squared ranges follow a chi-squared distribution. The
// ranges are sampled evenly in their logarithm and weighted by that density, because plain random sampling would miss
// the short waves that make up most of kriging's error.
void FieldBasis::add_waves(const Structure& structure, std::size_t count, Random& random) {
  const bool is_gaussian = structure.shape == VariogramShape::kGaussian;
  const double smoothness = structure.shape == VariogramShape::kMatern ? structure.smoothness : 0.5;
  // A spherical variogram is simulated as the exponential one with the same slope at the origin.
  const double range_m = structure.range_m / (structure.shape == VariogramShape::kSpherical ? 1.5 : 1);
  const double least = std::min(0.01, std::pow(method_.network().spacing_m() / 30 / range_m, 2));
  const double most = 8 + 4 * smoothness;
  const Metric metric = structure.metric();
  const double along_x = std::sqrt(metric.xx);
  const double across = metric.xy / 2 / along_x;
  const double along_y = std::sqrt(metric.yy - across * across);

  const std::size_t first = waves_.size();
  double total = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const double share = (static_cast<double>(i) + 0.5) / static_cast<double>(count);
    const double chi_squared = is_gaussian ? 0.5 : least * std::pow(most / least, share);
    const double density = std::pow(chi_squared, smoothness) * std::exp(-chi_squared / 2);
    std::array<double, 4> draw{};
    for (double& one : draw) one = random.normal() / (kTurn * range_m * std::sqrt(chi_squared));
    waves_.push_back(
        {{along_x * draw[0], across * draw[0] + along_y * draw[1], draw[2], structure.height_factor * draw[3]},
         density});
    total += density;
  }
  for (Wave& wave : std::span(waves_).subspan(first))
    wave.amplitude = std::sqrt(structure.sill * wave.amplitude / total);
}

void FieldBasis::evaluate(const Tile& tile, float* rows) const {
  const Covariance& covariance = kriging_.covariance();
  TileRow heights_m{};
  std::array<float, kTileSize> scales;
  for (std::size_t lane = 0; lane < kTileSize; ++lane) {
    float& trend = rows[2 * kWaves * kTileSize + lane] = 0;
    if (const std::optional<HeightEffect>& heights = covariance.heights) {
      heights_m[lane] = std::clamp(tile.elevation_m[lane], heights->lowest_m, heights->highest_m);
      trend = static_cast<float>(std::sqrt(heights->trend_variance) * (heights_m[lane] - heights->reference_m) / 1000);
    }
    scales[lane] = static_cast<float>(std::sqrt(covariance.height_scale(heights_m[lane])) *
                                      method_.height_factor(tile.elevation_m[lane]));
  }
  TileRow turns;
  for (std::size_t wave = 0; wave < kWaves; ++wave) {
    const auto& [x, y, z, height] = waves_[wave].turns_per_m;
    for (std::size_t lane = 0; lane < kTileSize; ++lane)
      turns[lane] = x * tile.x[lane] + y * tile.y[lane] + z * tile.z[lane] + height * heights_m[lane];
    sines_and_cosines(turns, static_cast<float>(waves_[wave].amplitude), rows + 2 * wave * kTileSize,
                      rows + (2 * wave + 1) * kTileSize);
  }
  for (std::size_t term = 0; term < kTerms; ++term) {
    for (std::size_t lane = 0; lane < kTileSize; ++lane) rows[term * kTileSize + lane] *= scales[lane];
  }
}

void FieldBasis::at_targets(const Tile& tile, float* rows) const {
  evaluate(tile, rows);
  const std::vector<Kriging::Coincidence> shares = kriging_.nugget_shares(tile, all_gauges_);
  if (shares.empty()) return;
  const TileRow own = Kriging::unshared_nugget(shares);
  for (std::size_t term = first_nugget_term_; term < 2 * kWaves; ++term) {
    float* row = rows + term * kTileSize;
    for (std::size_t lane = 0; lane < kTileSize; ++lane) row[lane] *= static_cast<float>(std::sqrt(own[lane]));
    for (const auto& [gauge, lane, share] : shares) row[lane] += static_cast<float>(share) * at_gauges_(term, gauge);
  }
}

FieldAmplitudes::FieldAmplitudes(ErrorPersistence persistence, std::uint64_t seed)
    : seed_(mixed(seed)), persistent_weight_(static_cast<float>(std::sqrt(persistence.persistent_variance_fraction))) {
  // The simulated errors follow a first-order autoregression in time. It is written as a moving average, cut off at
  // this weight, so that no step's value depends on the date at which the simulation starts.
  constexpr double kLeastWeight = 0.05;
  double total = 0;
  for (int lag = 0; std::abs(std::pow(persistence.lag_one, lag)) > kLeastWeight; ++lag) {
    by_lag_.push_back(static_cast<float>(std::pow(persistence.lag_one, lag)));
    total += by_lag_.back() * by_lag_.back();
  }
  for (float& weight : by_lag_)
    weight *= static_cast<float>(std::sqrt((1 - persistence.persistent_variance_fraction) / total));
}

void FieldAmplitudes::draw(std::size_t member, std::int64_t step_number, std::span<float> amplitudes) const {
  const std::uint64_t key = mixed(seed_ + member);
  std::ranges::fill(amplitudes, 0.0F);
  add_draws(key, persistent_weight_, amplitudes);
  for (std::size_t lag = 0; lag < by_lag_.size(); ++lag) {
    add_draws(mixed(key ^ mixed(static_cast<std::uint64_t>(step_number) - lag)), by_lag_[lag], amplitudes);
  }
}

}  // namespace isohyet
