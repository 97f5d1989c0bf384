#include "inputs/time_zone_inputs.h"

#include <QTimeZone>
#include <algorithm>
#include <map>

#include "framework/suggestion.h"
#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/io/table/dates.h"

namespace isohyet {
namespace {

/// Parses a fixed UTC offset such as "UTC", "UTC+1", "GMT-03:30" or "+01:00". Returns nothing for any other name.
std::optional<std::chrono::seconds> fixed_offset(const std::string& name) {
  Stamp stamp;
  if (!parse_clock("00:00:00" + lowered(name), stamp) || !stamp.has_offset) return {};
  return std::chrono::minutes(stamp.offset_minutes);
}

/// The legacy IANA name of a time zone, which is the only one that Qt knows on Windows: Asia/Calcutta for Asia/Kolkata,
/// and America/Cordoba for America/Argentina/Cordoba.
std::string legacy_zone_name(const std::string& lower_name) {
  static const std::map<std::string, std::string> renamed{
      {"asmara", "asmera"},      {"atikokan", "coral_harbour"}, {"chuuk", "truk"},         {"faroe", "faeroe"},
      {"ho_chi_minh", "saigon"}, {"kanton", "enderbury"},       {"kathmandu", "katmandu"}, {"kolkata", "calcutta"},
      {"kyiv", "kiev"},          {"nuuk", "godthab"},           {"pohnpei", "ponape"},     {"yangon", "rangoon"}};
  const std::string city = lower_name.substr(lower_name.rfind('/') + 1);
  return lower_name.substr(0, lower_name.find('/') + 1) + (renamed.contains(city) ? renamed.at(city) : city);
}

QTimeZone zone_named(const std::string& name) {
  std::vector<std::string> known;
  for (const QByteArray& id : QTimeZone::availableTimeZoneIds()) known.push_back(id.toStdString());
  for (const std::string& wanted : {lowered(name), legacy_zone_name(lowered(name))}) {
    const auto found = std::ranges::find(known, wanted, [](const std::string& id) { return lowered(id); });
    if (found != known.end()) return QTimeZone(QByteArray::fromStdString(*found));
  }
  throw InputError("{}: \"{}\" is no zone that this system knows.{} Write it like Europe/Rome, or like UTC+1.",
                   setting("time-zone"), name, suggestion(name, known));
}

}  // namespace

Parameter time_zone_parameter() {
  return {
      .flag = "time-zone",
      .label = "Time zone",
      .help =
          "The time zone of those times in the table that have no UTC offset, such as Europe/Rome, or UTC+1 for a "
          "logger that stays on standard time. Days then follow that clock, and a rain grid is taken to be in UTC."};
}

std::shared_ptr<const TimeZone> load_time_zone(const Arguments& arguments) {
  const std::string name(trimmed(arguments.optional_text("time-zone")));
  if (name.empty()) return nullptr;
  if (const auto offset = fixed_offset(name)) return std::make_shared<const TimeZone>(name, *offset);
  const QTimeZone zone = zone_named(name);
  // Start in 1920. Before then many zones used local mean time, whose offsets of odd seconds would misalign the steps.
  const QDateTime first = QDate(1920, 1, 1).startOfDay(QTimeZone::utc());
  std::vector<TimeZone::Change> changes;
  for (const QTimeZone::OffsetData& change : zone.transitions(first, first.addYears(180)))
    changes.push_back(
        {Time(std::chrono::seconds(change.atUtc.toSecsSinceEpoch())), std::chrono::seconds(change.offsetFromUtc)});
  return std::make_shared<const TimeZone>(name, std::chrono::seconds(zone.offsetFromUtc(first)), std::move(changes));
}

}  // namespace isohyet
