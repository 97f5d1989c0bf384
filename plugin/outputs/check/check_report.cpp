#include "outputs/check/check_report.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/text.h"
#include "isohyet/records/step_statistics.h"
#include "outputs/wording.h"
#include "report/report.h"

namespace isohyet {
namespace {

// Limits on the flagged faults, gauges and charts in the quality-check report, to keep it short and quick to open.
constexpr std::size_t kMostFlagsOfAKind = 10;
constexpr std::size_t kMostListedGauges = 1'000;
constexpr std::size_t kMostStrips = 400;
constexpr std::size_t kMostCurves = 60;
constexpr std::size_t kSlices = 200;

double share_of(std::size_t part, std::size_t whole) { return static_cast<double>(part) / static_cast<double>(whole); }

/// The indices below `count` that have the highest scores, highest first, and at most `most` of them.
template <typename Score>
std::vector<std::size_t> highest_scoring(std::size_t count, std::size_t most, Score score) {
  std::vector<double> scores;
  for (std::size_t i = 0; i < count; ++i) scores.push_back(score(i));
  std::vector<std::size_t> order = all_indices(count);
  std::ranges::stable_sort(order, std::greater(), [&scores](std::size_t i) { return scores[i]; });
  order.resize(std::min(count, most));
  return order;
}

/// Where a double-mass curve is farthest from the straight line between its ends.
struct Bend {
  explicit Bend(const GaugeSummary& gauge) {
    for (std::size_t i = 0; i < gauge.own_mm.size(); ++i) {
      const double off =
          std::abs(gauge.own_mm[i] / gauge.own_mm.back() - gauge.neighbours_mm[i] / gauge.neighbours_mm.back());
      if (!(off > share)) continue;
      share = off;
      point = i;
    }
  }

  double share = 0;  ///< the curve's greatest departure from a straight line, as a share of the total rain
  std::size_t point = 0;
};

class CheckPage {
 public:
  CheckPage(const Records& records, const CheckResult& result, const CheckTallies& tallies)
      : records_(records),
        time_(records.time),
        result_(result),
        tallies_(tallies),
        page_("Gauge check", describe_period(time_)) {}

  report::Report write(CheckSet sought) {
    add_headlines();
    add_faults(sought);
    add_gauges();
    if (time_.dated() && time_.size() > 1) {
      add_coverage();
      add_double_mass_curves();
    }
    return std::move(page_);
  }

 private:
  std::size_t gauges() const { return records_.gauges.size(); }
  double flagged_share(std::size_t gauge) const {
    const FlagTally& tally = tallies_.by_gauge[gauge];
    return share_of(tally.doubted + tally.shifted, std::max<std::size_t>(result_.gauges[gauge].readings, 1));
  }
  std::vector<std::size_t> worst_gauges(std::size_t most) const {
    return highest_scoring(
        gauges(), most, [this](std::size_t gauge) { return flagged_share(gauge) + (status(gauge) == "ok" ? 0 : 1); });
  }
  std::string status(std::size_t gauge) const { return gauge_status(result_.gauges[gauge], tallies_.by_gauge[gauge]); }

  void add_headlines() {
    page_.facts({{"Gauges", formatted("{}", gauges())},
                 {"Readings", formatted("{}", tallies_.readings)},
                 {"Missing", report::percent(1 - share_of(tallies_.readings, gauges() * time_.size()))},
                 {"Readings in doubt", report::percent(share_of(tallies_.all.doubted, tallies_.readings), 2)},
                 {"Shifted in time", report::percent(share_of(tallies_.all.shifted, tallies_.readings), 2)}});
    page_.paragraph(
        "A flag marks a reading to review, and does not prove it wrong: a real cloudburst over one gauge can look like "
        "a recording error.");
    const double alone = 1 - share_of(tallies_.compared, tallies_.readings);
    if (alone > 0.01) {
      page_.caution(
          formatted("{} of the readings had fewer than two neighbours to compare with, and were checked only for "
                    "repeats and impossible depths.",
                    report::percent(alone, 0)));
    }
  }

