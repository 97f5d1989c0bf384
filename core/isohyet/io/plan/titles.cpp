#include "isohyet/io/plan/titles.h"

#include <algorithm>
#include <array>
#include <set>

#include "isohyet/base/text.h"
#include "isohyet/io/table/angles.h"
#include "isohyet/io/table/heading_words.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

std::string_view without_note_padding(std::string_view text) {
  constexpr std::string_view kPadding = " \t\"#/:=;,|";
  text.remove_prefix(std::min(text.find_first_not_of(kPadding), text.size()));
  return text.substr(0, text.find_last_not_of(kPadding) + 1);
}

std::vector<std::string_view> note_lines(const Header& header) {
  std::vector<std::string_view> lines = split_at(header.notes, "\n");
  std::erase_if(lines, [](std::string_view line) { return line.size() > 1000; });
  return lines;
}

/// Parses two lines from above a table's header as a row of labels above a row of values. Returns an empty list if they
/// do not have that form.
std::vector<LabelledNote> notes_in_columns(std::string_view upper, std::string_view lower) {
  const std::vector<std::string_view> labels = split_at(upper, ";\t");
  const std::vector<std::string_view> values = split_at(lower, ";\t");
  if (labels.size() < 3 || labels.size() != values.size() || std::ranges::any_of(upper, is_digit) ||
      role_of_heading(values.front()))
    return {};
  std::vector<LabelledNote> notes(labels.size());
  for (std::size_t i = 0; i < notes.size(); ++i) notes[i] = {labels[i], values[i]};
  return notes;
}

std::string unit_in_line(std::string_view line, const HeadingWords& words) {
  const std::string_view value = split_note(line).value;
  if (parse_depth_unit(value)) return std::string(value);
  std::string unit = depth_unit_within(line);
  // Metres in a note usually give a height, so accept them as the unit only in a line about rain.
  const bool metres = words.names_rain() && !words.has("elev* altitud* height level above") &&
                      (words.has("metres meters") || line.find("(m)") != std::string_view::npos);
  return unit.empty() && metres ? "m" : unit;
}

/// Looks for a number, such as a year, by applying `find` to each word of the notes above a table's header, then of its
/// sheet name, then of its file name. The first of these texts with a match decides. Returns nullopt if it has several
/// different numbers, or if a text describes long-term averages.
template <typename Find>
std::optional<int> only_one_in_titles(const Header& header, Find find) {
  for (const std::string& title : std::array{header.notes, header.table->sheet, header.table->stem}) {
    std::set<int> found;
    for (const std::string_view line : split_at(title, "\n")) {
      const HeadingWords words(line);
      if (words.has("normal* norms climatolog* average averages mean means promedio* mittel* moyenne*"))
        return std::nullopt;
      if (words.has("export* download* created generated printed updated source fuente copyright elev* altitud* "
                    "station code id"))
        continue;
      for (const std::string& word : words.words()) {
        if (const std::optional<int> value = find(word)) found.insert(*value);
      }
    }
    if (!found.empty()) return found.size() == 1 ? std::optional(*found.begin()) : std::nullopt;
  }
  return std::nullopt;
}

/// Splits a file name into words, dropping a month or day next to a year, so that the 01 in "Trento_2020_01" is not
/// mistaken for gauge 1.
std::vector<std::string_view> words_without_date(std::string_view name) {
  const std::vector<std::string_view> parts = split_at(name, "_- .");
  const auto is_within = [&parts](std::size_t i, std::size_t digits, int least, int most) {
    const int number = i < parts.size() && parts[i].size() <= digits ? parse_count(parts[i]).value_or(0) : 0;
    return number >= least && number <= most;
  };
  const auto is_year = [&](std::size_t i) { return is_within(i, 4, 1800, 2100); };
  const auto is_month = [&](std::size_t i) { return is_within(i, 2, 1, 12); };
  std::vector<std::string_view> kept;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    // Check whether word `i` of the file name is a month after a year, or a day after both. Indices below zero wrap
    // around to huge unsigned values, which fail the bounds check.
    const bool follows_year =
        (is_year(i - 1) && is_month(i)) || (is_year(i - 2) && is_month(i - 1) && is_within(i, 2, 1, 31));
    const bool precedes_year = i > 0 && parts[i].size() == 2 && is_month(i) && is_year(i + 1);
    if (!follows_year && !precedes_year) kept.push_back(parts[i]);
  }
  return kept;
}

/// The station name in the row above the rain columns' headings, if there is exactly one; otherwise an empty string.
std::string station_above(const Header& header) {
  const std::vector<std::string> labels = labels_above(header);
  std::set<std::string> stations;
  for (std::size_t i = 0; i < labels.size(); ++i) {
    if (!labels[i].empty() && !is_unit_word(labels[i]) && role_of_heading(header.names[i]) == Role::kRain)
      stations.insert(labels[i]);
  }
  return stations.size() == 1 && !role_of_heading(*stations.begin()) ? *stations.begin() : "";
}

}  // namespace

LabelledNote split_note(std::string_view line) {
  line = without_note_padding(line);
  const std::size_t cut = std::min(line.find_first_of(":=;,\t|"), line.size());
  const std::string_view rest = without_note_padding(line.substr(cut));
  return {without_note_padding(line.substr(0, cut)),
          without_note_padding(rest.substr(0, rest.find_first_of(";\t|\"")))};
}

