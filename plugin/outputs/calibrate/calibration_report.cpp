#include "outputs/calibrate/calibration_report.h"

#include <algorithm>
#include <map>

#include "isohyet/base/text.h"
#include "outputs/calibrate/search_charts.h"
#include "outputs/wording.h"
#include "report/report.h"

namespace isohyet {
namespace {

/// Builds tables of leave-one-out errors by gauge, by period (year or calendar month) or by both. If parameters were
/// fitted for single gauges or periods, each row also shows its own.
class BreakdownTable {
 public:
  BreakdownTable(const Records& records, const CalibrationFindings& findings, const Assessment& errors)
      : records_(records), model_(findings.file.model), objective_(findings.objective), errors_(errors) {
    for (const LocalParameters& local : model_.local) local_[{local.gauge, local.period}] = &local.parameters;
    if (!findings.search || model_.local.empty()) return;
    for (const Gene& gene : findings.search->genes) shown_.push_back(gene.name);
    if (findings.search->trials.size() > 1) shown_.emplace_back("operator");
  }

  report::Table by_gauge() const {
    report::Table table{header({"Gauge"})};
    for (std::size_t gauge = 0; gauge < records_.gauges.size(); ++gauge) add_row(table, {id(gauge)}, 0, gauge);
    return table;
  }

  report::Table by_period() const {
    report::Table table{header({period_title()})};
    for (std::size_t row = 1; row < errors_.fitted.periods.size(); ++row) add_row(table, {period(row)}, row, {});
    return table;
  }

  report::Table by_gauge_and_period() const {
    report::Table table{.header = header({"Gauge", period_title()}), .text_columns = 2};
    for (std::size_t gauge = 0; gauge < records_.gauges.size(); ++gauge) {
      for (std::size_t row = 1; row < errors_.fitted.periods.size(); ++row)
        add_row(table, {id(gauge), period(row)}, row, gauge);
    }
    return table;
  }

 private:
  std::string id(std::size_t gauge) const { return records_.gauges[gauge].id; }
  std::string period(std::size_t row) const { return formatted("{}", errors_.fitted.periods[row].value_or(0)); }
  std::string period_title() const { return model_.split == PeriodSplit::kYear ? "Year" : "Month"; }

  std::vector<std::string> header(std::vector<std::string> cells) const {
    for (const std::string& name : shown_) cells.push_back(parameter_label(name));
    cells.insert(cells.end(),
                 {"Readings", "Fitted", "Mean", "Thiessen", "Power 2", "Gain over power 2", "Relative error"});
    return cells;
  }

  const Parameters& parameters_for(const std::string& gauge, std::optional<int> when) const {
    for (const Place& place : {Place{gauge, when}, Place{gauge, {}}, Place{"", when}}) {
      if (const auto found = local_.find(place); found != local_.end()) return *found->second;
    }
    return model_.parameters;
  }

  void add_row(report::Table& table, std::vector<std::string> cells, std::size_t row,
               std::optional<std::size_t> gauge) const {
    const auto sums_in = [&](const ErrorTable& errors) {
      return gauge ? errors.sums.row(row).subspan(*gauge, 1) : errors.sums.row(row);
    };
    ErrorSums total;
    for (const ErrorSums& sums : sums_in(errors_.fitted)) total += sums;
    if (total.readings == 0) return;
    const Parameters& parameters = parameters_for(gauge ? id(*gauge) : "", errors_.fitted.periods[row]);
    for (const std::string& name : shown_) cells.push_back(parameter_text(parameters.at(name)));
    cells.push_back(fixed(total.readings, 0));
    const auto error_in = [&](const ErrorTable& errors) { return objective_value(objective_, sums_in(errors)); };
    for (const ErrorTable* errors : {&errors_.fitted, &errors_.mean, &errors_.thiessen, &errors_.power_2}) {
      cells.push_back(report::number(error_in(*errors)));
    }
    cells.push_back(report::percent(gain_over(error_in(errors_.power_2), error_in(errors_.fitted))));
    cells.push_back(report::number(objective_value(Objective::kRelativeError, total), 3));
    table.rows.push_back(std::move(cells));
  }

