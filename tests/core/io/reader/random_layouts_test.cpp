// A random record is written in a random layout. `rain_folder` reads it by detection, and again by its recipe.
#include <algorithm>
#include <map>
#include <random>

#include "io/reader/reading.h"
#include "isohyet/base/text.h"
#include "isohyet/io/table/dates.h"
#include "isohyet/records/spacing.h"

namespace isohyet::reading {
namespace {

/// The parts of a reading's key.
enum Part : std::uint8_t { kIdPart, kYearPart, kMonthPart, kDayPart, kHourPart, kNoPart };
using Key = std::array<std::string, kNoPart>;

class RandomLayout {
 public:
  explicit RandomLayout(unsigned seed) : random_(seed), finest_(static_cast<Part>(kMonthPart + below(3))) {
    for (const char* id : {"A", "B", "007"}) {
      if (records_.gauges.empty() || below(2) == 0) records_.gauges.push_back({id});
    }
    across_ = static_cast<Part>(below(finest_ + 2U));
    if (across_ > finest_ || (finest_ == kHourPart && across_ != kIdPart && across_ != kHourPart)) across_ = kNoPart;
    make_record();
  }

  std::string expected() const { return show(records_); }

  Files files() {
    // What is the same in every row may stand in the title or in the file's name.
    const bool is_titled_by_year =
        keys_.front()[kYearPart] == keys_.back()[kYearPart] && across_ != kYearPart && below(2) == 0;
    const bool is_named_by_gauge = records_.gauges.size() == 1 && across_ != kIdPart && below(2) == 0;
    std::vector<Part> down;
    for (auto part = kIdPart; part <= finest_; part = static_cast<Part>(part + 1)) {
      if (part != across_ && !(part == kYearPart && is_titled_by_year) && !(part == kIdPart && is_named_by_gauge))
        down.push_back(part);
    }
    if (down.empty()) down.push_back(kIdPart);
    std::vector<Words> rows = table(down);
    if (across_ == kNoPart || across_ == kIdPart) rows = in_blocks(rows, 1 + below(3));
    std::string text = is_titled_by_year ? formatted("Rainfall in {}\n", keys_.front()[kYearPart]) : "";
    for (const Words& row : rows) {
      for (const std::string& cell : row) text += cell + ";";
      text.back() = '\n';
    }
    return {{is_named_by_gauge ? "A.csv" : "readings.csv", text}};
  }

 private:
  unsigned below(unsigned limit) { return static_cast<unsigned>(random_() % limit); }

  void make_record() {
    const std::array<StepLength, 3> steps{StepLength{.months = 1}, kOneDay, kOneHour};
    const int year = 1950 + static_cast<int>(below(70));
    const bool is_short =
        finest_ == kHourPart || (finest_ == kDayPart && across_ != kYearPart && across_ != kMonthPart);
    const Time end = is_short ? make_time(year, finest_ == kHourPart ? 1 : 4, 1 + (finest_ == kHourPart ? 3 : 0))
                              : make_time(year + (across_ == kYearPart ? 2 : 1 + static_cast<int>(below(2))));
    records_.time.length = steps.at(finest_ - kMonthPart);
    for (Time time = make_time(year); time < end; time = records_.time.length.after(time))
      records_.time.starts.push_back(time);
    records_.rain_mm = Matrix<double>(records_.time.size(), records_.gauges.size());
    const bool names_months = below(2) == 0 || across_ == kMonthPart;
    for (std::size_t step = 0; step < records_.time.size(); ++step) {
      const Stamp at = stamp_of(records_.time.starts[step]);
      const std::string month =
          std::string("JanFebMarAprMayJunJulAugSepOctNovDec").substr(std::size_t{3} * (at.month - 1U), 3);
      for (std::size_t i = 0; i < records_.gauges.size(); ++i) {
        const bool may_lack = step > 3 && step + 1 < records_.time.size();
        records_.rain_mm(step, i) = may_lack && below(12) == 0 ? kMissing : below(2) * below(400) / 10.0;
        keys_.push_back({records_.gauges[i].id, formatted("{}", at.year),
                         names_months ? month : formatted("{}", at.month), formatted("{}", at.day),
                         formatted("{}", at.seconds / 3600)});
      }
    }
  }

  std::vector<Words> table(std::vector<Part> down) {
    std::shuffle(down.begin(), down.end(), random_);
    const Key headings{"station", "year", "month", "day", "hour"};
    std::vector<Words> rows(1);
    for (const Part part : down) rows[0].push_back(headings.at(part));
    std::map<Words, std::size_t> row_of;
    for (std::size_t i = 0; i < keys_.size(); ++i) {
      Words key;
      for (const Part part : down) key.push_back(keys_[i].at(part));
      if (row_of.try_emplace(key, rows.size()).second) rows.push_back(key);
      const std::string heading = across_ == kNoPart ? "rain" : keys_[i].at(across_);
      const auto column = static_cast<std::size_t>(std::ranges::find(rows[0], heading) - rows[0].begin());
      if (column == rows[0].size()) rows[0].push_back(heading);
      Words& row = rows[row_of[key]];
      row.resize(std::max(row.size(), column + 1));
      const double mm = records_.rain_mm.values()[i];
      row[column] = is_missing(mm) ? "NA" : significant(mm);
    }
    for (Words& row : rows) row.resize(rows[0].size());
    return rows;
  }

  static std::vector<Words> in_blocks(const std::vector<Words>& rows, std::size_t blocks) {
    const std::size_t length = (rows.size() - 2) / blocks + 1;
    std::vector<Words> wide(length + 1);
    const Words blank(rows[0].size());
    for (std::size_t block = 0; block < blocks; ++block) {
      for (std::size_t i = 0; i <= length; ++i) {
        const std::size_t own = i == 0 ? 0 : block * length + i;
        const Words& cells = own < rows.size() ? rows[own] : blank;
        wide[i].insert(wide[i].end(), cells.begin(), cells.end());
      }
    }
    return wide;
  }

  std::mt19937 random_;
  Part finest_;
  Part across_ = kNoPart;
  Records records_;
  std::vector<Key> keys_;  ///< of each reading, in the order of the matrix
};

TEST(RoundTrip, RandomRecordsComeBackFromEveryLayout) {
  for (unsigned seed = 0; seed < 300 && !HasFailure(); ++seed) {
    RandomLayout layout(seed);
    const Files files = layout.files();
    const std::string result = rain_folder(files).result;
    EXPECT_TRUE(result == layout.expected()) << "seed " << seed << "\n"
                                             << result.substr(0, 300) << "\n"
                                             << files[0].second.substr(0, 400);
  }
}

}  // namespace
}  // namespace isohyet::reading
