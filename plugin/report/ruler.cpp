#include "report/ruler.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/text.h"
#include "report/drawing.h"

namespace isohyet::report {
namespace {

constexpr double kDaySeconds = 86400;
constexpr double kMonthSeconds = 30.44 * kDaySeconds;

/// The first of 1, 2, 5, 10, 20, ... that is not below `least`.
double round_step(double least) {
  const double decade = std::pow(10.0, std::floor(std::log10(least)));
  for (const double factor : {1.0, 2.0, 5.0}) {
    if (factor * decade >= least) return factor * decade;
  }
  return 10 * decade;
}

double first_at_least(double least, std::initializer_list<double> steps) {
  return *std::min(std::lower_bound(steps.begin(), steps.end(), least), steps.end() - 1);
}

Time time_at(double seconds) { return Time(std::chrono::seconds(std::llround(seconds))); }

}  // namespace

void Interval::include(double value) {
  if (!std::isfinite(value)) return;
  low = std::min(low, value);
  high = std::max(high, value);
}

Ruler::Ruler(Interval values, Scale scale, double from_px, double to_px, double spacing_px)
    : values_(values), scale_(scale), from_px_(from_px), to_px_(to_px) {
  if (values_.low > values_.high) values_ = {1, 1};
  if (values_.high - values_.low <= 1e-9 * std::abs(values_.high) + 1e-30) {
    values_.high += scale == Scale::kTime ? kDaySeconds : std::max(1.0, 0.1 * std::abs(values_.high));
  }
  const double count = std::max(2.0, std::abs(to_px - from_px) / spacing_px);
  if (scale == Scale::kWholeNumbers) set_linear_ticks(std::min(count, std::max(1.0, values_.high - values_.low)));
  if (scale == Scale::kLinear) set_linear_ticks(count);
  if (scale == Scale::kLogarithmic) set_logarithmic_ticks(count);
  if (scale == Scale::kTime) set_time_ticks(count);
}

Ruler::Ruler(Interval values, const std::vector<Tick>& ticks, double from_px, double to_px)
    : values_(values), scale_(Scale::kLinear), from_px_(from_px), to_px_(to_px) {
  for (const Tick& tick : ticks) values_.include(tick.value);
  const double margin = values_.high > values_.low ? 0.03 * (values_.high - values_.low) : 1;
  values_ = {values_.low - margin, values_.high + margin};
  double taken_px = -std::numeric_limits<double>::infinity();
  for (const Tick& tick : ticks) {
    const double half_width_px = kLetterPx * static_cast<double>(tick.label.size() + 1) / 2;
    if (pixel(tick.value) - half_width_px < taken_px) continue;
    ticks_.push_back(tick);
    taken_px = pixel(tick.value) + half_width_px;
  }
}

double Ruler::pixel(double value) const {
  const double share = scale_ == Scale::kLogarithmic
                           ? std::log(value / values_.low) / std::log(values_.high / values_.low)
                           : (value - values_.low) / (values_.high - values_.low);
  return from_px_ + share * (to_px_ - from_px_);
}

void Ruler::set_linear_ticks(double count) {
  const double step = round_step((values_.high - values_.low) / count);
  const auto first = std::llround(std::floor(values_.low / step + 1e-6));
  const auto last = std::llround(std::ceil(values_.high / step - 1e-6));
  const int decimals = std::max(0, -static_cast<int>(std::floor(std::log10(step) + 1e-6)));
  for (auto i = first; i <= last; ++i) {
    const double value = static_cast<double>(i) * step;
    ticks_.push_back({value, decimals > 6 || step > 1e6 ? significant(value, 8) : fixed(value, decimals)});
  }
  values_ = {static_cast<double>(first) * step, static_cast<double>(last) * step};
}

void Ruler::set_logarithmic_ticks(double count) {
  const int first = static_cast<int>(std::floor(std::log10(values_.low) + 1e-6));
  const int last = std::max(first + 1, static_cast<int>(std::ceil(std::log10(values_.high) - 1e-6)));
  const int step = static_cast<int>(std::ceil((last - first) / count));
  for (int i = first; i <= last; i += step) ticks_.push_back({std::pow(10.0, i), significant(std::pow(10.0, i))});
  values_ = {std::pow(10.0, first), std::pow(10.0, last)};
}

void Ruler::set_time_ticks(double count) {
  const double least_s = (values_.high - values_.low) / count;
  if (least_s <= 14 * kDaySeconds) {
    const double step =
        first_at_least(least_s, {60, 300, 900, 3600, 10800, 21600, 43200, 86400, 172800, 604800, 1209600});
    for (auto i = std::llround(std::ceil(values_.low / step)); static_cast<double>(i) * step <= values_.high; ++i) {
      const std::string text = iso_8601(time_at(static_cast<double>(i) * step), true);
      const bool midnight = text.ends_with("T00:00:00");
      ticks_.push_back({static_cast<double>(i) * step,
                        midnight ? text.substr(0, text.find('T')) : text.substr(text.find('T') + 1, 5)});
    }
    return;
  }
  const double least_months = least_s / kMonthSeconds;
  const int step = static_cast<int>(least_months <= 12 ? first_at_least(least_months, {1, 2, 3, 6, 12})
                                                       : 12 * round_step(least_months / 12));
  const int last = 12 * (year_of(time_at(values_.high)) + 1);
  for (int month = 12 * year_of(time_at(values_.low)) / step * step; month < last; month += step) {
    const Time time = make_time(month / 12, static_cast<unsigned>(month % 12 + 1));
    if (time_value(time) < values_.low || time_value(time) > values_.high) continue;
    ticks_.push_back({time_value(time), iso_8601(time, false).substr(0, step >= 12 ? 4 : 7)});
  }
}

}  // namespace isohyet::report
