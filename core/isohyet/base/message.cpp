#include "isohyet/base/message.h"

#define FMT_HEADER_ONLY 1
#include <fmt/args.h>
#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace isohyet {
namespace {

/// Stands in for a Message that is a format argument. It writes no text, but calls `place` when fmt reaches its field,
/// so that the nested message's parts can be inserted at that position.
struct NestedMessage {
  std::function<void()> place;
};

struct RealNumber {
  double value;
};

}  // namespace
}  // namespace isohyet

template <>
struct fmt::formatter<isohyet::NestedMessage> {
  static constexpr auto parse(format_parse_context& context) { return context.begin(); }
  static auto format(const isohyet::NestedMessage& nested, format_context& context) {
    nested.place();
    return context.out();
  }
};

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

void format_into(fmt::memory_buffer& buffer, const char* format, std::initializer_list<FormatArgument> arguments,
                 const std::function<void(const Message&)>& place) {
  fmt::dynamic_format_arg_store<fmt::format_context> store;
  store.reserve(arguments.size(), 0);
  for (const FormatArgument& argument : arguments) {
    std::visit(
        [&]<typename T>(T value) {
          if constexpr (std::same_as<T, const Message*>) {
            store.push_back(NestedMessage{[&place, value] { place(*value); }});
          } else if constexpr (std::same_as<T, double>) {
            store.push_back(RealNumber{value});
          } else {
            store.push_back(value);
          }
        },
        argument.value);
  }
  fmt::vformat_to(fmt::appender(buffer), format, store);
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

void Message::append(const char* format, std::initializer_list<FormatArgument> arguments) {
  fmt::memory_buffer buffer;
  std::size_t taken = 0;
  const auto take_text = [&] {
    append(std::string_view(buffer.data(), buffer.size()).substr(std::exchange(taken, buffer.size())));
  };
  format_into(buffer, format, arguments, [&](const Message& nested) {
    take_text();
    *this += nested;
  });
  take_text();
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
  fmt::memory_buffer buffer;
  format_into(buffer, format, arguments, [&](const Message& nested) { buffer.append(nested.text()); });
  return fmt::to_string(buffer);
}

}  // namespace isohyet
