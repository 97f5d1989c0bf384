#pragma once

#include <optional>

#include "outputs/areal/areal_tables.h"
#include "report/figures.h"

/// The parts of the catchment report that show rain over time.
namespace isohyet {

/// The catchments' rainfall series under one aggregation, such as by year or by calendar month.
class SummedRain {
 public:
  SummedRain(const ArealResult& result, Aggregation sums);

  /// The series for the hyetograph: the user's aggregation, or a finer one if that gives a single bar. Nothing if the
  /// finer one also gives a single bar.
  static std::optional<SummedRain> for_hyetograph(const ArealResult& result);
  /// The annual totals, or nothing if the record has no complete year.
  static std::optional<SummedRain> by_year(const ArealResult& result);
  /// The mean total of each calendar month, or nothing unless the record has a complete year of monthly or shorter
  /// steps.
  static std::optional<SummedRain> by_mean_month(const ArealResult& result);

  SumOver over() const { return sums_.over(); }
  std::size_t size() const { return sums_.periods().size(); }
  /// The label of the year, month or other period that one sum covers: "1961", "1961/62" or "Jan".
  std::string name(std::size_t period) const;
  bool is_whole(std::size_t period) const { return sums_.periods()[period].whole; }
  double depth_mm(std::size_t period, std::size_t catchment) const { return rain_mm_(period, catchment); }
  /// A bar chart of one catchment's sums. `whole_only` leaves out the periods that the record covers only in part.
  report::Chart bars(std::size_t catchment, report::Frame frame, bool whole_only = false) const;

 private:
  std::string quantity() const;

  const TimeAxis* time_;
  OutputUnit unit_;
  Aggregation sums_;
  Matrix<double> rain_mm_;
};

/// A table of a catchment's wettest single steps and wettest non-overlapping runs of steps. It has no rows if the
/// record is undated or has only one step.
report::Table wettest_events(const ArealResult& result, std::size_t catchment);

}  // namespace isohyet
