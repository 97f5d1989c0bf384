#pragma once

#include <gmock/gmock.h>

#include <string>
#include <utility>
#include <vector>

#include "isohyet/io/read_records.h"

/// Reads tables given as text, and shows the outcome as text.
namespace isohyet::reading {

/// Gauges A, B, 007 and 0012.
extern const char* const kGauges;

/// Files in memory, which go when this does.
class MemoryFolder {
 public:
  MemoryFolder() = default;
  ~MemoryFolder();
  MemoryFolder(const MemoryFolder&) = delete;
  MemoryFolder& operator=(const MemoryFolder&) = delete;

  static std::string path() { return "/vsimem/tables"; }
  /// Returns the file's path.
  std::string add(const std::string& name, const std::string& bytes) const;
};

struct Outcome {
  /// Rain is "A B|1990-01-01 1.5 -|...", with - for missing. Sites are "EPSG:4326|A 11.5 46.25 200|...".
  /// A refusal is "refused: " and its message.
  std::string result;
  std::string notes;
  std::string warnings;
  std::string recipe;  ///< of the first table
};

using Files = std::vector<std::pair<std::string, std::string>>;

std::string show(const Records& records);
Outcome read(const RecordSource& source);
/// One rain table. With empty `gauges`, it must place them itself.
Outcome rain(const std::string& table, SeriesSource source = {}, const std::string& gauges = kGauges);
Outcome rain_folder(const Files& files, SeriesSource source = {}, const std::string& gauges = kGauges);
/// A source that is read by that recipe. `items` may be its JSON without the braces and the format.
SeriesSource by_recipe(const std::string& items, const SeriesSource& flags = {});

Outcome sites(const std::string& table, SiteSource source = {});

/// Latin-1 text as UTF-16.
std::string utf16(const std::string& text, bool big_endian, bool marked);

using Words = std::vector<std::string>;
testing::Matcher<const std::string&> mentions(const Words& words);
testing::Matcher<const Outcome&> gives(const std::string& result);
testing::Matcher<const Outcome&> is_refused(Words words);
void PrintTo(const Outcome& outcome, std::ostream* stream);

}  // namespace isohyet::reading
