#include "isohyet/quality/check_records.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/parallel.h"
#include "isohyet/quality/check/outliers.h"
#include "isohyet/quality/check/places.h"
#include "isohyet/quality/check/repeats.h"
#include "isohyet/quality/check/shifts.h"
#include "isohyet/quality/check/units.h"

namespace isohyet {
namespace {

/// The network's probabilities of a zero reading (DryChance) are estimated from a sample of about this many readings.
constexpr std::size_t kSampledReadings = 1'000'000;
/// Prior weights, in steps, for estimating the probability that a gauge reads 0 given its neighbours' rain. The first
/// is the weight of the default in the network's estimate, and the second that of the network's in one gauge's.
constexpr double kGuessPriorSteps = 200;
constexpr double kNetworkPriorSteps = 1'000;

GaugeSummary summary_of(std::span<const float> rain_mm, std::span<const Consensus> around) {
  constexpr std::size_t kCurvePoints = 100;
  GaugeSummary summary{.own_mm = {0}, .neighbours_mm = {0}, .steps_per_point = rain_mm.size() / kCurvePoints + 1};
  Correlation correlation;
  for (std::size_t step = 0; step < rain_mm.size(); ++step) {
    if (step % summary.steps_per_point == 0) {
      summary.own_mm.push_back(summary.own_mm.back());
      summary.neighbours_mm.push_back(summary.neighbours_mm.back());
    }
    if (std::isnan(rain_mm[step])) continue;
    ++summary.readings;
    if (!around[step].known()) continue;
    ++summary.compared;
    summary.own_mm.back() += rain_mm[step];
    summary.neighbours_mm.back() += around[step].mean_mm;
    correlation.add(std::sqrt(rain_mm[step]), around[step].root);
  }
  summary.correlation = correlation.value();
  return summary;
}

double ratio_to_neighbours(const Comparison& comparison) {
  double own_mm = 0;
  double others_mm = 0;
  for (std::size_t step = 0; step < comparison.rain_mm.size(); ++step) {
    if (!comparison.comparable(step)) continue;
    own_mm += comparison.rain_mm[step];
    others_mm += comparison.around[step].mean_mm;
  }
  return others_mm > 0 ? own_mm / others_mm : kMissing;
}

/// Moves time-shifted readings to their correct steps. All `flags` must belong to one gauge. A reading is dropped if
/// its new step already has one.
template <typename Number>
void move_shifted(std::span<const Flag> flags, std::span<Number> series) {
  std::vector<std::pair<std::size_t, Number>> lifted;
  for (const Flag& flag : flags) {
    for (std::size_t step = flag.steps.first; step < flag.steps.end && flag.fault == Fault::kShift; ++step) {
      lifted.emplace_back(step + static_cast<std::size_t>(flag.lag), series[step]);
      series[step] = std::numeric_limits<Number>::quiet_NaN();
    }
  }
  for (const auto& [step, reading] : lifted) {
    if (step < series.size() && std::isnan(series[step])) series[step] = reading;
  }
}

/// Copies a gauge's readings, capping each at the highest reading of its neighbours plus 1% of the gauge's total. In a
/// short record, an extreme outlier would otherwise raise the gauge's mean enough to mask itself.
void copy_capped_readings(const Comparison& comparison, std::span<float> rain_mm) {
  double total_mm = 0;
  for (const float reading : comparison.rain_mm) total_mm += reading > 0 ? reading : 0;
  for (std::size_t step = 0; step < rain_mm.size(); ++step) {
    const auto most_mm = static_cast<float>(comparison.around[step].highest_mm + total_mm / 100);
    const float reading = comparison.rain_mm[step];
    rain_mm[step] = comparison.comparable(step) ? std::min(reading, most_mm) : reading;
  }
}

/// Runs the quality checks of a gauge network in two passes. The first finds faults that affect runs of steps, and
/// removes them from the data. The second tests single readings against the cleaned neighbours.
class Checker {
 public:
  Checker(const Records& records, const Neighbours& neighbours, double caution)
      : time_(records.time),
        neighbours_(neighbours),
        caution_(caution),
        series_mm_(series_by_gauge(records.rain_mm)),
        wet_step_mm_(typical_wet_step_mm(series_mm_, neighbours)),
        findings_(records.gauges.size()) {}

