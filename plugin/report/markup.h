#pragma once

#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>

namespace isohyet::report {

struct Attribute {
  Attribute(const char* key, std::string text) : name(key), value(std::move(text)) {}
  Attribute(const char* key, double pixels);

  const char* name;
  std::string value;
};
using Attributes = std::initializer_list<Attribute>;

/// Writes elements that are both HTML and well-formed XML. All text is escaped, so it cannot inject markup.
class Markup {
 public:
  Markup();
  Markup(Markup&&) noexcept;
  ~Markup();

  void open(const char* tag, Attributes attributes = {});
  void close();
  void element(const char* tag, Attributes attributes, std::string_view text = {});
  /// Writes an element that has no end tag in HTML, such as `meta`.
  void void_element(const char* tag, Attributes attributes);
  /// Appends the markup written to `inner`, which must have no element still open.
  void append(const Markup& inner);
  /// Closes every element that is still open, and returns the markup as text.
  std::string finish();

 private:
  struct State;  // pimpl, so that report code need not include Qt's headers
  std::unique_ptr<State> state_;
};

}  // namespace isohyet::report
