#include "isohyet/extremes/pooling.h"

#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <map>

#include "isohyet/base/correlation.h"
#include "isohyet/base/parallel.h"
#include "isohyet/base/random.h"
#include "isohyet/base/special_functions.h"

namespace isohyet {
namespace {

using Ratios = std::array<double, 3>;

/// A gauge whose discordancy (Hosking and Wallis's D) is above this is fitted alone, not pooled with its neighbours.
/// Chance often exceeds the critical value of 3, but rarely twice that.
constexpr double kUnrelatedDiscordancy = 6;

/// A gauge that has frequency curves, with the statistics that regional pooling needs.
struct PoolSite {
  DesignRainfall* design = nullptr;
  std::size_t gauge = 0;
  double years = 0;
  std::vector<LMoments> moments;     ///< of the annual maxima, for each storm duration
  Ratios ratios{};                   ///< L-CV, L-skewness and L-kurtosis, each a mean over the durations
  std::vector<std::size_t> nearest;  ///< the indices of the nearest sites, starting with this one
};

double l_cv(const LMoments& moments) { return moments.mean > 0 ? moments.scale / moments.mean : 0; }

std::vector<PoolSite> pool_sites(std::span<DesignRainfall> designs, const Network& network) {
  // Each site has at least ten years, so this many nearest sites are enough to pool kPooledYears station-years.
  constexpr std::size_t kListedSites = 100;
  std::vector<PoolSite> sites;
  for (std::size_t gauge = 0; gauge < designs.size(); ++gauge) {
    if (!designs[gauge].fitted()) continue;
    PoolSite& site =
        sites.emplace_back(PoolSite{&designs[gauge], gauge, static_cast<double>(designs[gauge].years.size())});
    const auto durations = static_cast<double>(designs[gauge].curves.size());
    for (const FrequencyCurve& curve : designs[gauge].curves) {
      const LMoments& moments = site.moments.emplace_back(sample_l_moments(curve.maxima_mm));
      site.ratios = {site.ratios[0] + l_cv(moments) / durations, site.ratios[1] + moments.skewness / durations,
                     site.ratios[2] + moments.kurtosis / durations};
    }
  }
  parallel_for(sites.size(), [&](std::size_t own) {
    std::vector<std::pair<double, std::size_t>> by_distance;
    by_distance.reserve(sites.size());
    for (std::size_t other = 0; other < sites.size(); ++other)
      by_distance.emplace_back(other == own ? -1 : network.distance_m(sites[own].gauge, sites[other].gauge), other);
    std::ranges::sort(by_distance);
    for (std::size_t i = 0; i < std::min(kListedSites, sites.size()); ++i)
      sites[own].nearest.push_back(by_distance[i].second);
  });
  return sites;
}

/// Sets the site's discordancy (Hosking and Wallis's D) within the group of its thirty nearest sites. That is enough
/// for two faulty sites not to mask each other.
void measure_discordancy(const PoolSite& site, std::span<const PoolSite> sites) {
  constexpr std::size_t kGroup = 30;
  constexpr std::size_t kLeastGroup = 7;
  // The critical values of the discordancy D for groups of 7, 8, ... and 15 or more sites (Hosking and Wallis, table
  // 3.1).
  constexpr std::array kCritical{1.917, 2.140, 2.329, 2.491, 2.632, 2.757, 2.869, 2.971, 3.0};
  std::vector<Ratios> group;
  for (std::size_t i = 0; i < std::min(kGroup, site.nearest.size()); ++i)
    group.push_back(sites[site.nearest[i]].ratios);
  Pool& pool = site.design->pool;
  if (group.size() < kLeastGroup) return;
  pool.discordancy = discordancies(group).front();
  pool.is_discordant = pool.discordancy > kCritical[std::min(group.size() - kLeastGroup, kCritical.size() - 1)];
}

void refit_alone(DesignRainfall& design, const DesignOptions& options) {
  for (FrequencyCurve& curve : design.curves)
    curve = fit_frequency_curve(curve.maxima_mm, options.distribution, options.return_periods_years, options.seed);
  keep_from_crossing(design.curves);
}

/// One gauge's region of influence: the nearest gauges that are not discordant, whose annual maxima are pooled with its
/// own.
class Region {
 public:
  Region(const PoolSite& site, std::span<const PoolSite> sites) : site_(site) {
    for (const std::size_t other : site.nearest) {
      if (sites[other].design->pool.is_discordant || years_ >= kPooledYears) continue;
      members_.push_back(&sites[other]);
      years_ += sites[other].years;
    }
    if (!members_.empty()) return;
    members_ = {&site};
    years_ = site.years;
  }

