#include "isohyet/io/rain/cell_reader.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/text.h"
#include "isohyet/records/timeline.h"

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

/// "12.5 mm" without its unit, which is put in `unit`.
std::string_view take_own_unit(std::string_view cell, DepthUnit& unit) {
  const std::size_t end = cell.find_last_of("0123456789") + 1;
  const std::optional<DepthUnit> own = parse_depth_unit(cell.substr(end));
  if (!own || own->per_seconds != 0) return cell;
  unit = *own;
  return cell.substr(0, end);
}

/// 99.9, 999, 9999.9 and their like.
bool is_all_nines(double value) {
  return value >= 99 && significant(value, 7).find_first_not_of("9.") == std::string::npos;
}

}  // namespace

void ReadingTallies::report(Progress& progress) const {
  if (negative.count > 0)
    progress.warn(
        concat(counted(negative.count, "negative reading"), " taken as missing. The first: ", negative.first,
               ". If it marks a trace, pass it to --trace; for a --rain-field of anomalies, pass --keep-negative."));
  if (improbable.count > 0)
    progress.warn(concat(counted(improbable.count, "improbable reading"), " kept. The first: ", improbable.first,
                         ". If it marks a missing reading, pass it to --missing; or check --unit."));
  if (accumulated > 0)
    progress.warn(concat(counted(accumulated, "total"), " accumulated over several steps taken as missing."));
  if (suspect > 0)
    progress.warn(concat(counted(suspect, "reading"),
                         " flagged by the publisher's quality checks taken as missing. --keep-flagged keeps them."));
  if (traces > 0) progress.note(concat(counted(traces, "trace"), " read as 0 mm."));
  if (merged > 0) progress.note(concat(counted(merged, "repeated reading"), " agreed and merged."));
}

DepthUnit unit_of(const SeriesSource& source, std::string_view stated, const std::string& place,
                  const DepthUnit& fallback) {
  constexpr std::array<std::string_view, 5> kUnitNames{"", "mm", "tenths", "cm", "inch"};
  const std::string_view name =
      source.unit == RainUnit::kAuto ? stated : kUnitNames[static_cast<std::size_t>(source.unit)];
  if (name.empty()) return fallback;
  if (const std::optional<DepthUnit> unit = parse_depth_unit(name)) return *unit;
  if (!hints_at_other_unit(name)) return fallback;
  throw InputError(concat(place, ": ", shown(name),
                          " is not a known unit of rain. Convert the readings, or state their unit with --unit."));
}

CellReader::CellReader(const Header& header, std::span<const std::size_t> columns, const SeriesSource& source,
                       StepLength step, ReadingTallies& tallies)
    : table_(*header.table),
      source_(source),
      tallies_(tallies),
      numbers_(table_, header.body, columns, source.table.decimal_mark),
      missing_numbers_(numbers_among(source.missing)),
      trace_numbers_(numbers_among(source.trace)),
      improbable_mm_(improbable_rain_mm(step.mean_seconds())) {
  plain_below_ = std::min(999.0, improbable_mm_);
  for (const std::vector<double>* markers : {&missing_numbers_, &trace_numbers_}) {
    for (const double marker : *markers) plain_below_ = marker < 0 ? plain_below_ : std::min(plain_below_, marker);
  }
}

double CellReader::read_unusual(std::string_view cell, DepthUnit unit, std::size_t line, std::string_view gauge) {
  const auto describe = [&] { return concat(table_.place(line), ", gauge ", gauge, ": ", shown(cell)); };
  if (cell == "NA" || is_among(source_.missing, cell)) return kMissing;
  std::optional<double> number = numbers_.read(cell, line);
  if (!number) number = numbers_.read(take_own_unit(unguarded(cell), unit), line);
  if (number && is_among(missing_numbers_, *number)) return kMissing;
  if (is_among(source_.trace, cell) || (number ? is_among(trace_numbers_, *number) : is_trace_marker(cell))) {
    ++tallies_.traces;
    return 0;
  }
  if (is_accumulation_marker(cell)) return kCarriedOver;
  if (!number && is_missing_marker(cell)) return kMissing;
  if (number && *number < 0) {
    if (!is_all_nines(-*number)) tallies_.negative.add(describe);
    return kMissing;
  }
  const double rain_mm = number ? to_mm(std::abs(*number), unit) : kMissing;  // "-0.0"
  const bool like_marker = number && *number >= 999 && is_all_nines(*number);
  if (!number || rain_mm > 1e12 || (like_marker && rain_mm > improbable_mm_)) {
    throw InputError(concat(describe(), number ? " is not a depth of rain" : " is not a number",
                            ". If it marks a missing reading, pass --missing ", cell.size() > 60 ? "with it" : cell,
                            "."));
  }
  if (rain_mm > improbable_mm_ || like_marker) tallies_.improbable.add(describe);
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