  using Place = std::pair<std::string, std::optional<int>>;
  const Records& records_;
  const Model& model_;
  Objective objective_;
  const Assessment& errors_;
  std::map<Place, const Parameters*> local_;
  std::vector<std::string> shown_;
};

report::BarList gain_bars(const std::string& title, const Assessment& errors, Objective objective) {
  const double fitted = errors.fitted.overall(objective);
  const double power_2 = errors.power_2.overall(objective);
  const double thiessen = errors.thiessen.overall(objective);
  const double mean = errors.mean.overall(objective);
  const auto gain = [&](double baseline) { return report::percent(gain_over(baseline, fitted)); };
  return {{title, formatted("{}. The gain is {} over power 2, {} over Thiessen and {} over the mean.",
                            objective_label(objective), gain(power_2), gain(thiessen), gain(mean))},
          {{"Fitted", fitted, true}, {"IDW, power 2", power_2}, {"Thiessen", thiessen}, {"Mean", mean}}};
}

void add_headline(report::Report& page, const CalibrationFindings& findings) {
  const double error = findings.errors.fitted.overall(findings.objective);
  std::vector<report::Fact> facts{
      {objective_label(findings.objective), report::number(error)},
      {"Gain over power 2", report::percent(gain_over(findings.errors.power_2.overall(findings.objective), error))}};
  if (findings.search) {
    const Parameters& parameters = findings.file.model.parameters;
    for (const char* name : {"power", "operator", "m", "n", "h_close", "d_close"}) {
      const bool at_floor = std::string_view(name).ends_with("_close") && number_or(parameters, name, 1) <= 1;
      if (parameters.contains(name) && !at_floor)
        facts.push_back({parameter_label(name), parameter_text(parameters.at(name))});
    }
  }
  page.facts(facts);
  for (const std::string& note : findings.notes) page.paragraph(note);
  if (findings.search && !findings.file.model.local.empty()) {
    page.paragraph(
        formatted("These parameters are for the whole network and record. The model also has {} for single gauges or "
                  "periods, which override these, and the errors shown are with those sets.",
                  counted(findings.file.model.local.size(), "set")));
  }
  if (!is_missing(findings.ungauged_error)) {
    page.caution(formatted(
        "Each gauge's parameters were fitted to its own record, so this error is too optimistic. Elsewhere a place "
        "takes the parameters of its nearest gauge. By that rule, with each gauge left out, the error is {}.",
        report::number(findings.ungauged_error)));
  }
}

void add_gauge_maps(report::Report& page, const Records& records, const CalibrationFindings& findings) {
  const bool geographic = records.crs.geographic();
  report::PointMap errors{{"Error at each gauge"}, {}, objective_label(findings.objective), false, geographic};
  report::PointMap gains{
      {"Gain over power 2 at each gauge", "Blue where the fitted model is better."}, {}, "Gain (%)", true, geographic};
  for (std::size_t gauge = 0; gauge < records.gauges.size(); ++gauge) {
    const Site& site = records.gauges[gauge];
    const double fitted = objective_value(findings.objective, findings.errors.fitted.sums(0, gauge));
    const double power_2 = objective_value(findings.objective, findings.errors.power_2.sums(0, gauge));
    errors.points.push_back({site.position, fitted, site.id});
    gains.points.push_back({site.position, 100 * gain_over(power_2, fitted), site.id});
  }
  page.heading("Where the errors are");
  page.add(errors);
  page.add(gains);
}

report::Table name_value_table(const std::string& title, const Parameters& values) {
  report::Table table{{title, "Value"}};
  for (const auto& [name, value] : values) table.rows.push_back({name, parameter_text(value)});
  return table;
}

void add_breakdowns(report::Report& page, const Records& records, const CalibrationFindings& findings) {
  const BreakdownTable tables(records, findings, findings.errors);
  page.heading("Errors by gauge");
  page.paragraph(
      formatted("Fitted, Mean, Thiessen and Power 2 give the objective: {}. Relative error is the summed absolute "
                "error over the estimated total.",
                objective_label(findings.objective)));
  page.add(tables.by_gauge());
  if (findings.errors.fitted.periods.size() > 1) {
    page.heading("Errors by period");
    page.add(tables.by_period());
    if (!is_missing(findings.ungauged_error)) page.add(tables.by_gauge_and_period());
  }
  if (findings.verification) {
    page.heading("Errors by gauge in the verification period");
    page.add(BreakdownTable(records, findings, findings.verification->errors).by_gauge());
  }
}

}  // namespace

report::Report calibration_report(const Records& records, const CalibrationFindings& findings) {
  report::Report page("Calibration of the " + findings.file.model.method + " method", describe_records(records));
  add_headline(page, findings);

  page.heading("What calibration gained");
  page.paragraph(
      "Each reading is estimated from the other gauges that reported at that step. The parameters were fitted to "
      "these same gauges; Compare methods scores a method on gauges that it has never seen.");
  report::BarList bars =
      gain_bars("Calibration, " + describe_period(records.time), findings.errors, findings.objective);
  if (!findings.verification) bars.frame.width = report::Width::kFull;
  page.add(bars);
  if (findings.verification) {
    page.add(
        gain_bars("Verification, " + findings.verification->period, findings.verification->errors, findings.objective));
  }
  add_gauge_maps(page, records, findings);

  add_search_charts(page, records, findings);
  add_breakdowns(page, records, findings);
  if (!findings.search && !findings.file.model.parameters.empty()) {
    page.heading("Fitted parameters");
    page.add(name_value_table("Parameter", findings.file.model.parameters));
  }
  page.heading("Settings");
  page.add(name_value_table("Setting", findings.file.origin));
  return page;
}

}  // namespace isohyet
