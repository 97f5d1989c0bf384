#include "outputs/search_charts.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "outputs/wording.h"

namespace isohyet {
namespace {

constexpr int kChosenColour = 6;

void add_convergence(report::Report& page, const Calibration& search, bool on_grid, const std::string& label) {
  report::Chart chart{{"Lowest error so far", "For the whole network and record, before any polish."},
                      {on_grid ? "Batch of grid points" : "Generation"},
                      {label}};
  report::Table table{{"Parameters found", label, "Evaluations"}};
  for (const Trial& trial : search.trials) {
    report::Series line{.name = text_or(trial.parameters, "operator", ""), .y = trial.history};
    for (std::size_t i = 0; i < trial.history.size(); ++i) line.x.push_back(static_cast<double>(i));
    chart.series.push_back(line);
    table.rows.push_back(
        {describe_parameters(trial.parameters), report::number(trial.error, 6), concat(trial.evaluations)});
  }
  chart.frame.width = report::Width::kFull;
  page.heading("Convergence");
  page.add(chart);
  page.add(table);
}

void add_tuning(report::Report& page, const Tuning& tuning, const std::string& label) {
  page.heading("Tuning of the genetic algorithm");
  page.paragraph("Each control was varied in turn, with ten runs at each value. The ring marks the value kept.");
  for (const TuningStep& step : tuning.steps) {
    const double chosen = step.values[step.chosen];
    page.add(report::Chart{{concat(step.control, ": ", chosen)},
                           {step.control},
                           {label},
                           {{.x = step.values, .y = step.mean_errors},
                            {"", report::Mark::kRings, {chosen}, {step.mean_errors[step.chosen]}, kChosenColour}}});
  }
}

report::Chart profile_chart(const ErrorProfile& profile, const report::Frame& frame, const std::string& label) {
  const Gene& gene = profile.gene;
  report::Chart chart{
      frame,
      gene.logarithmic ? report::Axis{gene.name + " (m)", report::Scale::kLogarithmic} : report::Axis{gene.name},
      {label}};
  for (const ErrorProfile::Curve& curve : profile.curves) {
    chart.series.push_back({.name = curve.fuzzy_operator, .x = profile.values, .y = curve.errors});
  }
  chart.series.push_back(
      {"fitted", report::Mark::kRings, {profile.fitted_value}, {profile.fitted_error}, kChosenColour});
  return chart;
}

}  // namespace

void add_search_charts(report::Report& page, const Records& records, const CalibrationFindings& findings) {
  if (!findings.search || findings.search->genes.empty()) return;
  const Calibration& search = *findings.search;
  const std::string label = objective_label(findings.objective);
  if (search.tuning) add_tuning(page, *search.tuning, label);
  add_convergence(page, search, text_or(findings.file.origin, "optimizer", "") == "grid", label);

  page.heading("Error against each parameter");
  page.paragraph(
      "One parameter varies while the others stay as fitted, over the whole record. Where a curve is flat, the "
      "choice matters little.");
  const report::Width width = search.genes.size() == 3 ? report::Width::kThird : report::Width::kHalf;
  for (const ErrorProfile& profile : findings.profiles) {
    const std::string place = profile.gauge ? "Gauge " + records.gauges[*profile.gauge].id : "Network";
    const bool alone = findings.profiles.size() == 1;
    page.add(
        profile_chart(profile, {place + ": " + profile.gene.name, "", alone ? report::Width::kFull : width}, label));
  }
}

}  // namespace isohyet
