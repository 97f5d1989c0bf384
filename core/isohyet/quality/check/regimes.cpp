#include "isohyet/quality/check/regimes.h"

#include <algorithm>
#include <cstdint>

namespace isohyet {

std::vector<Regime> unsound_regimes(const Matrix<float>& costs, std::span<const std::size_t> telling_steps,
                                    std::size_t steps, double change) {
  const std::size_t rows = telling_steps.size();
  std::vector<double> totals(costs.columns(), change / 2);
  totals[0] = 0;
  const auto cheapest = [&totals] {
    return static_cast<std::size_t>(std::ranges::min_element(totals) - totals.begin());
  };
  Matrix<std::uint8_t> came_from(rows, costs.columns());
  for (std::size_t row = 0; row < rows; ++row) {
    const std::size_t best = cheapest();
    const double changed = totals[best] + change;
    for (std::size_t state = 0; state < totals.size(); ++state) {
      came_from(row, state) = static_cast<std::uint8_t>(totals[state] <= changed ? state : best);
      totals[state] = std::min(totals[state], changed) + costs(row, state);
    }
  }
  totals[0] -= change / 2;

  std::vector<Regime> regimes;
  std::size_t state = cheapest();
  std::size_t end = steps;
  for (std::size_t row = rows; row-- > 0;) {
    const std::size_t before = came_from(row, state);
    if (before == state && row > 0) continue;
    const std::size_t first = row == 0 ? 0 : telling_steps[row - 1] + 1;
    if (state != 0) regimes.push_back({{first, end}, state});
    end = state != 0 ? first : telling_steps[row];
    state = before;
  }
  std::ranges::reverse(regimes);
  return regimes;
}

}  // namespace isohyet
