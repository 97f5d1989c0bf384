#include "isohyet/io/rain/cell_reader.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "isohyet/base/text.h"
#include "isohyet/io/rain/marked_numbers.h"
#include "isohyet/records/timing/missing_codes.h"

namespace isohyet {
namespace {

std::vector<double> numbers_among(const std::vector<std::string>& markers) {
  std::vector<double> numbers;
  for (const std::string& marker : markers) {
    if (const auto number = parse_typed_number(trimmed(marker))) numbers.push_back(*number);
  }
  return numbers;
}

bool is_among(const std::vector<std::string>& markers, std::string_view cell) {
  return std::ranges::any_of(markers,
                             [cell](std::string_view marker) { return lowered(trimmed(marker)) == lowered(cell); });
}

bool is_among(const std::vector<double>& markers, double value) {
  return std::ranges::find(markers, value) != markers.end();
}

/// If a cell ends in its own unit, as in "12.5 mm", stores that in `unit` and returns the number's text. Otherwise
/// returns the cell unchanged.
std::string_view take_own_unit(std::string_view cell, DepthUnit& unit) {
  const std::size_t end = cell.find_last_of("0123456789") + 1;
  const std::optional<DepthUnit> own = parse_depth_unit(cell.substr(end));
  if (!own || own->per_seconds != 0 || own->multiplier == 1000) return cell;
  unit = *own;
  return cell.substr(0, end);
}

/// A cell's text as the user would type it after a command-line flag: quoted if it has characters special to the shell.
/// It is empty if the cell is too long to repeat in a message.
std::string as_argument(std::string_view cell) {
  if (cell.size() > 60) return {};
  return cell.find_first_of(" *?#&;|<>()") == std::string_view::npos ? std::string(cell) : formatted("\"{}\"", cell);
}

/// Whether a value is 99 or more and consists only of nines, like the common missing-value codes 99.9, 999 and 9999.9.
bool is_all_nines(double value) {
  return value >= 99 && significant(value, 7).find_first_not_of("9.") == std::string::npos;
}

Markers with_markers_of(const SeriesSource& source, Markers markers) {
  const auto add = [](std::vector<std::string>& own, const std::vector<std::string>& given) {
    own.insert(own.end(), given.begin(), given.end());
  };
  add(markers.missing, source.missing);
  add(markers.trace, source.trace);
  add(markers.accumulated, source.accumulated);
  // Archives that mark a trace of rain with -3 also use -4 for a day whose rain is included in a later reading (or -0.3
  // and -0.4, if converted to mm).
  const std::vector<double> traces = numbers_among(markers.trace);
  if (is_among(traces, -3)) markers.accumulated.emplace_back("-4");
  if (is_among(traces, -0.3)) markers.accumulated.emplace_back("-0.4");
  return markers;
}

}  // namespace

DepthUnit unit_of(const SeriesSource& source, std::string_view stated, const std::string& place,
                  const DepthUnit& fallback) {
  constexpr std::array<std::string_view, 6> kUnitNames{"", "mm", "tenths", "cm", "inch", "m"};
  const std::string_view name =
      source.unit == RainUnit::kAuto ? stated : kUnitNames[static_cast<std::size_t>(source.unit)];
  if (name.empty()) return fallback;
  if (const std::optional<DepthUnit> unit = parse_depth_unit(name)) return *unit;
  if (!hints_at_other_unit(name)) return fallback;
  throw InputError("{}: {} is not a known unit of rain. Convert the readings, or state their unit with {}.", place,
                   shown(name), setting("unit"));
}

CellReader::CellReader(const Header& header, std::span<const std::size_t> columns, const SeriesSource& source,
                       StepLength step, ReadingTallies& tallies, Markers markers)
    : table_(*header.table),
      markers_(with_markers_of(source, std::move(markers))),
      tallies_(tallies),
      numbers_(table_, header.body, columns, source.table.decimal_mark),
      missing_numbers_(numbers_among(markers_.missing)),
      trace_numbers_(numbers_among(markers_.trace)),
      accumulated_numbers_(numbers_among(markers_.accumulated)),
      step_seconds_(step.mean_seconds()),
      improbable_mm_(improbable_rain_mm(step_seconds_)) {
  plain_below_ = std::min(kSmallestMissingCode, improbable_mm_);
  for (const std::vector<double>* numbers : {&missing_numbers_, &trace_numbers_, &accumulated_numbers_}) {
    for (const double marker : *numbers) plain_below_ = marker < 0 ? plain_below_ : std::min(plain_below_, marker);
  }
}

double CellReader::read_unusual(std::string_view cell, DepthUnit unit, std::size_t line, std::string_view gauge) {
  const auto describe = [&] { return formatted("{}, gauge {}: {}", table_.place(line), gauge, shown(cell)); };
  if (cell == "NA" || is_among(markers_.missing, cell)) return kMissing;
  std::optional<double> number = numbers_.read(cell, line);
  if (!number) number = numbers_.read(take_own_unit(unguarded(cell), unit), line);
  const std::optional<MarkedNumber> marked = number ? std::nullopt : split_marked_number(cell);
  if (marked) number = numbers_.read(marked->number, line);
  const std::string_view mark = marked ? marked->mark : cell;
  const auto is_one_of = [&](const std::vector<std::string>& texts, const std::vector<double>& numbers) {
    return is_among(texts, cell) || is_among(texts, mark) || (number && is_among(numbers, *number));
  };
  if (is_one_of(markers_.missing, missing_numbers_) || mark == "M") return kMissing;
  if (is_one_of(markers_.trace, trace_numbers_) || (number.value_or(0) == 0 && is_trace_marker(mark))) {
    ++tallies_.traces;
    return 0;
  }
  if (is_one_of(markers_.accumulated, accumulated_numbers_) || is_accumulation_marker(cell)) return kCarriedOver;
  if (marked && mark == "A") {  // "A" after a number conventionally marks a total accumulated over several days
    ++tallies_.accumulated;
    return kMissing;
  }
  if (!number && is_missing_marker(cell)) return kMissing;
  if (number && *number < 0) {
    if (!is_all_nines(-*number)) tallies_.negative.add(describe);
    return kMissing;
  }
  const double rain_mm = number ? to_mm(std::abs(*number), unit) : kMissing;  // std::abs turns "-0.0" into 0
  if (!number || rain_mm > 1e12) {
    throw InputError("{} is not {}. If it marks a missing reading, {}.", describe(),
                     number ? "a depth of rain" : "a number", pass("missing", as_argument(cell)));
  }
  if (is_missing_code(*number, rain_mm, step_seconds_)) {
    tallies_.codes.add(describe);
    return kMissing;
  }
  if (marked) tallies_.marked.add(describe);
  if (rain_mm > improbable_mm_ || (*number >= 999 && is_all_nines(*number))) tallies_.improbable.add(describe);
  return rain_mm;
}

double CellReader::read_signed(std::string_view cell, const DepthUnit& unit, std::size_t line, std::string_view gauge) {
  const double number = numbers_.read(cell, line).value_or(0);
  if (number < 0 && !is_all_nines(-number) && !is_among(missing_numbers_, number) && !is_among(trace_numbers_, number))
    return to_mm(number, unit);
  const double rain_mm = read(cell, unit, line, gauge);
  return rain_mm == kCarriedOver ? kMissing : rain_mm;
}

}  // namespace isohyet
