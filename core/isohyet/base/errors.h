#pragma once

#include <stdexcept>

namespace isohyet {

/// The user can mend this: the message names the cause and the remedy. The program exits with status 2.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Thrown out of a computation whose Progress asked it to stop.
class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("cancelled") {}
};

}  // namespace isohyet
