#include "outputs/calibrate/search_charts.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "outputs/wording.h"

namespace isohyet {
namespace {

constexpr int kChosenColour = 6;

void add_convergence(report::Report& page, const Calibration& search, bool on_grid, const std::string& label) {
  report::Chart chart{{"Lowest error so far", "For the whole network and record, before any final local search."},
                      {on_grid ? "Batch of grid points" : "Generation", report::Scale::kWholeNumbers},
                      {label}};
  const bool has_operators = search.model.parameters.contains("operator");
  report::Table table{.text_columns = has_operators ? 1U : 0U};
  if (has_operators) table.header.emplace_back("operator");
  for (const Gene& gene : search.genes) table.header.push_back(parameter_label(gene.name));
  table.header.insert(table.header.end(), {label, "Evaluations"});
  for (const Trial& trial : search.trials) {
    report::Series line{.name = text_or(trial.parameters, "operator", ""), .y = trial.history};
    for (std::size_t i = 0; i < trial.history.size(); ++i) line.x.push_back(static_cast<double>(i));
    chart.series.push_back(line);
    std::vector<std::string>& row = table.rows.emplace_back();
    if (has_operators) row.push_back(line.name);
    for (const Gene& gene : search.genes) row.push_back(parameter_text(trial.parameters.at(gene.name)));
    row.insert(row.end(), {report::number(trial.error, 6), formatted("{}", trial.evaluations)});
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
    page.add(report::Chart{{formatted("{}: {}", step.control, chosen)},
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
      {parameter_label(gene.name), gene.logarithmic ? report::Scale::kLogarithmic : report::Scale::kLinear},
      {label}};
  for (const ErrorProfile::Curve& curve : profile.curves) {
    chart.series.push_back({.name = curve.fuzzy_operator, .x = profile.values, .y = curve.errors});
  }
  chart.series.push_back(
      {"fitted", report::Mark::kRings, {profile.fitted_value}, {profile.fitted_error}, kChosenColour});
  return chart;
}

void add_parameters_by_period(report::Report& page, const Calibration& search, report::Width width) {
  const std::string period = search.model.split == PeriodSplit::kYear ? "year" : "month";
  page.heading("Parameters by " + period);
  for (const Gene& gene : search.genes) {
    report::Series fitted{"each " + period, report::Mark::kPoints};
    for (const LocalParameters& local : search.model.local) {
      if (!local.gauge.empty() || !local.period) continue;
      fitted.x.push_back(*local.period);
      fitted.y.push_back(number_or(local.parameters, gene.name, kMissing));
    }
    const std::vector<double> overall(fitted.x.size(), number_or(search.model.parameters, gene.name, kMissing));
    page.add(report::Chart{{"Network: " + gene.name, "", width},
                           {period, report::Scale::kWholeNumbers},
                           {.label = parameter_label(gene.name), .from_zero = true},
                           {fitted, {"whole record", report::Mark::kDashedLine, fitted.x, overall, kChosenColour}}});
  }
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
    page.add(profile_chart(
        profile, {formatted("{}: {}", place, profile.gene.name), "", alone ? report::Width::kFull : width}, label));
  }
  if (search.model.split != PeriodSplit::kNone) {
    add_parameters_by_period(page, search, search.genes.size() == 1 ? report::Width::kFull : width);
  }
}

}  // namespace isohyet