  void add_faults(CheckSet sought) {
    page_.heading("Faults");
    report::Table kinds{.header = {"Check", "Finds", "Flags", "Readings"}, .text_columns = 2};
    for (std::size_t fault = 0; fault < sought.size(); ++fault) {
      const FlagTally& tally = tallies_.by_fault[fault];
      const std::size_t readings = tally.doubted + tally.shifted;
      kinds.rows.push_back({kCheckNames[fault].name, kCheckNames[fault].label,
                            sought[fault] ? formatted("{}", tally.flags) : "not checked",
                            readings > 0 ? formatted("{}", readings) : "–"});
    }
    page_.add(kinds);
    if (result_.flags.empty()) return;

    page_.heading("The largest flags of each kind");
    report::Table flags{.header = {"Check", "Gauge", "When", "Reason"}, .text_columns = 4};
    std::vector<std::size_t> order = highest_scoring(result_.flags.size(), result_.flags.size(),
                                                     [this](std::size_t i) { return size_of(result_.flags[i]); });
    std::ranges::stable_sort(order, std::greater(), [this](std::size_t i) { return result_.flags[i].fault; });
    std::array<std::size_t, kCheckNames.size()> listed{};
    for (const std::size_t i : order) {
      const Flag& flag = result_.flags[i];
      if (++listed.at(static_cast<std::size_t>(flag.fault)) > kMostFlagsOfAKind) continue;
      flags.rows.push_back({names_of(flag.fault).name, records_.gauges[flag.gauge].id, when(flag.steps), flag.reason});
    }
    page_.add(flags);
  }

  /// The size of a suspected fault, for ranking. For a break in a gauge's record it is the relative change. Otherwise
  /// it is the difference in mm from the expected rain, or the rain itself if it is misdated or has no expected value.
  double size_of(const Flag& flag) const {
    if (flag.steps.size() == 0) return 0;
    if (flag.fault == Fault::kBreak)
      return std::abs(result_.gauges[flag.gauge].likeliest_break.value_or(Break()).change);
    const bool is_misdated = flag.fault == Fault::kShift || flag.fault == Fault::kAccumulation;
    return is_misdated || is_missing(flag.expected_mm) ? flag.rain_mm : std::abs(flag.rain_mm - flag.expected_mm);
  }

  std::string when(StepRange steps) const {
    if (steps.size() == 0) return "–";
    return time_.label(steps.first) + (steps.size() > 1 ? " to " + time_.label(steps.end - 1) : "");
  }

  void add_gauges() {
    page_.heading("Gauges");
    report::PointMap flagged{.frame = {"Readings flagged", "In doubt, or shifted in time."},
                             .value_label = "%",
                             .geographic = records_.crs.geographic()};
    report::PointMap disagreement{
        .frame = {"Disagreement with the neighbours",
                  "High where gauges are sparse, and at a gauge that is misplaced or misdated."},
        .value_label = "% of variance unexplained",
        .geographic = flagged.geographic};
    for (std::size_t gauge = 0; gauge < gauges(); ++gauge) {
      const Site& site = records_.gauges[gauge];
      flagged.points.push_back({site.position, 100 * flagged_share(gauge), site.id});
      disagreement.points.push_back(
          {site.position, 100 * (1 - std::pow(result_.gauges[gauge].correlation, 2)), site.id});
    }
    page_.add(flagged);
    if (time_.size() > 2) page_.add(disagreement);
    report::Table table{.header = {"Gauge", "Status", "Faults", "Coverage", "In doubt", "Shifted", "Correlation",
                                   "Ratio to neighbours"},
                        .text_columns = 3};
    for (const std::size_t gauge : worst_gauges(kMostListedGauges)) {
      const GaugeSummary& summary = result_.gauges[gauge];
      const FlagTally& tally = tallies_.by_gauge[gauge];
      const auto two_decimals = [](double value) { return is_missing(value) ? "–" : fixed(value, 2); };
      table.rows.push_back({records_.gauges[gauge].id, status(gauge), tally.fault_names(),
                            report::percent(share_of(summary.readings, time_.size()), 0),
                            formatted("{}", tally.doubted), formatted("{}", tally.shifted),
                            two_decimals(summary.correlation), two_decimals(summary.ratio)});
    }
    page_.add(table);
    if (gauges() > kMostListedGauges)
      page_.paragraph(formatted("Only the {} worst gauges are listed.", kMostListedGauges));
  }

  void add_coverage() {
    page_.heading("Coverage");
    report::Series reporting{.mark = report::Mark::kBars};
    for (std::size_t step = 0; step < time_.size(); ++step) {
      reporting.x.push_back(report::time_value(time_.starts[step]));
      reporting.y.push_back(static_cast<double>(count_present(records_.rain_mm.row(step))));
    }
    page_.add(report::Chart{.frame = {.title = "Gauges reporting", .width = report::Width::kFull},
                            .x = {.scale = report::Scale::kTime},
                            .y = {.label = "Gauges", .from_zero = true},
                            .series = {reporting}});

    report::Timeline timeline{
        .frame = {"When each gauge reported", "Lighter where some readings are missing.", report::Width::kFull},
        .start = time_.starts.front(),
        .end = time_.end(time_.size() - 1)};
    if (gauges() > kMostStrips)
      timeline.frame.caption += formatted(" Only the {} worst gauges are drawn.", kMostStrips);
    std::vector<std::size_t> drawn = worst_gauges(kMostStrips);
    std::ranges::sort(drawn);
    for (const std::size_t gauge : drawn) timeline.strips.push_back({records_.gauges[gauge].id, coverage(gauge)});
    page_.add(timeline);
  }

