#pragma once

#include <functional>
#include <string>
#include <vector>

#include "report/figures.h"
#include "report/markup.h"

namespace isohyet::report {

/// An HTML page in one file, written from top to bottom. It has no scripts and fetches nothing.
class Report {
 public:
  Report(std::string kind, std::string subtitle) : kind_(std::move(kind)), subtitle_(std::move(subtitle)) {}

  void heading(const std::string& text);
  void paragraph(const std::string& text);
  /// Adds a highlighted paragraph, for a warning that the reader must not miss.
  void caution(const std::string& text);
  /// Adds a command line for the reader to copy. The words must already be quoted for the shell.
  void command(const std::vector<std::string>& words);
  /// Adds a heading followed by whatever `fill` adds. In print the section is kept on one page if it fits.
  void section(const std::string& title, const std::function<void()>& fill);
  void facts(const std::vector<Fact>& facts);
  /// Adds a table. A long one scrolls under a fixed header.
  void add(const Table& table);
  void add(const Chart& chart);
  void add(const BarList& list);
  void add(const PointMap& map);
  void add(const AreaMap& map);
  void add(const Timeline& timeline);

  /// The finished HTML page, in UTF-8. `title` and `author` may be empty.
  std::string html(const std::string& title, const std::string& author) const;

 private:
  std::string kind_;  ///< the kind of report, such as "Catchment rainfall"
  std::string subtitle_;
  Markup page_;
};

}  // namespace isohyet::report
