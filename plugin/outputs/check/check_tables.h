#pragma once

#include "isohyet/io/vector/vector_writer.h"
#include "isohyet/quality/check_records.h"

/// The table of suspected faults and the point layer of gauges that the `check` command writes.
namespace isohyet {

/// Counts of the flags (suspected faults in the readings) for one gauge, one kind of fault or a whole network.
struct FlagTally {
  std::size_t flags = 0;
  std::size_t doubted = 0;  ///< the number of readings that are in doubt
  std::size_t shifted = 0;  ///< the number of readings that are shifted in time
  CheckSet faults;

  void add(const Flag& flag);
  /// The names of the kinds of fault found, such as "outlier, zero".
  std::string fault_names() const;
};

struct CheckTallies {
  explicit CheckTallies(const CheckResult& result);

  std::size_t readings = 0;
  std::size_t compared = 0;
  FlagTally all;
  std::array<FlagTally, kCheckNames.size()> by_fault;
  std::vector<FlagTally> by_gauge;
};

/// A gauge's overall status: "faulty", "suspect", "ok", or "unchecked" if it could not be compared with others.
std::string gauge_status(const GaugeSummary& summary, const FlagTally& tally);

void write_flags(const Records& records, std::span<const Flag> flags, const std::filesystem::path& path,
                 const std::string& layer);
FeatureLayer checked_gauges_layer(const Records& records, const CheckResult& result, const CheckTallies& tallies);

}  // namespace isohyet
