#include "framework/command_line.h"

#include <QCommandLineParser>
#include <algorithm>

#include "framework/suggestion.h"
#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"

namespace isohyet {
namespace {

// A file name need not be valid UTF-8. Treating it as Latin-1 lets every byte pass through Qt's parser unchanged.
QString as_bytes(const std::string& word) { return QString::fromLatin1(word.data(), std::ssize(word)); }
std::string bytes_of(const QString& word) { return word.toLatin1().toStdString(); }

void add_option(QCommandLineParser& parser, const std::string& name, bool takes_value) {
  if (!parser.addOption({as_bytes(name), {}, takes_value ? "value" : ""}))
    throw std::logic_error(formatted("--{} is declared twice", name));
}

std::set<std::string> flags_of(const Catalogue& catalogue) {
  std::set<std::string> flags;
  for (const auto& entry : catalogue) {
    for (const Parameter& parameter : entry.second.parameters) flags.insert(parameter.flag);
  }
  return flags;
}

}  // namespace

Arguments parse_command_line(const Catalogue& catalogue, const std::string& command,
                             std::span<const std::string> words) {
  const ParameterList& parameters = catalogue.at(command).parameters;
  QCommandLineParser parser;
  parser.setSingleDashWordOptionMode(QCommandLineParser::ParseAsLongOptions);
  std::vector<std::string> flags;
  for (const Parameter& parameter : parameters) {
    flags.push_back("--" + parameter.flag);
    add_option(parser, parameter.flag, parameter.kind != Kind::kBoolean);
    if (parameter.kind == Kind::kBoolean) add_option(parser, "no-" + parameter.flag, false);
  }
  const auto is_flag = [&flags](const std::string& word) { return std::ranges::find(flags, word) != flags.end(); };
  const auto takes_value = [&parameters](const std::string& word) {
    return std::ranges::any_of(parameters, [&word](const Parameter& parameter) {
      return parameter.kind != Kind::kBoolean && word == "--" + parameter.flag;
    });
  };
  QStringList line{"isohyet"};
  // Qt would take a bare "--" as the end of the options, so it is passed on only as a value.
  for (const std::string& word : words) {
    if (word != "--" || takes_value(bytes_of(line.back()))) line.append(as_bytes(word));
  }
  const bool is_parsed = parser.parse(line);
  const auto usage_error = [&](const std::string& problem) {
    return InputError("{} See isohyet {} --help.", problem, command);
  };

  Arguments::Values values;
  for (const Parameter& parameter : parameters) {
    const QString name = as_bytes(parameter.flag);
    for (const QString& value : parser.values(name)) {
      if (is_flag(bytes_of(value))) throw usage_error(formatted("--{} needs a value.", parameter.flag));
      values[parameter.flag].push_back(bytes_of(value));
    }
    if (parameter.kind != Kind::kBoolean) continue;
    if (parser.isSet(name)) values[parameter.flag].emplace_back("true");
    if (parser.isSet("no-" + name)) values[parameter.flag].emplace_back("false");
  }
  if (const QStringList unknown = parser.unknownOptionNames(); !unknown.empty()) {
    const std::string flag = "--" + bytes_of(unknown.front());
    throw usage_error(formatted("{} has no option {}.{}", command, flag, suggestion(flag, flags)));
  }
  if (const QStringList stray = parser.positionalArguments(); !stray.empty())
    throw usage_error(formatted("\"{}\" is not the value of any option. Put quotes around a value with spaces.",
                                bytes_of(stray.front())));
  if (!is_parsed) {
    // Qt's error message has the option's name between single quotes, so take the name from there.
    const QString error = parser.errorText();
    throw usage_error(bytes_of(error.section('\'', 1, 1)) +
                      (error.startsWith("Missing") ? " needs a value." : " takes no value."));
  }
  return {parameters, std::move(values), flags_of(catalogue)};
}

}  // namespace isohyet
