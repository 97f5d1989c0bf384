#pragma once

#include <concepts>
#include <cstddef>
#include <functional>
#include <initializer_list>
#include <string>
#include <string_view>
#include <type_traits>
#include <variant>
#include <vector>

/// Text and messages are formatted with fmt, which only message.cpp includes.
namespace isohyet {

class Message;

/// A reference, within a message, to one of a command's parameters (options), usually as the remedy for an error. The
/// command line shows it as a flag, and a QGIS dialog by its label.
struct Mention {
  enum class Form {
    kName,  ///< the message only names the option, as in "--unit inch"
    kSet,   ///< the message tells the user to set the option, as in "pass --unit inch"
    /// Tells the user to set the option, before a clause about its value: "pass a --dem that covers the area".
    kSetOne,
  };

  std::string parameter;  ///< the parameter's command-line flag, without the dashes
  std::string value;      ///< the option's value to suggest to the user, or empty for none
  Form form = Form::kName;

  bool operator==(const Mention&) const = default;
};

/// One type-erased argument of a format string. It may refer to the caller's value, so it must not outlive the call.
struct FormatArgument {
  template <typename T>
  explicit FormatArgument(const T& given) {
    if constexpr (std::same_as<T, Message>) {
      value = &given;
    } else if constexpr (std::same_as<T, char>) {
      value = std::string_view(&given, 1);
    } else if constexpr (std::is_floating_point_v<T>) {
      value = static_cast<double>(given);
    } else if constexpr (std::is_unsigned_v<T>) {
      value = static_cast<unsigned long long>(given);
    } else if constexpr (std::is_integral_v<T>) {
      value = static_cast<long long>(given);
    } else {
      value = std::string_view(given);
    }
  }

  std::variant<std::string_view, long long, unsigned long long, double, const Message*> value;
};

/// A format string that is checked at compile time to have `Count` replacement fields. A plain `{}` prints a
/// floating-point number to 6 significant digits. Only floating-point arguments may have a specification such as
/// `{:.1f}`.
template <std::size_t Count>
struct FormatString {
  consteval FormatString(const char* format) : text(format) {  // NOLINT(google-explicit-constructor)
    std::size_t fields = 0;
    for (const char* letter = format; *letter != '\0'; ++letter) {
      if (*letter != '{') continue;
      letter[1] == '{' ? void(++letter) : void(++fields);
    }
    if (fields != Count) the_format_needs_one_field_for_each_argument();
  }

  const char* text;

 private:
  static void the_format_needs_one_field_for_each_argument() {}
};

/// A message for the user: a sequence of text and references to parameters (Mention). Keeping them separate lets the
/// command line show a parameter as a flag, and a dialog show it by its label.
class Message {
 public:
  using Part = std::variant<std::string, Mention>;
  /// A function that turns a reference to a command's option (a Mention) into text. text() capitalises the result if it
  /// starts a sentence.
  using Wording = std::function<std::string(const Mention&)>;

  Message() = default;
  Message(std::string text);                                 // NOLINT(google-explicit-constructor)
  Message(const char* text) : Message(std::string(text)) {}  // NOLINT(google-explicit-constructor)
  explicit Message(Mention mention);
  /// Builds a message from a format string, as in `Message("{} has no CRS. {}.", path, pass("gauges-crs"))`.
  template <typename First, typename... Rest>
  Message(FormatString<1 + sizeof...(Rest)> format, const First& first, const Rest&... rest) {
    append(format.text, {FormatArgument(first), FormatArgument(rest)...});
  }

  const std::vector<Part>& parts() const { return parts_; }
  bool empty() const { return parts_.empty(); }
  /// The message as plain text, with parameters written as command-line flags.
  std::string text() const;
  std::string text(const Wording& wording) const;
  [[deprecated("This loses the mentions. Keep the Message, or call text().")]] operator std::string() const {  // NOLINT
    return text();
  }

  Message& operator+=(const Message& more);
  friend Message operator+(Message first, const Message& second) { return first += second; }
  bool operator==(const Message&) const = default;

 private:
  void append(const char* format, std::initializer_list<FormatArgument> arguments);
  void append(std::string_view text);

  std::vector<Part> parts_;  // the strings among these parts are never empty, and adjacent strings are merged
};

/// A message fragment that names one of a command's options, and optionally a value. The command line shows it as
/// "--unit inch".
Message setting(std::string_view parameter, std::string_view value = {});
/// A message fragment that tells the user to set a parameter, including the verb. The command line shows it as "pass
/// --unit inch", and a dialog uses "set" or "tick" with the parameter's label.
Message pass(std::string_view parameter, std::string_view value = {});
/// Like pass(), but worded to be followed by a clause that describes the value:
/// `Message("{} that covers it.", pass_one("dem"))` gives "Pass a --dem that covers it."
Message pass_one(std::string_view parameter);
/// A message fragment that names several of a command's options, separated by commas.
Message listed_settings(const std::vector<std::string>& parameters);
/// Writes a reference to a parameter as the command line shows it, such as "--unit inch" or "pass --unit inch".
std::string as_flag(const Mention& mention);

std::string format_arguments(const char* format, std::initializer_list<FormatArgument> arguments);

/// Formats plain text, as in `formatted("{} of {}", done, total)`. Use Message instead for text that names a command's
/// option.
template <typename... Arguments>
requires(!std::same_as<Arguments, Message> && ...) std::string
    formatted(FormatString<sizeof...(Arguments)> format, const Arguments&... arguments) {
  return format_arguments(format.text, {FormatArgument(arguments)...});
}

}  // namespace isohyet
