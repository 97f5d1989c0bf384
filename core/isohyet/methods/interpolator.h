#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "isohyet/base/progress.h"
#include "isohyet/methods/model.h"
#include "isohyet/methods/network.h"
#include "isohyet/records/gap_patterns.h"
#include "isohyet/records/records.h"

namespace isohyet {

class Method;

/// An interpolation model (a method and its parameters) bound to a rain record. Every analysis takes one as input.
class Interpolator {
 public:
  /// The time steps that share one set of parameters (the whole record, or some years or calendar months), and the
  /// method built from those parameters.
  struct Part {
    std::shared_ptr<const Method> method;
    std::vector<StepGroup> groups;
  };

  /// `records` must outlive this. Throws InputError if the model is unusable, or needs heights that gauges lack.
  Interpolator(Model model, const Records& records);
  /// Interpolates only `chosen_steps`, which must be in ascending order. Analyses leave the other steps empty.
  Interpolator(Model model, const Records& records, std::span<const std::size_t> chosen_steps);
  Interpolator(Model, Records&&) = delete;

  const Model& model() const { return model_; }
  const Records& records() const { return records_; }
  const Network& network() const { return *network_; }
  std::span<const Part> parts() const { return parts_; }
  /// The interpolation method of the first part (the time steps that share one set of parameters). All parts use the
  /// same kind of method, so use this to ask about its capabilities.
  const Method& method() const { return *parts_.front().method; }
  /// Builds the method from the model's whole-record parameters, ignoring any that are specific to a year or month.
  std::shared_ptr<const Method> general_method() const;
  /// Calls `body` for each part (the time steps that share one set of parameters), with that part's share of
  /// `progress`.
  void for_each_part(Progress& progress, const std::function<void(const Part&, Progress&)>& body) const;
  /// Whether the method uses heights, so that the places to be estimated need an `elevation_m`.
  bool uses_heights() const;
  /// The lower limit for estimates: 0, or minus infinity if any reading is negative, as in a record of anomalies.
  double least_estimate_mm() const { return least_estimate_mm_; }
  /// A copy that does not clip negative estimates to 0, for use when they are only one term of the final result, such
  /// as a residual.
  Interpolator unclipped() const;
  bool gives_standard_error() const;
  /// Throws InputError if the method gives no standard error, or if `of_sums` asks for that of a sum over time steps.
  void require_standard_error(bool of_sums = false) const;
  /// Logs how often interpolation has so far departed from the model, for example by adding a nugget to a singular
  /// system.
  void report_fallbacks(Progress& progress) const;

 private:
  Model model_;
  const Records& records_;
  std::shared_ptr<const Network> network_;
  std::vector<Part> parts_;
  double least_estimate_mm_ = 0;
};

}  // namespace isohyet
