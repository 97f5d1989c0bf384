#include "isohyet/io/detect/rain_column.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/io/detect/repeated_times.h"
#include "isohyet/io/rain/marked_numbers.h"
#include "isohyet/io/table/heading_words.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

/// How clearly a heading indicates rain, from most to least: "Rainfall", a generic word such as "Value", or an unknown
/// word.
enum class Naming { kRain, kVague, kUnknown };

struct RainCandidate {
  std::size_t column = 0;
  Naming naming = Naming::kUnknown;
  HeadingWords words;
  std::vector<double> numbers;
  bool in_mm = false;
  bool whole_heading = false;  ///< the whole heading is a known one, like "Rain" but not "Rain at the old site"

  bool is_like_rain = false;

  bool is_often_dry() const { return 10 * std::ranges::count(numbers, 0.0) > std::ssize(numbers); }

  /// Whether the values rule out rain: they look like air pressure, or a long series is never zero. This applies only
  /// if the steps are daily or shorter (`short_steps`).
  bool is_unlike_rain(bool short_steps) const {
    if (numbers.empty() || !short_steps || naming == Naming::kRain) return false;
    // Do not rule out a column whose values never fall: it may be cumulative rain, which is never zero. The exception
    // is fewer than 20 values under a heading "P", which may be air pressure.
    if (std::ranges::is_sorted(numbers) && (numbers.size() >= 20 || !words.has("p"))) return false;
    const auto [low, high] = std::ranges::minmax(numbers);
    return (low > 500 && high < 1.15 * low) || (numbers.size() >= 100 && low > 0 && naming == Naming::kUnknown);
  }
};

std::optional<RainCandidate> rain_candidate(const Header& header, const ColumnSample& sample, std::size_t column) {
  const std::string& key = header.keys[column];
  const std::optional<Role> role = role_of_heading(header.names[column]);
  RainCandidate candidate{.column = column,
                          .words = HeadingWords(split_unit(header.names[column]).name),
                          .numbers = sample.numbers(column),
                          .is_like_rain = sample.looks_like_rain(column)};
  const bool filled = sample.share(column, [](std::string_view) { return true; }) > 0;
  if ((role && role != Role::kRain) || (filled && sample.share(column, is_reading_cell) < 0.5)) return std::nullopt;
  if (!role && (!filled || sample.counts_rows(column) || candidate.words.has("intens* rate days"))) return std::nullopt;
  if (is_foreign_unit(header.units[column])) return std::nullopt;
  if (candidate.words.names_running_total() && candidate.numbers.size() < 5) return std::nullopt;
  candidate.whole_heading = role_rank(key, Role::kRain).has_value();
  const bool vague = candidate.whole_heading && !candidate.words.names_rain() && key != "rr";
  if (role) candidate.naming = vague ? Naming::kVague : Naming::kRain;
  candidate.in_mm = depth_unit_within(formatted("{} {}", header.names[column], header.units[column])) == "mm";
  return candidate;
}

/// Keeps only the candidate rain columns that pass `test`, unless none does.
template <typename Test>
void prefer(std::vector<RainCandidate>& candidates, Test test) {
  if (std::ranges::any_of(candidates, test))
    std::erase_if(candidates, [&](const RainCandidate& candidate) { return !test(candidate); });
}

void narrow_named_rain(std::vector<RainCandidate>& candidates) {
  prefer(candidates, [](const RainCandidate& own) { return !own.words.names_running_total(); });
  prefer(candidates, [](const RainCandidate& own) { return !own.words.names_other_quantity(); });
  // If a candidate column's heading says "total", prefer columns of precipitation to those of rain, because
  // precipitation includes snow.
  if (std::ranges::any_of(candidates, [](const RainCandidate& own) { return own.words.has("total"); }))
    prefer(candidates, [](const RainCandidate& own) { return own.words.names_precipitation(); });
  prefer(candidates, [](const RainCandidate& own) { return own.whole_heading; });
  const auto name_of = [](const RainCandidate& own) { return own.words.words(); };
  if (std::ranges::adjacent_find(candidates, std::not_equal_to(), name_of) == candidates.end())
    prefer(candidates, [](const RainCandidate& own) { return own.in_mm; });
}

std::string describe_likeliest(const ColumnSample& sample, std::vector<RainCandidate> candidates) {
  std::ranges::stable_sort(candidates, {},
                           [](const RainCandidate& own) { return std::pair(own.naming, !own.is_like_rain); });
  std::vector<std::size_t> columns(candidates.size());
  std::ranges::transform(candidates, columns.begin(), &RainCandidate::column);
  return sample.describe(columns);
}

Message rain_column_advice(const Header& header) {
  return header.absent ? Message("The file has no header: name its columns in order, as in {}.",
                                 setting("columns", "year,month,day,rain"))
                       : Message("Name the rain column with {}, or all columns in order with {}.",
                                 setting("value-field"), setting("columns"));
}

}  // namespace

bool is_reading_cell(std::string_view cell) {
  return looks_like_number(split_unit(unguarded(cell)).name) || is_missing_marker(cell) || is_trace_marker(cell) ||
         is_accumulation_marker(cell) || split_marked_number(cell);
}

void choose_rain_column(PlanSearch& search, std::span<const std::size_t> columns) {
  const Header& header = search.header;
  const ColumnSample& sample = search.sample;
  if (sample.rows().empty()) throw StrayTable("{} has a header but no readings.", header.table->name);
  const bool short_steps = has_daily_or_finer_steps(sample, search.dates);
  std::vector<RainCandidate> all;
  for (const std::size_t column : columns) {
    std::optional<RainCandidate> candidate = rain_candidate(header, sample, column);
    if (candidate && !candidate->is_unlike_rain(short_steps)) all.push_back(std::move(*candidate));
  }
  const std::string place = header.table->place(header.line);
  if (all.empty()) {
    throw StrayTable("{}: No column holds the rain, to judge by their headings and numbers{}{}. {}", place,
                     columns.empty() ? "" : ": ", sample.describe(columns), rain_column_advice(header));
  }
  std::vector<RainCandidate> best = all;
  const Naming naming = std::ranges::min(best, {}, &RainCandidate::naming).naming;
  prefer(best, [naming](const RainCandidate& own) { return own.naming == naming; });
  prefer(best, [](const RainCandidate& own) { return !own.numbers.empty(); });
  const std::size_t rivals = best.size();
  if (naming == Naming::kRain) narrow_named_rain(best);
  if (best.size() > 1 && naming != Naming::kRain && std::ranges::count_if(best, &RainCandidate::is_often_dry) == 1)
    prefer(best, [](const RainCandidate& own) { return own.is_like_rain; });
  if (best.size() > 1) {
    throw InputError("{}: More than one column may hold the rain: {}. {}", place, describe_likeliest(sample, best),
                     rain_column_advice(header));
  }
  const std::size_t column = best.front().column;
  search.rain = {column};
  const std::string chosen = sample.describe(search.rain);
  if (naming != Naming::kRain && rivals > 1) {
    search.warnings.emplace_back() = Message(
        "{} was read as the rain, since it is the only column that is mostly dry. To read another column, use {}.",
        chosen, setting("value-field"));
  } else if (rivals > 1 || (!best.front().whole_heading && columns.size() > 1)) {
    search.notes.emplace_back() =
        Message("{} was read as the rain. To read another column, use {}.", chosen, setting("value-field"));
  }
}

}  // namespace isohyet