std::string unit_in_notes(const Header& header, std::size_t column) {
  const HeadingWords heading(header.names[column]);
  std::set<std::string> units;
  for (const std::string_view line : note_lines(header)) {
    const HeadingWords words(line);
    std::string unit = unit_in_line(line, words);
    if (unit.empty() || words.has("resolution accuracy threshold original")) continue;
    const LabelledNote note = split_note(line);
    if (!note.value.empty() && !header.keys[column].empty() && heading_key(note.label) == header.keys[column])
      return unit;
    const bool of_all = words.has("unit units unidad* einheit* unite unites values readings amounts totals");
    if ((words.names_rain() || of_all) && !words.has("snow* schnee* nieve neige evap* level"))
      units.insert(std::move(unit));
  }
  return units.size() == 1 ? *units.begin() : "";
}

std::vector<std::string> missing_markers_in_notes(const Header& header) {
  std::vector<std::string> markers;
  for (const std::string_view line : note_lines(header)) {
    const LabelledNote note = split_note(line);
    const HeadingWords label(note.label);
    const bool of_missing = label.has("missing nodata fehlwert* faltante*") || (label.has("no") && label.has("data"));
    const bool of_marker = label.has("value values code marker") && !label.has("percent* number count of");
    if (of_missing && (of_marker || label.words().size() == 1) && parse_typed_number(note.value).value_or(0) >= 99)
      markers.emplace_back(note.value);
  }
  return markers;
}

std::string noted_value(const Header& header, Role role) {
  const bool is_number = role != Role::kId && role != Role::kName;
  const auto fits = [&](std::string_view label, std::string_view value) {
    if (value.empty() || role_of_heading(label) != role || HeadingWords(label).has("original")) return false;
    return !is_number || looks_like_number(split_unit(value).name) || parse_angle(value);
  };
  const std::vector<std::string_view> lines = note_lines(header);
  for (std::size_t i = 0; i + 1 < lines.size(); ++i) {
    for (const auto& [label, value] : notes_in_columns(lines[i], lines[i + 1])) {
      if (fits(label, value)) return std::string(value);
    }
  }
  for (const std::string_view line : lines) {
    const LabelledNote note = split_note(line);
    if (fits(note.label, note.value)) {
      const std::string_view unit = split_unit(note.label).unit;
      return is_feet(unit) ? formatted("{} ft", note.value) : std::string(note.value);
    }
    // Also look for a coordinate among the words of a line such as "Lat 52.500 Lon -1.900, 90m amsl".
    const std::vector<std::string_view> parts = split_at(line, " \t=;,\"");
    for (std::size_t i = 0; (role == Role::kLatitude || role == Role::kLongitude) && i + 1 < parts.size(); ++i) {
      const bool lettered = i + 2 < parts.size() && has_word("N S E W", parts[i + 2]);
      if (parts[i + 1].find('.') != std::string_view::npos && fits(parts[i], parts[i + 1]))
        return formatted("{}{}", parts[i + 1], lettered ? parts[i + 2] : "");
    }
  }
  return {};
}

std::string gauge_in_note(std::string_view line, const GaugeIds& gauges) {
  const std::vector<std::string_view> parts = split_at(line, ":=;,\t\"");
  for (std::size_t i = 0; i + 1 < parts.size(); ++i) {
    const std::optional<Role> role = role_of_heading(parts[i]);
    if (role != Role::kId && role != Role::kName) continue;
    const std::string_view id = parts[i + 1];
    if (gauges.contains(id)) return std::string(id);
  }
  return {};
}

std::string gauge_of_table(const Header& header, const GaugeIds& gauges) {
  const std::string& sheet = header.table->sheet;
  const std::string& stem = header.table->stem;
  if (!sheet.empty() && gauges.contains(sheet)) return sheet;
  if (gauges.contains(stem)) return stem;
  std::set<std::string> named;
  for (const std::string_view line : split_at(header.notes, "\n")) named.insert(gauge_in_note(line, gauges));
  const std::string station = station_above(header);
  if (gauges.contains(station)) named.insert(station);
  named.erase("");
  const bool numbered_sheet = has_word("sheet tabelle hoja feuil foglio planilha blad",
                                       heading_key(sheet.substr(0, sheet.find_first_of("0123456789"))));
  if (named.empty() && !numbered_sheet) named = gauges_in_name(sheet, gauges);
  if (named.empty()) named = gauges_in_name(stem, gauges);
  if (named.size() == 1) return *named.begin();
  for (const std::string& name : {noted_value(header, Role::kId), noted_value(header, Role::kName), station, sheet}) {
    if (!name.empty() && named.empty()) return name;
  }
  return stem;
}

std::set<std::string> gauges_in_name(std::string_view name, const GaugeIds& gauges) {
  std::set<std::string> named;
  for (const std::string_view part : words_without_date(name)) {
    if (gauges.contains(part)) named.emplace(part);
  }
  return named;
}

std::vector<std::string> labels_above(const Header& header) {
  RowCursor cursor(*header.table);
  Row row;
  while (cursor.next(row) && row.line + 1 < header.line) continue;
  if (row.line + 1 != header.line || !row[0].empty() || row.filled() == 0 || row.cells.size() != header.names.size())
    return {};
  std::vector<std::string> labels(row.cells.size());
  for (std::size_t i = 1; i < labels.size(); ++i) labels[i] = row[i].empty() ? labels[i - 1] : std::string(row[i]);
  return labels;
}

std::optional<int> year_of_table(const Header& header) {
  return only_one_in_titles(header, [](const std::string& word) {
    const int year = word.size() == 4 ? parse_count(word).value_or(0) : 0;
    return year >= 1800 && year <= 2100 ? std::optional(year) : std::nullopt;
  });
}

std::optional<int> month_of_table(const Header& header) {
  return only_one_in_titles(header, [](const std::string& word) { return parse_month_name(word); });
}

}  // namespace isohyet