  void refit(const DesignOptions& options) const {
    // Use one GEV shape for all storm durations, and an L-scale that never decreases with duration, so that the
    // frequency curves do not cross at long return periods.
    const double skewness = mean_of_members([](const PoolSite& member) { return member.ratios[1]; });
    const double unexplained_spread = measure_heterogeneity(skewness, options);
    std::vector<FrequencyCurve>& curves = site_.design->curves;
    LMoments moments{.skewness = skewness};
    for (std::size_t i = 0; i < curves.size(); ++i) {
      moments.mean = site_.moments[i].mean;
      const double regional_cv = mean_of_members([i](const PoolSite& member) { return l_cv(member.moments[i]); });
      moments.scale = std::max(moments.scale, moments.mean * regional_cv);
      curves[i].fit = fit_distribution(options.distribution, moments);
      curves[i].depths = depths(moments, unexplained_spread, options);
    }
    keep_from_crossing(curves);
    site_.design->pool.gauges = members_.size();
    site_.design->pool.years = static_cast<std::size_t>(years_);
  }

 private:
  /// The mean of `figure(site)` over the pooled gauges, weighted by their record lengths.
  template <typename Figure>
  double mean_of_members(const Figure& figure) const {
    double sum = 0;
    for (const PoolSite* member : members_) sum += member->years * figure(*member);
    return sum / years_;
  }

  double spread_of(std::span<const double> values) const {
    double sum = 0;
    double squares = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
      sum += members_[i]->years * values[i] / years_;
      squares += members_[i]->years * values[i] * values[i] / years_;
    }
    return std::sqrt(std::max(0.0, squares - sum * sum));
  }

  /// Sets Hosking and Wallis's heterogeneity measure H1, from the annual maxima of the shortest duration. Returns the
  /// between-site standard deviation of L-CV that sampling error does not explain, relative to the regional L-CV.
  double measure_heterogeneity(double skewness, const DesignOptions& options) const {
    constexpr int kRegions = 200;
    const double cv = mean_of_members([](const PoolSite& member) { return l_cv(member.moments.front()); });
    if (members_.size() < 2 || !(cv > 0)) return 0;
    std::vector<double> cvs(members_.size());
    std::ranges::transform(members_, cvs.begin(), [](const PoolSite* member) { return l_cv(member->moments.front()); });
    const double observed = spread_of(cvs);
    const Gev growth = fit_distribution(options.distribution, {1, cv, skewness});
    Random random(options.seed);
    double mean = 0;
    double squares = 0;
    for (int region = 0; region < kRegions; ++region) {
      for (std::size_t i = 0; i < cvs.size(); ++i)
        cvs[i] = l_cv(sample_l_moments(draw_sorted_record(growth, members_[i]->design->years.size(), random)));
      const double simulated = spread_of(cvs);
      mean += simulated / kRegions;
      squares += simulated * simulated / kRegions;
    }
    site_.design->pool.heterogeneity = (observed - mean) / std::sqrt(squares - mean * mean);
    return std::sqrt(std::max(0.0, observed * observed - squares)) / cv;
  }

  /// The region's effective number of independent station-years, which is lower when gauges record the same storms. The
  /// correlation of two sites' L-moment ratios is about the square of that of their maxima (Stedinger 1983).
  double effective_years() const {
    std::map<std::string, double> own_mm;
    for (const YearOfMaxima& year : site_.design->years) own_mm[year.name] = year.maxima.front().depth_mm;
    double sum = 0;
    double pairs = 0;
    for (const PoolSite* member : members_) {
      Correlation correlation;
      for (const YearOfMaxima& year : member->design->years) {
        if (const auto own = own_mm.find(year.name); own != own_mm.end())
          correlation.add(own->second, year.maxima.front().depth_mm);
      }
      if (member == &site_ || correlation.count() < 5 || is_missing(correlation.value())) continue;
      sum += correlation.value();
      ++pairs;
    }
    const double mean = pairs > 0 ? std::max(0.0, sum / pairs) : 0;
    return years_ / (1 + static_cast<double>(members_.size() - 1) * mean * mean);
  }

