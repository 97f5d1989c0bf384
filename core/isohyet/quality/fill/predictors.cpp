#include "isohyet/quality/fill/predictors.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace isohyet {
namespace {

constexpr std::size_t kGuessGauges = 20;
constexpr std::size_t kFewestGuessGauges = 8;
constexpr std::size_t kMostPartners = 24;

/// The first columns of the gap-filling regression's predictors, which are derived from the mean and spread of the
/// neighbouring gauges. After them comes a column for each selected neighbour's departure from that mean.
enum Term : std::size_t { kGain, kRoot, kSpread, kBefore, kAfter, kCosine, kSine, kGeneralTerms };
constexpr std::array<double, kGeneralTerms> kGeneralStiffness{0.3, 0.3, 0.3, 1, 1, 1, 1};

struct Moments {
  explicit Moments(std::size_t steps) : gauges(steps), weight(steps), sum(steps), squares(steps) {}

  void add(std::size_t step, float ratio, float its_weight) {
    const float known = ratio >= 0 ? ratio : 0.0F;
    const float counts = ratio >= 0 ? 1.0F : 0.0F;
    gauges[step] += counts;
    weight[step] += counts * its_weight;
    sum[step] += its_weight * known;
    squares[step] += its_weight * known * known;
  }

  std::vector<float> gauges;
  std::vector<float> weight;
  std::vector<float> sum;
  std::vector<float> squares;
};

/// For each step, the weighted sum and sum of squares of the nearest gauges' `ratios` (readings divided by the gauge's
/// mean for the month). More distant gauges are added at steps where few of the nearest reported.
Moments moments_around(std::span<const Neighbour> around, const Matrix<float>& ratios) {
  const std::size_t steps = ratios.columns();
  const std::size_t nearest = std::min(kGuessGauges, around.size());
  Moments moments(steps);
  for (const Neighbour& neighbour : around.first(nearest)) {
    const std::span<const float> series = ratios.row(neighbour.gauge);
    const float weight = neighbour.weight;
    for (std::size_t step = 0; step < steps; ++step) moments.add(step, series[step], weight);
  }
  for (std::size_t step = 0; step < steps; ++step) {
    for (std::size_t i = nearest; i < around.size() && moments.gauges[step] < kFewestGuessGauges; ++i) {
      moments.add(step, ratios(around[i].gauge, step), around[i].weight);
    }
  }
  return moments;
}

/// The neighbours to use as predictors: the nearest ones that have readings both when this gauge does, to fit the
/// regression, and during its gaps, to fill them.
std::vector<Neighbour> partners_of(std::size_t gauge, std::span<const Neighbour> around, const Matrix<float>& ratios) {
  const std::span<const float> own = ratios.row(gauge);
  std::vector<Neighbour> partners;
  for (const Neighbour& neighbour : around.first(std::min(around.size(), 3 * kMostPartners))) {
    const std::span<const float> other = ratios.row(neighbour.gauge);
    bool shares = false;
    bool covers = false;
    for (std::size_t step = 0; step < own.size() && !(shares && covers); ++step) {
      if (other[step] >= 0) (own[step] >= 0 ? shares : covers) = true;
    }
    if (shares && covers) partners.push_back(neighbour);
    if (partners.size() == kMostPartners) break;
  }
  return partners;
}

}  // namespace

Predictors predictors_of(std::size_t gauge, const Matrix<float>& ratios, const Neighbours& neighbours,
                         const Normals& normals) {
  const std::size_t steps = ratios.columns();
  // Multiply each neighbour's distance weight by its mean rain (its normal). Readings are averaged as ratios to those
  // normals, which are noisier at a dry gauge, and would otherwise bias the total.
  std::vector<Neighbour> weighted(neighbours.of(gauge).begin(), neighbours.of(gauge).end());
  for (Neighbour& neighbour : weighted) neighbour.weight *= normals.mean_mm(neighbour.gauge);
  const Moments moments = moments_around(weighted, ratios);
  const std::vector<Neighbour> partners = partners_of(gauge, neighbours.of(gauge), ratios);
  Predictors result{std::vector<float>(steps),
                    Matrix<float>(steps, kGeneralTerms + partners.size()),
                    {kGeneralStiffness.begin(), kGeneralStiffness.end()}};
  for (const Neighbour& partner : partners) result.stiffness.push_back(1 / std::sqrt(partner.weight));
  std::vector<float>& guess = result.first_guess;
  for (std::size_t step = 0; step < steps; ++step) {
    guess[step] = moments.weight[step] > 0 ? moments.sum[step] / moments.weight[step] : kNoReading;
  }
  std::array<float, Normals::kSeasons> cosines{};
  for (std::size_t month = 0; month < cosines.size(); ++month) {
    cosines[month] = std::cos(static_cast<float>(month) * std::numbers::pi_v<float> / 6);
  }

  for (std::size_t step = 0; step < steps; ++step) {
    const float mean = guess[step];
    if (std::isnan(mean)) continue;
    const auto departure = [mean](float ratio) { return ratio >= 0 ? ratio - mean : 0.0F; };
    const std::span<float> terms = result.terms.row(step);
    terms[kGain] = mean;
    terms[kRoot] = std::sqrt(mean);
    terms[kSpread] = std::sqrt(std::max(moments.squares[step] / moments.weight[step] - mean * mean, 0.0F));
    // Use the neighbours' rain in the previous and next steps as predictors, because a gauge that is read at a
    // different hour records some of it.
    terms[kBefore] = step > 0 ? departure(guess[step - 1]) : 0;
    terms[kAfter] = step + 1 < steps ? departure(guess[step + 1]) : 0;
    terms[kCosine] = mean * cosines[normals.season(step)];
    terms[kSine] = mean * cosines[(normals.season(step) + 9) % cosines.size()];
    for (std::size_t i = 0; i < partners.size(); ++i)
      terms[kGeneralTerms + i] = departure(ratios(partners[i].gauge, step));
  }
  return result;
}

}  // namespace isohyet
