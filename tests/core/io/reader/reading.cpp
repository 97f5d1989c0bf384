#include "io/reader/reading.h"

#include <cpl_vsi.h>

#include "isohyet/base/text.h"
#include "isohyet/io/plan/recipe.h"
#include "isohyet/io/plan/table_account.h"

namespace isohyet::reading {
namespace {

class OutcomeLog : public Progress {
 public:
  explicit OutcomeLog(Outcome& outcome) : outcome_(outcome) {}
  void note(const std::string& message) override { outcome_.notes += message + "\n"; }
  void warn(const std::string& message) override { outcome_.warnings += message + "\n"; }

 private:
  Outcome& outcome_;
};

template <typename Read>
Outcome outcome_of(Read read) {
  Outcome outcome;
  OutcomeLog log(outcome);
  try {
    outcome.result = read(log);
  } catch (const InputError& error) {
    outcome.result = formatted("refused: {}", error.what());
  }
  return outcome;
}

std::string show_number(double value) { return is_missing(value) ? " -" : " " + significant(value, 10); }

/// Whatever table a test reads, the recipe that it saves must give the same rain.
Outcome read_both_ways(const RecordSource& source) {
  Outcome outcome = read(source);
  if (outcome.recipe.empty() || outcome.result.starts_with("refused")) return outcome;
  const SeriesSource& flags = source.rain;
  const SeriesSource wanted{.table = TableSource{flags.table.path},
                            .step = flags.step,
                            .day_shift = flags.day_shift,
                            .keep_flagged = flags.keep_flagged,
                            .from = flags.from,
                            .to = flags.to,
                            .max_silence = flags.max_silence,
                            .day_start = flags.day_start};
  EXPECT_EQ(read({source.gauges, by_recipe(outcome.recipe, wanted)}).result, outcome.result) << outcome.recipe;
  return outcome;
}

}  // namespace

const char* const kGauges = "id,lon,lat\nA,11,46\nB,11.5,46\n007,11,46.5\n0012,11.5,46.5\n";

MemoryFolder::~MemoryFolder() { VSIRmdirRecursive(path().c_str()); }

std::string MemoryFolder::add(const std::string& name, const std::string& bytes) const {
  std::string file_path = path() + "/" + name;
  VSIMkdirRecursive(file_path.substr(0, file_path.rfind('/')).c_str(), 0755);
  VSILFILE* file = VSIFOpenL(file_path.c_str(), "wb");
  VSIFWriteL(bytes.data(), 1, bytes.size(), file);
  VSIFCloseL(file);
  return file_path;
}

std::string show(const Records& records) {
  std::string text;
  for (const Site& gauge : records.gauges) text += (text.empty() ? "" : " ") + gauge.id;
  for (std::size_t step = 0; step < records.time.size(); ++step) {
    text += "|" + records.time.label(step);
    for (const double value : records.rain_mm.row(step)) text += show_number(value);
  }
  return text;
}

Outcome read(const RecordSource& source) {
  std::string recipe;
  RecordSource observed = source;
  observed.rain.observe = [&recipe](const TableAccount& table) {
    if (recipe.empty()) recipe = recipe_text(table.plan);
  };
  Outcome outcome = outcome_of([&](Progress& log) { return show(read_records(observed, log)); });
  outcome.recipe = recipe;
  return outcome;
}

SeriesSource by_recipe(const std::string& items, const SeriesSource& flags) {
  return with_plan(
      flags,
      parse_recipe(items.starts_with('{') ? items : R"({"format": "isohyet-recipe/1", )" + items + "}", "recipe"));
}

Outcome rain(const std::string& table, SeriesSource source, const std::string& gauges) {
  const MemoryFolder folder;
  source.table.path = folder.add("rain.csv", table);
  return read_both_ways({{{gauges.empty() ? "" : folder.add("gauges.csv", gauges)}}, source});
}

Outcome rain_folder(const Files& files, SeriesSource source, const std::string& gauges) {
  const MemoryFolder folder;
  for (const auto& [name, bytes] : files) folder.add("rain/" + name, bytes);
  source.table.path = MemoryFolder::path() + "/rain";
  return (files.size() == 1 ? read_both_ways
                            : read)({{{gauges.empty() ? "" : folder.add("gauges.csv", gauges)}}, source});
}

Outcome sites(const std::string& table, SiteSource source) {
  const MemoryFolder folder;
  source.table.path = folder.add("gauges.csv", table);
  return outcome_of([&](Progress& log) {
    const SiteLayer layer = read_sites(source, log);
    std::string text = layer.crs.name();
    for (const Site& site : layer.sites) {
      text += "|" + site.id + show_number(site.position.x) + show_number(site.position.y);
      text += show_number(site.elevation_m);
    }
    return text;
  });
}

std::string utf16(const std::string& text, bool big_endian, bool marked) {
  std::string bytes = marked ? (big_endian ? "\xFE\xFF" : "\xFF\xFE") : "";
  for (const char letter : text) bytes += big_endian ? std::string{'\0', letter} : std::string{letter, '\0'};
  return bytes;
}

testing::Matcher<const std::string&> mentions(const Words& words) {
  std::vector<testing::Matcher<const std::string&>> each;
  for (const std::string& word : words) each.emplace_back(testing::HasSubstr(word));
  return testing::AllOfArray(each);
}

testing::Matcher<const Outcome&> gives(const std::string& result) { return testing::Field(&Outcome::result, result); }

testing::Matcher<const Outcome&> is_refused(Words words) {
  words.emplace_back("refused: ");
  return testing::Field(&Outcome::result, mentions(words));
}

void PrintTo(const Outcome& outcome, std::ostream* stream) { *stream << outcome.result; }

}  // namespace isohyet::reading