  CheckResult run(Progress& progress) {
    ProgressStage stretches(progress, 0, 0.4);
    const Matrix<float> as_read_mm = series_mm_;
    Matrix<float> corrected(series_mm_.rows(), series_mm_.columns());
    each_gauge(stretches, [&](std::size_t gauge) { check_stretches(gauge, as_read_mm, corrected.row(gauge)); });

    ProgressStage levelling(progress, 0.4, 0.55);
    const Normals normals(corrected, time_, neighbours_, levelling);
    corrected = normals.ratios(corrected);
    // Pairs a gauge's readings with its neighbours' statistics. It also stores the gauge's summary (its correlation and
    // double-mass curve), before `follow_shifts` moves those statistics to match any time shift of the gauge.
    const auto compare = [&](std::size_t gauge) {
      Comparison comparison = comparison_of(gauge, consensus_at(gauge, corrected, neighbours_, &normals));
      findings_[gauge].summary = summary_of(as_read_mm.row(gauge), comparison.around);
      follow_shifts(findings_[gauge].shifts, comparison.around);
      return comparison;
    };

    const std::vector<std::size_t> sampled = spread_sample(findings_.size(), kSampledReadings / time_.size() + 3);
    std::vector<Comparison> sample(sampled.size());
    parallel_for(sample.size(), [&](std::size_t i) { sample[i] = compare(sampled[i]); });
    const DryChance network_chance = network_dry_chance(std::move(sample));
    ProgressStage readings(progress, 0.6, 1);
    each_gauge(readings,
               [&](std::size_t gauge) { check_readings(compare(gauge), network_chance, as_read_mm.row(gauge)); });

    CheckResult result;
    for (Findings& found : findings_) {
      std::ranges::move(found.flags, std::back_inserter(result.flags));
      result.gauges.emplace_back(std::move(found.summary)).ratio = found.ratio;
    }
    return result;
  }

 private:
  struct Findings {
    std::vector<Flag> flags;
    std::vector<Shift> shifts;
    double ratio = kMissing;
    GaugeSummary summary;
  };

  void each_gauge(Progress& progress, const std::function<void(std::size_t)>& body) const {
    ProgressCounter counter(progress, findings_.size());
    parallel_for(findings_.size(), [&](std::size_t gauge) {
      body(gauge);
      counter.add();
    });
  }

  Comparison comparison_of(std::size_t gauge, std::vector<Consensus> around) const {
    const std::span<const float> own = series_mm_.row(gauge);
    return {gauge, {own.begin(), own.end()}, std::move(around), wet_step_mm_[gauge], caution_};
  }

  static void blank(const std::vector<Flag>& flags, Comparison& comparison) {
    for (const Flag& flag : flags) std::fill_n(&comparison.rain_mm[flag.steps.first], flag.steps.size(), kNoReading);
  }

  void keep(const std::vector<Flag>& flags, Comparison& comparison) {
    blank(flags, comparison);
    std::ranges::copy(flags, std::back_inserter(findings_[comparison.gauge].flags));
  }

  /// The first pass of quality checks for one gauge: repeated values, wrong units, impossible depths and time shifts.
  /// Writes the corrected series to `corrected_mm`, from which monthly means are computed and against which other
  /// gauges are checked.
  void check_stretches(std::size_t gauge, const Matrix<float>& as_read_mm, std::span<float> corrected_mm) {
    Findings& found = findings_[gauge];
    Comparison comparison = comparison_of(gauge, consensus_at(gauge, as_read_mm, neighbours_));
    found.ratio = ratio_to_neighbours(comparison);
    keep(repeated_values(gauge, comparison.rain_mm, caution_), comparison);
    keep(wrong_units(comparison), comparison);
    keep(impossible_depths(gauge, comparison.rain_mm, step_seconds(time_)), comparison);
    std::ranges::copy(comparison.rain_mm, series_mm_.row(gauge).begin());
    found.shifts = find_shifts(comparison, time_);
    for (const Shift& shift : found.shifts) {
      if (!shift.partial) found.flags.push_back(shift_flag(gauge, shift, time_));
    }
    copy_capped_readings(comparison, corrected_mm);
    move_shifted(found.flags, corrected_mm);
  }

  /// Estimates the network's probability of a zero reading (given the neighbours' rain) twice, the second time without
  /// runs of false zeros, which would inflate it.
  static DryChance network_dry_chance(std::vector<Comparison> sample) {
    const DryChance rough = DryChance().updated(sample, kGuessPriorSteps);
    for (Comparison& comparison : sample) blank(false_dry_spells(comparison, rough), comparison);
    return DryChance().updated(sample, kGuessPriorSteps);
  }