  std::vector<double> coverage(std::size_t gauge) const {
    std::vector<double> shares(std::min(kSlices, time_.size()));
    for (std::size_t slice = 0; slice < shares.size(); ++slice) {
      const StepRange steps{slice * time_.size() / shares.size(), (slice + 1) * time_.size() / shares.size()};
      std::size_t read = 0;
      for (std::size_t step = steps.first; step < steps.end; ++step)
        read += is_missing(records_.rain_mm(step, gauge)) ? 0 : 1;
      shares[slice] = share_of(read, steps.size());
    }
    return shares;
  }

  void add_double_mass_curves() {
    // Rank the gauges by how far their double-mass curves bend, times the square root of the number of readings
    // compared, because a short record bends by chance alone.
    const auto significance = [this](std::size_t gauge) {
      return Bend(result_.gauges[gauge]).share * std::sqrt(static_cast<double>(result_.gauges[gauge].compared));
    };
    std::vector<std::size_t> drawn = highest_scoring(gauges(), kMostCurves, significance);
    std::erase_if(drawn, [this](std::size_t gauge) {
      const GaugeSummary& summary = result_.gauges[gauge];
      return summary.own_mm.back() == 0 || summary.neighbours_mm.back() == 0;
    });
    if (drawn.empty()) return;
    page_.heading("Double-mass curves");
    page_.paragraph(formatted(
        "Each gauge's running total against the total expected from its neighbours. A consistent gauge follows the "
        "dashed line; a bend suggests that it was moved, sheltered or replaced. {}",
        gauges() > kMostCurves ? formatted("These are the {} most bent.", drawn.size()) : "The most bent come first."));
    for (const std::size_t gauge : drawn) page_.add(double_mass_curve(gauge));
  }

  report::Chart double_mass_curve(std::size_t gauge) const {
    const GaugeSummary& summary = result_.gauges[gauge];
    // Plot cumulative rain in metres once it reaches 10,000 mm, because five-digit tick labels would not fit under a
    // small chart.
    const bool in_metres = summary.neighbours_mm.back() >= 10'000;
    const auto scaled = [in_metres](std::vector<double> totals) {
      for (double& total : totals) total /= in_metres ? 1'000 : 1;
      return totals;
    };
    const std::vector<double> own = scaled(summary.own_mm);
    const std::vector<double> others = scaled(summary.neighbours_mm);
    const std::string unit = in_metres ? " (m)" : " (mm)";
    report::Chart chart{
        .frame = {.title = records_.gauges[gauge].id, .width = report::Width::kThird},
        .x = {.label = "Neighbours" + unit, .from_zero = true},
        .y = {.label = "Gauge" + unit, .from_zero = true},
        .series = {{.mark = report::Mark::kDashedLine, .x = {0, others.back()}, .y = {0, own.back()}, .colour = 1},
                   {.x = others, .y = own, .colour = 0}}};
    const std::size_t at = Bend(summary).point;
    const double before = own[at] / others[at];
    const double after = (own.back() - own[at]) / (others.back() - others[at]);
    if (std::isfinite(before + after)) {
      chart.series.push_back({.mark = report::Mark::kRings, .x = {others[at]}, .y = {own[at]}, .colour = 0});
      chart.frame.caption = formatted("Slope {}, then {} from about {}.", fixed(before, 2), fixed(after, 2),
                                      time_.label(std::min(at * summary.steps_per_point, time_.size() - 1)));
    }
    if (const std::optional<Break>& found = summary.likeliest_break)
      chart.frame.caption += formatted(" Break test: p = {}.", significant(found->p_value, 2));
    return chart;
  }

  const Records& records_;
  const TimeAxis& time_;
  const CheckResult& result_;
  const CheckTallies& tallies_;
  report::Report page_;
};

}  // namespace

report::Report check_report(const Records& records, const CheckResult& result, const CheckTallies& tallies,
                            CheckSet sought) {
  return CheckPage(records, result, tallies).write(sought);
}

}  // namespace isohyet
