#include "isohyet/base/message.h"

#define FMT_HEADER_ONLY 1
#include <fmt/args.h>
#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

namespace isohyet {
namespace {

struct RealNumber {
  double value;
};

}  // namespace
}  // namespace isohyet

template <>
struct fmt::formatter<isohyet::RealNumber> : formatter<double> {
  constexpr auto parse(format_parse_context& context) {
    is_plain = context.begin() == context.end() || *context.begin() == '}';
    return formatter<double>::parse(context);
  }
  auto format(isohyet::RealNumber number, format_context& context) const {
    return is_plain ? fmt::format_to(context.out(), "{:g}", number.value)
                    : formatter<double>::format(number.value, context);
  }

  bool is_plain = true;
};

namespace isohyet {
namespace {

std::string format_text(std::string_view format, std::span<const FormatArgument> arguments) {
  fmt::dynamic_format_arg_store<fmt::format_context> store;
  store.reserve(arguments.size(), 0);
  for (const FormatArgument& argument : arguments) {
    std::visit(
        [&]<typename T>(T value) {
          if constexpr (std::same_as<T, const Message*>) {
            store.push_back(value->text());
          } else if constexpr (std::same_as<T, double>) {
            store.push_back(RealNumber{value});
          } else {
            store.push_back(value);
          }
        },
        argument.value);
  }
  return fmt::vformat(format, store);
}

Message mention_of(std::string_view parameter, std::string_view value, Mention::Form form) {
  // Strip leading dashes, because users of the library may give a flag as "--name".
  parameter.remove_prefix(std::min(parameter.find_first_not_of('-'), parameter.size()));
  return Message(Mention{std::string(parameter), std::string(value), form});
}

}  // namespace

Message::Message(std::string text) {
  if (!text.empty()) parts_.emplace_back(std::move(text));
}

Message::Message(Mention mention) { parts_.emplace_back(std::move(mention)); }

std::string Message::text() const { return text(as_flag); }

std::string Message::text(const Wording& wording) const {
  std::string result;
  for (const Part& part : parts_) {
    const Mention* mention = std::get_if<Mention>(&part);
    std::string words = mention != nullptr ? wording(*mention) : std::get<std::string>(part);
    const bool opens_sentence = mention != nullptr && (result.empty() || result.ends_with(". "));
    if (opens_sentence && !words.empty() && words[0] >= 'a' && words[0] <= 'z') words[0] -= 'a' - 'A';
    result += words;
  }
  return result;
}

Message& Message::operator+=(const Message& more) {
  for (const Part& part : std::vector(more.parts_)) {  // a copy, since `more` may be this message
    if (const std::string* text = std::get_if<std::string>(&part)) {
      append(*text);
    } else {
      parts_.push_back(part);
    }
  }
  return *this;
}

void Message::append(std::string_view text) {
  if (text.empty()) return;
  if (parts_.empty() || !std::holds_alternative<std::string>(parts_.back())) parts_.emplace_back(std::string());
  std::get<std::string>(parts_.back()) += text;
}

// A nested message keeps its parts, so the format is split at its field, and fmt formats only the text on either side.
void Message::append(const char* format, std::initializer_list<FormatArgument> arguments) {
  const char* pending_format = format;
  const FormatArgument* pending_arguments = arguments.begin();
  const FormatArgument* argument = arguments.begin();
  for (const char* letter = format; *letter != '\0'; ++letter) {
    if (*letter != '{') continue;
    if (letter[1] == '{') {  // an escaped brace
      ++letter;
      continue;
    }
    if (const auto* nested = std::get_if<const Message*>(&argument->value)) {
      append(format_text({pending_format, letter}, {pending_arguments, argument}));
      *this += **nested;
      pending_format = letter + std::string_view(letter).find('}') + 1;
      pending_arguments = argument + 1;
    }
    ++argument;
  }
  append(format_text(pending_format, {pending_arguments, arguments.end()}));
}

Message setting(std::string_view parameter, std::string_view value) {
  return mention_of(parameter, value, Mention::Form::kName);
}

Message pass(std::string_view parameter, std::string_view value) {
  return mention_of(parameter, value, Mention::Form::kSet);
}

Message pass_one(std::string_view parameter) { return mention_of(parameter, {}, Mention::Form::kSetOne); }

Message listed_settings(const std::vector<std::string>& parameters) {
  Message list;
  for (const std::string& parameter : parameters) list += (list.empty() ? "" : ", ") + setting(parameter);
  return list;
}

std::string as_flag(const Mention& mention) {
  const char* verb = mention.form == Mention::Form::kName  ? ""
                     : mention.form == Mention::Form::kSet ? "pass "
                                                           : "pass a ";
  return formatted("{}--{}{}{}", verb, mention.parameter, mention.value.empty() ? "" : " ", mention.value);
}

std::string format_arguments(const char* format, std::initializer_list<FormatArgument> arguments) {
  return format_text(format, {arguments.begin(), arguments.end()});
}

}  // namespace isohyet
