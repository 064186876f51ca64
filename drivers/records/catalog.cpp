#include "drivers/records/catalog.h"

#include <fmt/core.h>

#include <utility>

#include "drivers/records/layout.h"
#include "drivers/records/utf8.h"

namespace prescope {

Catalog::Catalog(const std::string& path, const std::string& encoding, const Warn& warn)
    : path_(path),
      file_(path, encoding, warn),
      ids_("line", [this](const std::string& remark) { file_.warn(remark); }) {}

const std::optional<Sheet>& Catalog::sheet() {
  if (!std::exchange(started_, true)) sheet_ = find_sheet(file_, path_);
  return sheet_;
}

void Catalog::skip(std::uint64_t count) {
  const std::optional<Sheet>& table = sheet();
  for (; count > 0 && (table ? table->next(file_).has_value() : skip_listing_in(file_)); --count) {
    ++entries_;
  }
}

std::optional<Record> Catalog::next() {
  const std::optional<Sheet>& table = sheet();
  std::optional<Listing> listing = table ? table->next(file_) : next_listing_in(file_);
  if (!listing) {
    if (entries_ == 0) throw UsageError(fmt::format("the catalog {} has no entries", path_));
    ids_.sum_up();
    return std::nullopt;
  }
  if (listing->id.empty()) listing->id = fmt::format("line-{}", listing->line);
  ids_.note(listing->id, listing->line);
  Record out;
  out.position = entries_++;
  auto& fields = out.fields.get_ref<Json::object_t&>();
  fields.reserve(3);  // growing would copy the values, since the keys are constant
  fields.emplace("id", std::move(listing->id));
  fields.emplace("input", std::move(listing->input));
  fields.emplace("origin", Json::array_t{listing->line, listing->column});
  if (!listing->fault.empty()) {
    out.fields["status"] = name_of(Status::invalid);
    out.fields["message"] = listing->fault;
  }
  return out;
}

std::string located_message(const Record& entry, const Verdict& verdict) {
  const auto origin = entry.fields.find("origin");
  if (verdict.status != Status::invalid || origin == entry.fields.end()) return verdict.what();
  const auto line = origin->at(0).get<std::uint64_t>();
  const auto start = origin->at(1).get<std::size_t>();
  const std::size_t offset =
      characters_in(entry.text("input").substr(0, verdict.place.value_or(0)));
  return start > 0 ? fmt::format("line {}, column {}: {}", line, start + offset, verdict.what())
                   : fmt::format("line {}, column {} of the formula: {}", line, offset + 1,
                                 verdict.what());
}

}  // namespace prescope
