#include "framework/console.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>

#include "framework/cancellation.h"
#include "framework/json.h"
#include "framework/system.h"
#include "isohyet/base/text.h"

namespace isohyet {
namespace {

/// Replaces control characters with '?'. Messages quote users' files, which could hold terminal escape sequences.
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
      // Whole numbers, such as counts, are printed in full. Other numbers get six significant digits.
      const double* number = std::get_if<double>(&found->second);
      const std::string value = number == nullptr ? std::get<std::string>(found->second)
                                                  : significant(*number, *number == std::round(*number) ? 15 : 6);
      write_now(stdout, formatted("{}: {}\n", declared.label, printable(value)));
    }
  }

 protected:
  void write_message(Severity level, const Message& message) override {
    erase_bar();
    const char* prefix = level == Severity::kError ? "error: " : (level == Severity::kWarning ? "warning: " : "");
    write_now(stderr, formatted("{}{}\n", prefix, printable(message.text())));
  }

  void write_progress(int percent) override {
    if (!on_terminal_) return;
    const std::size_t filled = kBarWidth * percent / 100;
    write_now(stderr,
              formatted("\r[{}{}] {}%", std::string(filled, '#'), std::string(kBarWidth - filled, '.'), percent));
    bar_shown_ = true;
  }

 private:
  void erase_bar() {
    if (bar_shown_) write_now(stderr, formatted("\r{}\r", std::string(kBarWidth + sizeof("[] 100%"), ' ')));
    bar_shown_ = false;
  }

  static constexpr std::size_t kBarWidth = 40;
  bool on_terminal_ = is_terminal(stderr);
  bool bar_shown_ = false;
};

class JsonConsole : public Console {
 public:
  void finish(const Algorithm& /*algorithm*/, const Results& results) override {
    QJsonObject values;
    for (const auto& [name, value] : results) {
      const double* number = std::get_if<double>(&value);
      values[qt_text(name)] = number != nullptr ? QJsonValue(*number) : qt_text(std::get<std::string>(value));
    }
    write_line({{"results", values}});
  }

 protected:
  void write_message(Severity level, const Message& message) override {
    const char* key = level == Severity::kError ? "error" : (level == Severity::kWarning ? "warning" : "note");
    QJsonObject line{{key, qt_text(message.text())}};
    const auto is_mention = [](const Message::Part& part) { return std::holds_alternative<Mention>(part); };
    if (std::ranges::any_of(message.parts(), is_mention)) line["parts"] = json_array(message.parts(), part_json);
    write_line(line);
  }

  void write_progress(int percent) override { write_line({{"progress", percent}}); }

 private:
  static QJsonValue part_json(const Message::Part& part) {
    constexpr std::array kForms{"name", "set", "set-one"};
    const Mention* mention = std::get_if<Mention>(&part);
    if (mention == nullptr) return qt_text(std::get<std::string>(part));
    return QJsonObject{{"parameter", qt_text(mention->parameter)},
                       {"value", qt_text(mention->value)},
                       {"form", kForms.at(static_cast<std::size_t>(mention->form))}};
  }

  static void write_line(const QJsonObject& line) { write_now(stdout, one_line(line) + "\n"); }
};

}  // namespace

void Console::write(Severity level, const Message& message) {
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
