#include "isohyet/io/forcing/forcing.h"

#include <algorithm>
#include <set>

#include "isohyet/base/limits.h"
#include "isohyet/base/text.h"
#include "isohyet/io/forcing/format.h"
#include "isohyet/io/table/folding.h"
#include "isohyet/io/table/numbers.h"
#include "isohyet/io/table/words.h"

namespace isohyet {
namespace {

std::string plain_name(std::string_view name, std::size_t longest) {
  std::string plain;
  for (const char letter : folded(name)) {
    const bool kept = is_digit(letter) || (letter >= 'a' && letter <= 'z');
    if (kept || (!plain.empty() && plain.back() != '_')) plain += kept ? letter : '_';
  }
  plain.resize(std::min(plain.size(), longest));
  if (plain.ends_with('_')) plain.pop_back();
  return plain;
}

/// Whether Windows reserves the name for a device, such as CON or COM1. No file can have such a name, with any
/// extension.
bool is_device_name(std::string_view name) {
  return has_word("con prn aux nul", name) ||
         (name.size() == 4 && has_word("com lpt", name.substr(0, 3)) && is_digit(name[3]));
}

/// A table with a series for each of `names`, and steps of `length` from `first` until `end`, in which every value is
/// missing.
SeriesTable empty_series(const std::vector<std::string>& names, Time first, Time end, StepLength length) {
  const auto count = static_cast<std::size_t>((end - first).count() / length.seconds);
  if (count * names.size() > limits::kReadings) {
    throw InputError("The exported series would have {} values, and the limit is {}. Choose a period with {} and {}.",
                     count * names.size(), limits::kReadings, setting("from"), setting("to"));
  }
  SeriesTable series{names, {.length = length}, Matrix<double>(count, names.size(), kMissing)};
  for (Time start = first; start < end; start = length.after(start)) series.time.starts.push_back(start);
  return series;
}

std::vector<std::string> gaps_of(const SeriesTable& series, std::size_t column) {
  std::vector<std::string> gaps;
  const TimeAxis& time = series.time;
  for (std::size_t step = 0; step < time.size(); ++step) {
    if (!is_missing(series.rain_mm(step, column))) continue;
    const std::size_t first = step;
    while (step + 1 < time.size() && is_missing(series.rain_mm(step + 1, column))) ++step;
    gaps.push_back(step == first ? time.label(step) : formatted("{} to {}", time.label(first), time.label(step)));
  }
  return gaps;
}

}  // namespace

std::vector<std::string> station_names(std::span<const std::string> names, std::size_t longest) {
  std::vector<std::string> result;
  std::set<std::string> taken;
  for (const std::string& name : names) {
    std::string stem = plain_name(name, longest);
    if (stem.empty()) stem = formatted("series_{}", result.size() + 1);
    std::string unique = stem;
    for (int copy = 2; is_device_name(unique) || !taken.insert(unique).second; ++copy) {
      const std::string suffix = formatted("_{}", copy);
      unique = stem.substr(0, longest - suffix.size()) + suffix;
    }
    result.push_back(unique);
  }
  return result;
}

SeriesTable spread_over_days(const SeriesTable& series) {
  const TimeAxis& time = series.time;
  SeriesTable daily = empty_series(series.names, time.starts.front(), time.end(time.size() - 1), {.seconds = 86'400});
  std::size_t day = 0;
  for (std::size_t step = 0; step < time.size(); ++step) {
    const auto days = std::chrono::floor<std::chrono::days>(time.end(step) - time.starts[step]).count();
    for (auto left = days; left > 0; --left) {
      std::ranges::transform(series.rain_mm.row(step), daily.rain_mm.row(day++).begin(),
                             [days](double total) { return total / static_cast<double>(days); });
    }
  }
  return daily;
}

SeriesTable padded_to(const SeriesTable& series, Time from, Time end, double fill_mm) {
  const StepSequence steps{series.time.starts.front(), series.time.length};
  const std::int64_t first = std::min<std::int64_t>(0, steps.index(from));
  const std::int64_t after_last =
      std::max<std::int64_t>(std::ssize(series.time.starts), steps.index(end - std::chrono::seconds(1)) + 1);
  SeriesTable padded = empty_series(series.names, steps.start(first), steps.start(after_last), steps.length);
  std::ranges::fill(padded.rain_mm.values(), fill_mm);
  std::ranges::copy(series.rain_mm.values(), padded.rain_mm.row(static_cast<std::size_t>(-first)).data());
  return padded;
}

SeriesTable padded_to_whole_days(const SeriesTable& series) {
  const TimeAxis& time = series.time;
  return padded_to(series, std::chrono::floor<std::chrono::days>(time.starts.front()),
                   std::chrono::ceil<std::chrono::days>(time.end(time.size() - 1)), kMissing);
}

std::string describe_gaps(const SeriesTable& series) {
  constexpr std::size_t kMostNamed = 4;
  std::string text;
  std::size_t count = 0;
  for (std::size_t column = 0; column < series.names.size(); ++column) {
    const std::vector<std::string> gaps = gaps_of(series, column);
    if (gaps.empty() || ++count > kMostNamed) continue;
    text += formatted("{}{}: {}", count > 1 ? "; " : "", series.names[column], listed(gaps, 5));
  }
  return count > kMostNamed ? formatted("{}; and {} more series", text, count - kMostNamed) : text;
}

}  // namespace isohyet
