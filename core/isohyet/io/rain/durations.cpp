#include "isohyet/io/rain/durations.h"

#include <algorithm>
#include <utility>

#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

/// Of the two orders of day and month, takes the one that makes it shorter. Empty if either cell is not a date.
std::optional<std::int64_t> seconds_between(std::string_view one, std::string_view other) {
  std::optional<Stamp> a = parse_date(one);
  std::optional<Stamp> b = parse_date(other);
  std::optional<std::int64_t> least;
  for (int order = 0; a && b && order < (a->form == Stamp::Form::kCertain ? 1 : 2); ++order) {
    const std::optional<Time> from = a->local_time();
    const std::optional<Time> to = b->local_time();
    if (from && to) least = std::min<std::int64_t>(least.value_or(INT64_MAX), std::abs((*to - *from).count()));
    std::swap(a->day, a->month);
    std::swap(b->day, b->month);
  }
  return least;
}

void judge_by_other_end(const RowSample& sample, std::size_t other, Layout& layout) {
  const std::size_t date = layout.dates.date;
  std::vector<std::int64_t> spans;
  for (const Row& row : sample.rows()) {
    if (const auto span = seconds_between(row[date], row[other])) spans.push_back(*span);
  }
  if (spans.empty()) return;
  std::ranges::sort(spans);
  // The margin is for months and for clock changes.
  layout.judge = [date, other, longest = spans[(spans.size() - 1) / 2] * 3 / 2](const Row& row, std::size_t) {
    return seconds_between(row[date], row[other]) > longest ? Verdict{Verdict::Kind::kAccumulated} : Verdict{};
  };
}

}  // namespace

void judge_by_duration(const Header& header, const RowSample& sample, Layout& layout) {
  for (std::size_t i = 0; i < header.keys.size() && !layout.judge; ++i) {
    if (i == layout.dates.date || std::ranges::find(layout.value_columns, i) != layout.value_columns.end()) continue;
    if (has_word("start end from to until begin startdate enddate datefrom dateto starttime endtime von bis inicio fin "
                 "desde hasta",
                 header.keys[i])) {
      if (layout.dates.clock == kNoColumn) judge_by_other_end(sample, i, layout);
    } else if (has_word("days ndays period accumulationdays dapr", header.keys[i])) {
      // Beside monthly totals, it would count the days of the month or its wet days.
      if (sample.share(i, [](std::string_view cell) { return parse_count(cell) == 1; }) < 0.5) continue;
      layout.judge = [i](const Row& row, std::size_t) {
        const int days = parse_count(row[i]).value_or(1);
        return days > 1 ? Verdict{Verdict::Kind::kAccumulated, days} : Verdict{};
      };
    }
  }
}

}  // namespace isohyet
