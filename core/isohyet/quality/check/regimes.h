#pragma once

#include <span>
#include <vector>

#include "isohyet/base/matrix.h"
#include "isohyet/quality/check/flag.h"

namespace isohyet {

/// A stretch of a gauge's record that one explanation fits.
struct Regime {
  StepRange steps;
  std::size_t state = 0;
};

/// Cuts a record into the regimes of least total cost (Viterbi), and returns those not in state 0, the sound one.
/// `costs` has a row for each of `telling_steps` and a column for each state. Each change of state costs `change`,
/// and starting or ending outside state 0 half that. A regime takes in the silent steps on both sides of it.
std::vector<Regime> unsound_regimes(const Matrix<float>& costs, std::span<const std::size_t> telling_steps,
                                    std::size_t steps, double change);

}  // namespace isohyet
