#pragma once

#include <span>
#include <vector>

#include "isohyet/base/matrix.h"
#include "isohyet/quality/check/flag.h"

namespace isohyet {

/// Consecutive steps of a gauge's record that share one hidden state, such as one time shift or one unit of
/// measurement.
struct Regime {
  StepRange steps;
  std::size_t state = 0;
};

/// Segments a record into states at least total cost (the Viterbi algorithm), and returns the segments that are not in
/// state 0, which means no fault. `costs` has a column for each state, and a row for each of `telling_steps`, the steps
/// that carry evidence. Each change of state costs `change`, and starting or ending in a fault costs half that. A
/// segment includes the steps without evidence on both sides of it.
std::vector<Regime> unsound_regimes(const Matrix<float>& costs, std::span<const std::size_t> telling_steps,
                                    std::size_t steps, double change);

}  // namespace isohyet
