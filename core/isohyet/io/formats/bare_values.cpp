#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/io/formats/table_format.h"
#include "isohyet/io/plan/titles.h"
#include "isohyet/io/table/date_column.h"
#include "isohyet/io/table/heading_words.h"
#include "isohyet/io/table/named_period.h"
#include "isohyet/io/table/numbers.h"
#include "isohyet/io/table/rewritten_table.h"

namespace isohyet {
namespace {

/// Strips the quotes and trailing empty cells that a spreadsheet adds to a line with a single value.
std::string_view bare(std::string_view line) {
  const std::size_t first = std::min(line.find_first_not_of(" \t\""), line.size());
  return line.substr(first, line.find_last_not_of(" \t,;\"") + 1 - first);
}

bool is_bare_value(std::string_view line) {
  return looks_like_number(line) || is_missing_marker(line) || is_trace_marker(line);
}

/// The start, end and time step given in the lines above the values, in a file that has one value per line and no date
/// column.
struct ValueListPreamble {
  std::string start;
  std::size_t start_line = 0;
  std::string end;
  std::string step;
  std::vector<std::pair<std::string_view, std::size_t>> notes;

  void add(std::string_view line, std::size_t number) {
    const LabelledNote note = split_note(line);
    const HeadingWords label(note.label);
    // Skip header lines in which the Global Sub-Daily Rainfall dataset describes the original file that it converted.
    if (label.has("original")) return;
    if (label.has("start* begin* first from inicio debut anfang") && parse_date(note.value)) {
      start = note.value;
      start_line = number;
    } else if (label.has("end last to fin fim ende") && parse_date(note.value)) {
      end = note.value;
    } else if (label.has("timestep step interval* frequency")) {
      step = note.value;
    } else {
      notes.emplace_back(line, number);
    }
  }
};

/// Parses a time step from the text of a file's header line, such as "1hr", "15 min" or "daily". Returns nullopt if it
/// is not recognised.
std::optional<StepLength> parse_noted_step(std::string_view text) {
  const HeadingWords words(text);
  const int count = words.words().empty() ? 1 : parse_count(words.words().front()).value_or(1);
  if (count < 1 || count > 10'000 || text.find_first_of(".,") != std::string_view::npos) return std::nullopt;
  if (words.has("min mins minute minutes")) return StepLength{.seconds = std::int64_t{60} * count};
  if (words.has("h hr hrs hour hours hourly")) return StepLength{.seconds = std::int64_t{3600} * count};
  if (words.has("d day days daily")) return StepLength{.seconds = std::int64_t{86'400} * count};
  if (count == 1 && words.has("mo month monthly")) return StepLength{.months = 1};
  if (count == 1 && words.has("y yr year yearly annual")) return StepLength{.months = 12};
  return std::nullopt;
}

Time noted_time(const std::string& text, const Table& file, std::size_t line, const SeriesSource& source) {
  std::vector<Stamp> stamps{parse_date(text).value_or(Stamp{})};
  Progress quiet;
  return resolve_dates(
             stamps, source, [&](std::size_t) { return formatted("{}: {}", file.place(line), shown(text)); }, quiet)
      .front();
}

/// The time step of a file of undated values. It comes from the file's header lines or --step if given; otherwise from
/// the start, the end and the number of values; otherwise from the precision of the start date (year, month or day).
StepLength bare_step(const ValueListPreamble& head, const Table& file, const SeriesSource& source, std::size_t count) {
  if (const auto step = parse_noted_step(head.step)) return *step;
  if (!source.step.empty()) return parse_step(source.step, "step");
  const Stamp::Precision precision = parse_date(head.start).value_or(Stamp{}).precision;
  if (precision < Stamp::Precision::kDay) return {.months = precision == Stamp::Precision::kYear ? 12 : 1};
  if (!head.end.empty() && count > 1) {
    const auto span =
        noted_time(head.end, file, head.start_line, source) - noted_time(head.start, file, head.start_line, source);
    const auto gaps = static_cast<std::int64_t>(count) - 1;
    if (span.count() > 0 && span.count() % (60 * gaps) == 0) return {.seconds = span.count() / gaps};
  }
  if (precision == Stamp::Precision::kDay && head.step.empty() && head.end.empty()) return {.seconds = 86'400};
  throw InputError("{} has a start date and readings, but no recognisable time step. {}.", file.name, pass("step"));
}

std::optional<Table> unpack_bare_values(const Table& file, const SeriesSource& source) {
  constexpr std::size_t kLongestHead = 100;
  ValueListPreamble head;
  LineCursor lines(file);
  LineCursor body = lines;
  std::string_view line;
  for (; lines.next(line) && lines.number() < kLongestHead; body = lines) {
    line = bare(line);
    // In ArcSWAT files the first line is the start date, optionally followed by the time step in minutes.
    const std::vector<std::string_view> parts = split_at(line.substr(0, 60), " ,");
    const bool timed = parts.size() == 2 && parts[0].size() == 8 && all_digits(parts[0]) && all_digits(parts[1]);
    if (head.start.empty() && line.size() >= 7 && (timed ? parse_date(parts[0]) : parse_date(line))) {
      head.start = timed ? parts[0] : line;
      head.start_line = lines.number();
      if (timed) head.step = formatted("{} min", parts[1]);
    } else if (is_bare_value(line) && line.find_first_not_of("-.") != std::string_view::npos) {
      break;
    } else {
      head.add(line, lines.number());
    }
  }
  // Lines such as "1990,5" and "19900131,5" are a date and a value, not a number with a decimal comma.
  const auto is_value = [](std::string_view text) {
    return is_bare_value(text) && !parse_date(text.substr(0, text.find(','))).has_value();
  };
  if (head.start.empty() || !is_value(line)) return std::nullopt;
  std::size_t count = 0;
  std::size_t others = 0;
  for (lines = body; lines.next(line); ++count) others += is_bare_value(bare(line)) ? 0 : 1;
  if (count == 0 || 10 * others > count) return std::nullopt;

  const StepLength step = bare_step(head, file, source, count);
  RewrittenTable table(file, "a start date and bare values");
  for (const auto& [note, number] : head.notes) table.add_row({note}, number);
  table.add_row({"date", "rain"});
  Time time = noted_time(head.start, file, head.start_line, source);
  Time last = time;
  std::size_t previous = 0;
  for (lines = body; lines.next(line); previous = lines.number(), last = time, time = step.after(time)) {
    if (previous > 0 && lines.number() != previous + 1) {
      throw InputError(
          "{} is empty, so the times of the readings after it are not known. Remove it, or write -999 in it.",
          file.place(previous + 1));
    }
    table.add_row({iso_8601(time, step.seconds % 86'400 != 0 || stamp_of(time).seconds != 0), bare(line)},
                  lines.number());
  }
  const Time end = head.end.empty() ? last : noted_time(head.end, file, head.start_line, source);
  const bool by_day = parse_date(head.end).value_or(Stamp{}).precision == Stamp::Precision::kDay;
  if (end > time || end < (by_day ? Time(std::chrono::floor<std::chrono::days>(last)) : last)) {
    throw InputError(
        "{} should end at {}, but its {} of {} end at {}. Some readings are missing or extra: correct the file.",
        file.name, head.end, counted(count, "reading"), step.describe(), iso_8601(last, true));
  }
  return table.finish();
}

}  // namespace

/// The format of files with a start date followed by one reading per line, such as those of GSDR (the Global Sub-Daily
/// Rainfall dataset) and ArcSWAT.
TableFormat bare_values_format() { return {.name = "bare-values", .unpack = unpack_bare_values}; }

}  // namespace isohyet
