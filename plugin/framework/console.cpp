#include "framework/console.h"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <nlohmann/json.hpp>

#include "framework/cancellation.h"
#include "framework/json_number.h"
#include "framework/system.h"
#include "isohyet/base/text.h"

namespace isohyet {
namespace {

/// Messages quote users' files, whose control characters must not drive the terminal.
std::string printable(std::string text) {
  const auto is_control = [](unsigned char byte) {
    return (byte < 0x20 && byte != '\n' && byte != '\t') || byte == 0x7f;
  };
  std::replace_if(text.begin(), text.end(), is_control, '?');
  return text;
}

class TextConsole : public Console {
 public:
  void finish(const Algorithm& algorithm, const Results& results) override {
    erase_bar();
    for (const ResultDeclaration& declared : algorithm.results) {
      const auto found = results.find(declared.name);
      if (found == results.end()) continue;
      // A count keeps all its digits.
      const double* number = std::get_if<double>(&found->second);
      const std::string value = number == nullptr ? std::get<std::string>(found->second)
                                                  : significant(*number, *number == std::round(*number) ? 15 : 6);
      write_now(stdout, concat(declared.label, ": ", printable(value), "\n"));
    }
  }

 protected:
  void write_message(Level level, const std::string& message) override {
    erase_bar();
    const char* prefix = level == Level::kError ? "error: " : (level == Level::kWarning ? "warning: " : "");
    write_now(stderr, concat(prefix, printable(message), "\n"));
  }

  void write_progress(int percent) override {
    if (!on_terminal_) return;
    const std::size_t filled = kBarWidth * percent / 100;
    write_now(stderr,
              concat("\r[", std::string(filled, '#'), std::string(kBarWidth - filled, '.'), "] ", percent, "%"));
    bar_shown_ = true;
  }

 private:
  void erase_bar() {
    if (bar_shown_) write_now(stderr, concat("\r", std::string(kBarWidth + sizeof("[] 100%"), ' '), "\r"));
    bar_shown_ = false;
  }

  static constexpr std::size_t kBarWidth = 40;
  bool on_terminal_ = is_terminal(stderr);
  bool bar_shown_ = false;
};

class JsonConsole : public Console {
 public:
  void finish(const Algorithm& /*algorithm*/, const Results& results) override {
    nlohmann::json values = nlohmann::json::object();
    for (const auto& [name, value] : results) {
      const double* number = std::get_if<double>(&value);
      if (number == nullptr) {
        values[name] = std::get<std::string>(value);
      } else {
        values[name] = json_number(*number);
      }
    }
    write_line("results", values);
  }

 protected:
  void write_message(Level level, const std::string& message) override {
    const char* key = level == Level::kError ? "error" : (level == Level::kWarning ? "warning" : "note");
    write_line(key, message);
  }

  void write_progress(int percent) override { write_line("progress", percent); }

 private:
  static void write_line(const char* key, const nlohmann::json& value) {
    // Messages quote users' files, which need not be valid UTF-8.
    write_now(stdout,
              nlohmann::json{{key, value}}.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + "\n");
  }
};

}  // namespace

void Console::say(Level level, const std::string& message) {
  const std::lock_guard lock(mutex_);
  write_message(level, message);
}

void Console::show(double fraction) {
  const int percent = fraction > 0 ? static_cast<int>(std::min(fraction, 1.0) * 100) : 0;
  if (percent <= percent_) return;
  const std::lock_guard lock(mutex_);
  if (percent <= percent_) return;
  percent_ = percent;
  write_progress(percent);
}

bool Console::cancelled() const { return cancel_requested(); }

std::unique_ptr<Console> text_console() { return std::make_unique<TextConsole>(); }

std::unique_ptr<Console> json_console() { return std::make_unique<JsonConsole>(); }

}  // namespace isohyet
