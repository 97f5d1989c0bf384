#include "isohyet/io/table/read_folds.h"

#include "isohyet/base/text.h"
#include "isohyet/io/rain/gauge_ids.h"
#include "isohyet/io/table/header.h"
#include "isohyet/io/table/open_tables.h"

namespace isohyet {
namespace {

constexpr const char* kTestFold = "test";

class FoldNames {
 public:
  explicit FoldNames(std::span<const Site> gauges) : folds_(gauges.size()) {
    std::vector<std::string> ids;
    ids.reserve(gauges.size());
    for (const Site& gauge : gauges) ids.push_back(gauge.id);
    ids_ = GaugeIds(ids);
  }

  /// Assigns the gauge `id` to `fold`. `place` says where the id was written, for messages.
  void put(std::string_view id, std::string_view fold, const Message& place) {
    const std::vector<std::size_t> found = ids_.find(unguarded(id));
    if (found.empty()) {
      unknown_.emplace_back(id);
      return;
    }
    if (found.size() > 1) {
      throw InputError("{}: {} could be any of {} gauges. Write the id exactly as the gauge layer does.", place,
                       shown(id), found.size());
    }
    std::string& name = folds_[found.front()];
    if (!name.empty() && name != fold) {
      throw InputError("{}: gauge {} is already in fold {}. List each gauge once.", place, id, name);
    }
    name = fold;
  }

  const std::vector<std::string>& folds() const { return folds_; }
  const std::vector<std::string>& unknown() const { return unknown_; }

 private:
  GaugeIds ids_;
  std::vector<std::string> folds_;
  std::vector<std::string> unknown_;
};

void read_fold_table(const Table& table, const FoldSource& source, FoldNames& names) {
  const Header header = find_header(table, [&](std::string_view key) {
    const bool named = !key.empty() && (key == heading_key(source.id_field) || key == heading_key(source.fold_field));
    return named || role_rank(key, Role::kId) || role_rank(key, Role::kName) ? 1 : 0;
  });
  std::size_t id = source.id_field.empty() ? kNoColumn : header.find(source.id_field);
  for (const Role role : {Role::kId, Role::kName}) {
    if (id == kNoColumn) id = header.find(role);
  }
  if (id == kNoColumn) {
    throw InputError("{} has no column of gauge ids: its columns are {}. Give it a first line with the heading id.",
                     table.name, listed(header.names));
  }
  const std::size_t fold = source.fold_field.empty() ? kNoColumn : header.require(source.fold_field, "fold-field");
  RowCursor rows = header.body;
  for (Row row; rows.next(row);) {
    if (row[id].empty() || row[0].starts_with('#')) continue;
    header.check_width(row);
    names.put(row[id], fold == kNoColumn ? kTestFold : row[fold], table.place(row.line));
  }
}

}  // namespace

std::vector<std::string> read_folds(const FoldSource& source, std::span<const Site> gauges, Progress& progress) {
  FoldNames names(gauges);
  for (const Table& table : open_tables({source.table, source.flag}, progress)) read_fold_table(table, source, names);
  if (!names.unknown().empty()) {
    progress.warn("{} lists {} with no readings: {}.", source.table.path, counted(names.unknown().size(), "gauge"),
                  listed(names.unknown()));
  }
  return names.folds();
}

std::vector<std::string> fold_of_ids(std::span<const std::string> ids, std::span<const Site> gauges) {
  FoldNames names(gauges);
  for (const std::string& id : ids) names.put(id, kTestFold, setting("test-ids"));
  if (!names.unknown().empty()) {
    throw InputError("{}: no gauge with readings is called {}. Check the ids.", setting("test-ids"),
                     listed(names.unknown()));
  }
  return names.folds();
}

}  // namespace isohyet
