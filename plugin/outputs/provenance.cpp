#include "outputs/provenance.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

#include "framework/version.h"
#include "isohyet/base/text.h"
#include "outputs/wording.h"

namespace isohyet {
namespace {

/// An FNV-1a hash over 32-bit words. It detects changed data, but is not cryptographically secure.
class Fingerprint {
 public:
  /// Hashes the value in single precision, so that a copy of the data in another format has the same fingerprint.
  void add(double value) {
    mix(is_missing(value) ? 1 : std::bit_cast<std::uint32_t>(static_cast<float>(value) + 0.0F));
  }
  void add(Point point) {
    add(point.x);
    add(point.y);
  }
  void add(std::string_view text) {
    for (const char letter : text) mix(static_cast<unsigned char>(letter));
    mix(0);
  }

  std::string text() const {
    const std::uint64_t folded = hash_ ^ (hash_ >> 32U);
    std::string digits;
    for (unsigned shift = 32; shift > 0; shift -= 4) digits += "0123456789abcdef"[(folded >> (shift - 4)) & 15U];
    return digits;
  }

 private:
  void mix(std::uint32_t word) { hash_ = (hash_ ^ word) * 0x100000001b3U; }

  std::uint64_t hash_ = 0xcbf29ce484222325U;
};

report::Table fingerprint_table(const Records& records, const CatchmentLayer& catchments) {
  Fingerprint gauges;
  for (const Site& gauge : records.gauges) {
    gauges.add(gauge.id);
    gauges.add(gauge.position);
    gauges.add(gauge.elevation_m);
  }
  Fingerprint readings;
  for (std::size_t step = 0; step < records.time.size(); ++step) readings.add(records.time.label(step));
  for (const double rain_mm : records.rain_mm.values()) readings.add(rain_mm);
  Fingerprint outlines;
  for (const Catchment& catchment : catchments.catchments) {
    outlines.add(catchment.name);
    for (const Polygon& polygon : catchment.shape) {
      for (const Ring& ring : polygon) std::ranges::for_each(ring, [&](Point point) { outlines.add(point); });
    }
  }
  report::Table table{.header = {"Data", "As used", "Fingerprint"}, .text_columns = 3};
  if (!records.gauges.empty()) {
    table.rows = {{"Gauges", formatted("{}, in {}", records.gauges.size(), records.crs.name()), gauges.text()},
                  {"Readings", formatted("{}, {}", counted(records.time.size(), "step"), describe_period(records.time)),
                   readings.text()}};
  }
  if (catchments.catchments.empty()) return table;
  table.rows.push_back(
      {"Catchments", formatted("{}, in {}", catchments.catchments.size(), catchments.crs.name()), outlines.text()});
  return table;
}

bool names_a_file(const Parameter& parameter) { return is_input(parameter.kind) || is_output(parameter.kind); }

/// The folder part of a path, with its final separator, or "" if it has none. In a GDAL name such as
/// `NETCDF:"folder/file.nc":rain`, the folder starts after the opening quote.
std::string folder_in(const std::string& address) {
  std::string path = address.substr(0, address.find('|'));
  while (path.ends_with('/') || path.ends_with('\\')) path.pop_back();
  const std::size_t start = path.find(":\"") == std::string::npos ? 0 : path.find(":\"") + 2;
  const std::size_t last = path.find_last_of("/\\");
  return last == std::string::npos || last <= start ? "" : path.substr(start, last + 1 - start);
}

/// Quotes a word for a shell if needed. Double quotes work in every shell, but a POSIX shell needs single quotes around
/// characters such as $ and `.
std::string shell_word(const std::string& word) {
  const auto is_plain = [](char letter) {
    return std::string_view("+,-./:=_").find(letter) != std::string_view::npos || (letter >= '0' && letter <= '9') ||
           (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
  };
  if (std::ranges::all_of(word, is_plain)) return word;
  if (word.find_first_of("\"$`\\!") == std::string::npos) return formatted("{}{}{}", '"', word, '"');
  std::string text = "'";
  for (const char letter : word) text += letter == '\'' ? std::string("'\\''") : std::string(1, letter);
  return text + "'";
}

std::vector<std::string> reproducing_command(const std::string& command, const Arguments& arguments) {
  std::vector<std::string> words{"isohyet", command};
  for (const Parameter& parameter : arguments.parameters()) {
    const std::string& flag = parameter.flag;
    if (!arguments.given(flag) || flag == "threads") continue;
    if (parameter.kind == Kind::kBoolean) {
      words.push_back(formatted("{}{}", arguments.boolean(flag) ? "--" : "--no-", flag));
      continue;
    }
    const bool is_list = parameter.kind == Kind::kTexts || parameter.repeats;
    for (const std::string& value : is_list ? arguments.list(flag) : std::vector{arguments.text(flag)})
      words.push_back(
          formatted("--{}={}", flag, shell_word(names_a_file(parameter) ? without_folders(value, arguments) : value)));
  }
  return words;
}

std::string as_label(const Mention& mention, const Parameter& parameter) {
  const auto choice = std::ranges::find(parameter.choices, mention.value, &Choice::name);
  const std::string value = choice == parameter.choices.end() ? mention.value : formatted("\"{}\"", choice->label);
  const std::string label = formatted("\"{}\"", parameter.label);
  if (mention.form == Mention::Form::kName) return value.empty() ? label : formatted("{} = {}", label, value);
  if (mention.form == Mention::Form::kSetOne) return formatted("set {} to one", label);
  if (parameter.kind == Kind::kBoolean) return "turn on " + label;
  return value.empty() ? "set " + label : formatted("set {} to {}", label, value);
}

}  // namespace

std::string without_folders(std::string message, const Arguments& arguments) {
  std::vector<std::pair<std::string, std::string>> files;
  for (const Parameter& parameter : arguments.parameters()) {
    if (!names_a_file(parameter) || !arguments.given(parameter.flag)) continue;
    for (const std::string& address : arguments.list(parameter.flag)) {
      const std::string folder = folder_in(address);
      if (folder.empty()) continue;
      // Record the file's name with its folder, so that the folder is removed from the message only where that name
      // follows it. Otherwise a folder called "1" would be removed from the text "1/10".
      const std::size_t name = address.find(folder) + folder.size();
      files.emplace_back(folder, address.substr(name, address.find_first_of("|\"/\\", name) - name));
    }
  }
  std::ranges::sort(files, std::greater(), [](const auto& file) { return file.first.size(); });
  for (const auto& [folder, name] : files) {
    for (std::size_t at = 0; (at = message.find(folder + name, at)) != std::string::npos; at += name.size())
      message.erase(at, folder.size());
  }
  return message;
}

std::string for_report(const Message& message, const Arguments& arguments) {
  const auto by_label = [&](const Mention& mention) {
    const auto parameter = std::ranges::find(arguments.parameters(), mention.parameter, &Parameter::flag);
    return parameter == arguments.parameters().end() ? as_flag(mention) : as_label(mention, *parameter);
  };
  return without_folders(message.text(by_label), arguments);
}

std::vector<std::string> for_report(std::span<const Message> messages, const Arguments& arguments) {
  std::vector<std::string> texts;
  for (const Message& message : messages) texts.push_back(for_report(message, arguments));
  return texts;
}

void write_report(const StagedFile& file, const Arguments& arguments, const report::Report& page) {
  write_text_file(file.path(), page.html(arguments.optional_text("title"), arguments.optional_text("author")));
}

void add_reproducibility_section(report::Report& page, const std::string& command, const Arguments& arguments,
                                 const Records& records, const CatchmentLayer& catchments) {
  page.section("To repeat this run", [&] {
    page.paragraph(
        formatted("It was made with Isohyet {}. Run this in a folder that holds the input files. All other settings "
                  "had their defaults. For a layer that QGIS passed as a copy, export it under the name given here.",
                  program_version()));
    page.command(reproducing_command(command, arguments));
    page.paragraph(
        "If the new report has these fingerprints, it was made from the same gauges, readings and catchments:");
    page.add(fingerprint_table(records, catchments));
  });
}

}  // namespace isohyet
