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

/// A model applied to a record. Every analysis takes one.
class Interpolator {
 public:
  /// The steps that one set of parameters serves: the whole record, or some years or calendar months.
  struct Part {
    std::shared_ptr<const Method> method;
    std::vector<StepGroup> groups;
  };

  /// `records` must outlive this. Throws InputError if the model is unusable, or needs heights that gauges lack.
  Interpolator(Model model, const Records& records);
  /// For only some of the steps, in order. Analyses leave the others empty.
  Interpolator(Model model, const Records& records, std::span<const std::size_t> chosen_steps);
  Interpolator(Model, Records&&) = delete;

  const Model& model() const { return model_; }
  const Records& records() const { return records_; }
  const Network& network() const { return *network_; }
  std::span<const Part> parts() const { return parts_; }
  /// The first part's method, for asking what kind it is.
  const Method& method() const { return *parts_.front().method; }
  /// The method with the parameters for the whole record, whichever steps it has.
  std::shared_ptr<const Method> general_method() const;
  /// Calls `body` for each part, with that part's share of `progress`.
  void for_each_part(Progress& progress, const std::function<void(const Part&, Progress&)>& body) const;
  /// Whether targets need an `elevation_m`.
  bool uses_heights() const;
  /// Estimates are clipped here: at 0, unless a reading is negative, as an anomaly may be.
  double least_estimate_mm() const { return least_estimate_mm_; }
  /// The same without that clipping, for estimates that are only a term of the result.
  Interpolator unclipped() const;
  bool gives_standard_error() const;
  /// Throws InputError unless it does, or if the error is wanted of sums over steps.
  void require_standard_error(bool of_sums = false) const;
  /// Logs what the methods had to work around so far, such as singular systems.
  void report_fallbacks(Progress& progress) const;

 private:
  Model model_;
  const Records& records_;
  std::shared_ptr<const Network> network_;
  std::vector<Part> parts_;
  double least_estimate_mm_ = 0;
};

}  // namespace isohyet
