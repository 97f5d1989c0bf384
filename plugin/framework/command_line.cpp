#include "framework/command_line.h"

#include <QCommandLineParser>
#include <algorithm>

#include "framework/suggestion.h"
#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"

namespace isohyet {
namespace {

void add_options(QCommandLineParser& parser, const ParameterList& parameters) {
  parser.setSingleDashWordOptionMode(QCommandLineParser::ParseAsLongOptions);
  for (const Parameter& parameter : parameters) {
    const QString flag = QString::fromStdString(parameter.flag);
    const bool added = parameter.kind == Kind::kBoolean
                           ? parser.addOptions({QCommandLineOption(flag), QCommandLineOption("no-" + flag)})
                           : parser.addOption({flag, "", "value"});
    if (!added) throw std::logic_error(concat("--", parameter.flag, " is declared twice"));
  }
}

Arguments::Values values_of(const QCommandLineParser& parser, const ParameterList& parameters) {
  Arguments::Values values;
  for (const Parameter& parameter : parameters) {
    const QString flag = QString::fromStdString(parameter.flag);
    if (parameter.kind == Kind::kBoolean) {
      for (const QString& name : parser.optionNames()) {
        if (name == flag || name == "no-" + flag) values[parameter.flag] = {name == flag ? "true" : "false"};
      }
    } else {
      for (const QString& value : parser.values(flag)) values[parameter.flag].push_back(value.toStdString());
    }
  }
  return values;
}

}  // namespace

Arguments parse_command_line(const std::string& command, const ParameterList& parameters,
                             std::span<const std::string> words) {
  QCommandLineParser parser;
  add_options(parser, parameters);
  std::vector<std::string> flags;
  for (const Parameter& parameter : parameters) flags.push_back("--" + parameter.flag);
  const auto is_flag = [&](const std::string& word) { return std::count(flags.begin(), flags.end(), word) > 0; };

  QStringList line{"isohyet"};
  for (const std::string& word : words) line.append(QString::fromStdString(word));
  const bool parsed = parser.parse(line);
  const std::string see_help = concat(" See isohyet ", command, " --help.");
  if (!parser.unknownOptionNames().empty()) {
    const std::string typed = "--" + parser.unknownOptionNames().front().toStdString();
    throw InputError(concat(command, " has no option ", typed, ".", suggestion(typed, flags), see_help));
  }
  if (!parsed) throw InputError(parser.errorText().toStdString() + see_help);

  Arguments::Values values = values_of(parser, parameters);
  for (const auto& [flag, typed] : values) {
    if (std::any_of(typed.begin(), typed.end(), is_flag))
      throw InputError(concat("--", flag, " needs a value.", see_help));
  }
  if (!parser.positionalArguments().empty()) {
    throw InputError(concat("\"", parser.positionalArguments().front().toStdString(),
                            "\" follows no option. Put quotes around a value with spaces.", see_help));
  }
  return {parameters, std::move(values)};
}

}  // namespace isohyet
