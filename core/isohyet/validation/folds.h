#pragma once

#include <functional>
#include <mutex>
#include <set>

#include "isohyet/base/text.h"
#include "isohyet/calibration/complete_model.h"
#include "isohyet/validation/cross_validation.h"

namespace isohyet {

/// Filters the log during cross-validation, where every fold would repeat the same messages. It drops notes, and passes
/// on each distinct warning once, prefixed with the method's name.
class FoldProgress : public MessageStage {
 public:
  FoldProgress(Progress& parent, std::string name) : MessageStage(parent), name_(std::move(name)) {}

  void say(Level level, const Message& message) override {
    if (level == Level::kNote) return;
    const std::lock_guard lock(mutex_);
    if (said_.insert(message.text()).second) parent().warn("{}: {}", name_, message);
  }

 private:
  std::string name_;
  std::mutex mutex_;
  std::set<std::string> said_;
};

/// One cross-validation fold: the held-out gauges, and a model that was fitted without them.
struct Fold {
  std::vector<Location> places(const Interpolator& interpolator) const;
  /// Copies the estimates of the held-out readings from `found` into `all`. `found` has a column for every gauge if
  /// `has_every_gauge`, and otherwise only for the held-out gauges. Safe to call from several threads at once.
  void keep(const Estimates& found, bool has_every_gauge, Estimates& all) const;

  const std::vector<std::size_t>& held_out;
  const std::vector<std::size_t>& others;
  const Model& model;
  /// The record of all gauges, including the held-out ones. If the model takes heights from a DEM, so do these gauges.
  const Records& records;
  const Records& training;
  /// Leave-one-out estimates on `training` that were computed while fitting the model. May be empty.
  KnownEstimates known;
};

/// Whether the method being cross-validated has parameters that must be fitted in each fold. False for a model loaded
/// from a file.
bool is_fitted(const Contender& contender);

/// Fits the method being cross-validated without each group of held-out gauges, and calls `body` with that fold. Folds
/// run in parallel, unless the record is too large to hold several copies in memory.
void for_each_fold(const Records& records, const Contender& contender, const HoldOut& plan, const RefitOptions& options,
                   Progress& progress, const std::function<void(const Fold&, Progress&)>& body);

}  // namespace isohyet