  /// The design depths and their 90% intervals. The standard errors of the mean, L-CV and L-skewness are propagated to
  /// the logarithm of each depth.
  std::vector<DesignDepth> depths(const LMoments& moments, double unexplained_spread,
                                  const DesignOptions& options) const {
    // Constants for a GEV with a shape typical of rainfall: two sampling variances, each multiplied by the record
    // length in years, and the ratio of the standard deviation to the L-scale.
    constexpr double kVarianceOfLogCv = 0.7;
    constexpr double kVarianceOfSkewness = 0.33;
    constexpr double kDeviationPerScale = 1.95;
    // The correlation between the sampling errors of the mean, L-CV and L-skewness. One extreme storm raises all three
    // together.
    constexpr double kCorrelation = 0.45;
    // Assume at least this relative spread of L-CV between sites, even if the heterogeneity test finds none, because no
    // region is exactly homogeneous.
    constexpr double kLeastSpread = 0.05;
    constexpr double kSpreadOfSkewness = 0.02;
    const double years = effective_years();
    const double cv_error =
        std::sqrt(kVarianceOfLogCv / years + std::pow(std::max(unexplained_spread, kLeastSpread), 2));
    const double skewness_error = std::sqrt(kVarianceOfSkewness / years + kSpreadOfSkewness * kSpreadOfSkewness);
    const double mean_error = kDeviationPerScale * l_cv(moments) / std::sqrt(site_.years);
    const double with_mean = kCorrelation * std::sqrt(std::min(1.0, site_.years / years));
    const Gev fit = fit_distribution(options.distribution, moments);
    const Gev skewed =
        fit_distribution(options.distribution, {moments.mean, moments.scale, moments.skewness + skewness_error});
    std::vector<DesignDepth> found;
    found.reserve(options.return_periods_years.size());
    for (const double period : options.return_periods_years) {
      const double depth_mm = std::max(0.0, fit.quantile(reduced_variate(period)));
      const double of_mean_mm = mean_error * depth_mm;
      const double of_cv_mm = cv_error * (depth_mm - moments.mean);
      const double of_skewness_mm = skewed.quantile(reduced_variate(period)) - depth_mm;
      const double shared_mm2 =
          with_mean * of_mean_mm * (of_cv_mm + of_skewness_mm) + kCorrelation * of_cv_mm * of_skewness_mm;
      const double error_mm = std::sqrt(std::pow(std::hypot(of_mean_mm, of_cv_mm, of_skewness_mm), 2) + 2 * shared_mm2);
      const double factor = std::exp(kNormal95 * (error_mm < depth_mm ? error_mm / depth_mm : 1));
      found.push_back({depth_mm, depth_mm / factor, depth_mm * factor});
    }
    return found;
  }

  const PoolSite& site_;
  std::vector<const PoolSite*> members_;
  double years_ = 0;
};

}  // namespace

std::vector<double> discordancies(std::span<const std::array<double, 3>> ratios) {
  Eigen::Vector3d mean = Eigen::Vector3d::Zero();
  for (const Ratios& site : ratios) mean += Eigen::Vector3d(site.data()) / static_cast<double>(ratios.size());
  Eigen::Matrix3d scatter = 1e-12 * Eigen::Matrix3d::Identity();
  for (const Ratios& site : ratios)
    scatter += (Eigen::Vector3d(site.data()) - mean).lazyProduct((Eigen::Vector3d(site.data()) - mean).transpose());
  const Eigen::Matrix3d inverse = scatter.inverse();
  std::vector<double> found;
  found.reserve(ratios.size());
  for (const Ratios& site : ratios) {
    const Eigen::Vector3d off = Eigen::Vector3d(site.data()) - mean;
    found.push_back(static_cast<double>(ratios.size()) / 3 * off.dot(inverse * off));
  }
  return found;
}

void pool_regionally(std::span<DesignRainfall> designs, const Network& network, const DesignOptions& options,
                     Progress& progress) {
  const std::vector<PoolSite> sites = pool_sites(designs, network);
  for (const PoolSite& site : sites) measure_discordancy(site, sites);
  ProgressCounter counter(progress, sites.size());
  parallel_for(sites.size(), [&](std::size_t i) {
    DesignRainfall& design = *sites[i].design;
    design.pool.discordancy > kUnrelatedDiscordancy ? refit_alone(design, options)
                                                    : Region(sites[i], sites).refit(options);
    counter.add();
  });
}

}  // namespace isohyet
