#pragma once

#include <concepts>
#include <memory>
#include <stdexcept>

#include "isohyet/base/message.h"

namespace isohyet {

/// An error in the user's input or settings, whose message gives the cause and the remedy. The program exits with
/// status 2.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  template <std::same_as<Message> Parts>
  explicit InputError(const Parts& message)
      : std::runtime_error(message.text()), message_(std::make_shared<const Message>(message)) {}
  template <typename First, typename... Rest>
  InputError(FormatString<1 + sizeof...(Rest)> format, const First& first, const Rest&... rest)
      : InputError(Message(format, first, rest...)) {}

  /// The error as a Message. Unlike what(), it keeps references to the command's options separate from the text, so
  /// that a dialog can show them by their labels.
  Message message() const { return message_ ? *message_ : Message(what()); }

 private:
  // Held by a shared pointer, so that copying the exception cannot throw.
  std::shared_ptr<const Message> message_;
};

/// Thrown out of a computation whose Progress asked it to stop.
class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("cancelled") {}
};

}  // namespace isohyet