  void check_readings(Comparison comparison, const DryChance& network_chance, std::span<const float> as_read_mm) {
    // How many steps to look back when testing whether a reading is the accumulated total of several steps: a week, but
    // at least 31 steps and at most 1,000.
    const auto reach = static_cast<std::size_t>(std::clamp(7 * 86'400 / step_seconds(time_), 31.0, 1'000.0));
    keep(accumulations(comparison, network_chance, reach), comparison);
    keep(false_dry_spells(comparison, network_chance), comparison);
    keep(false_zeros(comparison, network_chance.updated({&comparison, 1}, kNetworkPriorSteps)), comparison);
    keep(outliers(comparison), comparison);
    std::vector<float> uncounted_mm(as_read_mm.begin(), as_read_mm.end());
    Findings& found = findings_[comparison.gauge];
    for (Flag& flag : found.flags) add_sums(flag, uncounted_mm, comparison.around);
    found.summary.likeliest_break = likeliest_break(comparison, time_);
    if (const std::optional<Break>& one = found.summary.likeliest_break; one && one->is_significant(caution_))
      found.flags.push_back(break_flag(comparison.gauge, *one));
  }

  /// Sets a quality flag's totals of recorded rain and of the rain expected from the neighbours, and trims its range of
  /// steps to its first and last reading. It sets suspect readings in `rain_mm` to missing, so that no other flag
  /// counts them again.
  static void add_sums(Flag& flag, std::span<float> rain_mm, std::span<const Consensus> around) {
    flag.rain_mm = flag.expected_mm = 0;
    const StepRange steps = flag.steps;
    for (std::size_t step = steps.first; step < steps.end; ++step) {
      const bool is_read = rain_mm[step] >= 0;
      if (is_read || flag.fault == Fault::kAccumulation) flag.expected_mm += around[step].mean_mm;
      if (!is_read) continue;
      flag.steps = {flag.readings++ == 0 ? step : flag.steps.first, step + 1};
      flag.rain_mm += rain_mm[step];
      if (flag.doubts_readings()) rain_mm[step] = kNoReading;
    }
  }

  const TimeAxis& time_;
  const Neighbours& neighbours_;
  double caution_;
  Matrix<float> series_mm_;
  std::vector<float> wet_step_mm_;
  std::vector<Findings> findings_;
};

}  // namespace

CheckResult check_records(const Records& records, const CheckOptions& options, Progress& progress) {
  const Neighbours neighbours(Network(records.gauges, records.crs));
  CheckResult result = Checker(records, neighbours, options.caution).run(progress);
  const auto more = std::back_inserter(result.flags);
  std::ranges::move(coincident_gauges(records, neighbours, options.coincident_m), more);
  if (options.terrain != nullptr) {
    std::ranges::move(wrong_heights(records, *options.terrain, options.height_tolerance_m), more);
  }
  std::erase_if(result.flags, [&](const Flag& flag) {
    return !(flag.fault == Fault::kBreak ? options.flags_breaks : options.faults[static_cast<std::size_t>(flag.fault)]);
  });
  std::ranges::stable_sort(result.flags, {},
                           [](const Flag& flag) { return std::tuple(flag.gauge, flag.steps.first, flag.steps.end); });
  return result;
}

Matrix<double> cleaned(Matrix<double> rain_mm, std::span<const Flag> flags, ShiftedReadings shifted) {
  for (const Flag& flag : flags) {
    if (!flag.doubts_readings() && !(flag.fault == Fault::kShift && shifted == ShiftedReadings::kBlank)) continue;
    for (std::size_t step = flag.steps.first; step < flag.steps.end; ++step) rain_mm(step, flag.gauge) = kMissing;
  }
  std::vector<double> series(rain_mm.rows());
  while (shifted == ShiftedReadings::kMove && !flags.empty()) {
    const std::size_t gauge = flags.front().gauge;
    const std::span<const Flag> own(flags.begin(), std::ranges::upper_bound(flags, gauge, {}, &Flag::gauge));
    for (std::size_t step = 0; step < series.size(); ++step) series[step] = rain_mm(step, gauge);
    move_shifted<double>(own, series);
    for (std::size_t step = 0; step < series.size(); ++step) rain_mm(step, gauge) = series[step];
    flags = flags.subspan(own.size());
  }
  return rain_mm;
}

}  // namespace isohyet
