#include "framework/help.h"

#include <algorithm>
#include <sstream>

#include "framework/names.h"
#include "isohyet/base/text.h"

namespace isohyet {
namespace {

constexpr std::size_t kHelpWidth = 100;

/// Word-wraps text to the width of the help. The caller has already indented the first line by `indent`.
std::string wrapped(const std::string& text, std::size_t indent) {
  const std::string line_break = "\n" + std::string(indent, ' ');
  std::string result;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    if (!result.empty()) result += line_break;
    std::size_t column = indent;
    std::istringstream words(line);
    for (std::string word; words >> word;) {
      if (column > indent) {
        const bool fits = column + 1 + word.size() <= kHelpWidth;
        result += fits ? " " : line_break;
        column = fits ? column + 1 : indent;
      }
      result += word;
      column += word.size();
    }
  }
  return result + "\n";
}

std::string two_columns(const std::string& term, const std::string& meaning, std::size_t indent) {
  const std::string left = "  " + term;
  const std::string gap =
      left.size() + 2 <= indent ? std::string(indent - left.size(), ' ') : "\n" + std::string(indent, ' ');
  return left + gap + wrapped(meaning, indent);
}

std::string usage_of(const Parameter& parameter) {
  if (parameter.kind != Kind::kBoolean)
    return formatted("--{} {}", parameter.flag, names_of(parameter.kind).placeholder);
  return formatted("{}{}", parameter.default_value == "true" ? "--[no-]" : "--", parameter.flag);
}

std::string meaning_of(const Parameter& parameter) {
  std::string text = parameter.help;
  for (const Choice& choice : parameter.choices) text += formatted("\n{}: {}", choice.name, choice.label);
  std::string facts;
  if (parameter.minimum && parameter.maximum)
    facts += formatted(" From {} to {}.", *parameter.minimum, *parameter.maximum);
  if (parameter.kind == Kind::kTexts || parameter.repeats) facts += " May be repeated.";
  if (!parameter.default_value.empty()) facts += formatted(" Default: {}.", parameter.default_value);
  return formatted("{}{}{}", text, parameter.choices.empty() ? "" : "\n", facts);
}

std::string section_of(const Parameter& parameter) {
  if (is_output(parameter.kind)) return "Outputs";
  return parameter.advanced ? "Advanced options" : "Options";
}

}  // namespace

std::string program_help(const Catalogue& catalogue) {
  std::string text = "Catchment rainfall and rainfall maps from rain gauges.\n\nUsage: isohyet COMMAND [OPTIONS]\n";
  for (const Group group : kGroups) {
    std::string rows;
    for (const auto& [name, algorithm] : catalogue) {
      const std::string& about = algorithm.description;
      const std::size_t stop = std::min({about.find(". "), about.find(".\n"), about.size()});
      if (algorithm.group == group) rows += two_columns(name, about.substr(0, stop + 1), 14);
    }
    if (!rows.empty()) text += formatted("\n{}:\n{}", name_of(group), rows);
  }
  return text +
         "\n  isohyet COMMAND --help   A command's options, with an example.\n"
         "  isohyet --version\n"
         "  isohyet --catalogue      Every command and option, as JSON.\n"
         "\nWith any command:\n"
         "  --json                   Progress, messages and results as JSON lines on standard output.\n"
         "  --cancel-on-eof          Stop when standard input closes.\n"
         "\nA layer is PATH or \"PATH|layername=NAME\". Lengths are metres, and rain is mm.\n"
         "Exit status: 0 done, 2 bad input or usage, 1 anything else.\n";
}

std::string command_help(const std::string& name, const Algorithm& algorithm) {
  std::string usage = "isohyet " + name;
  for (const Parameter& parameter : algorithm.parameters) {
    if (parameter.need == Need::kRequired) usage += " " + usage_of(parameter);
  }
  std::string text = formatted("Usage: {}\n{}\nExample:\n  {}\n", wrapped(usage + " [OPTIONS]", 7),
                               wrapped(algorithm.description, 0), algorithm.example);
  for (const char* section : {"Options", "Outputs", "Advanced options"}) {
    std::string rows;
    for (const Parameter& parameter : algorithm.parameters) {
      if (section_of(parameter) == section) rows += two_columns(usage_of(parameter), meaning_of(parameter), 28);
    }
    if (!rows.empty()) text += formatted("\n{}:\n{}", section, rows);
  }
  if (!algorithm.paper.empty()) text += formatted("\nReferences:\n  {}", wrapped(algorithm.paper, 2));
  return text;
}

}  // namespace isohyet
