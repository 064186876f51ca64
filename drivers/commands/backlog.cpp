#include "drivers/commands/backlog.h"

#include <fmt/core.h>

#include <filesystem>

#include "drivers/output/meter.h"
#include "drivers/store/journal.h"
#include "solver/language/parser.h"
#include "solver/tasks/cost.h"

namespace prescope {

std::uint32_t mark_of(const Json& fields) {
  return std::max(1U, store::checksum(dump(Json::array({fields.at("id"), fields.at("input")}))));
}

void Finished::add(const Packed& entry) {
  marks.resize(entry.summary.position);
  marks.push_back(trusted ? 1 : mark_of(Json::parse(entry.pools[text_pool])));
}

Backlog::Backlog(const Settings& settings)
    : catalog_(settings.subject, settings.encoding, remark),
      shard_(settings.shard),
      output_(settings.output),
      has_lines_(!settings.messages || settings.subject != "-") {
  std::error_code missing;
  if (std::filesystem::equivalent(settings.subject, settings.output, missing)) {
    throw UsageError("the results would replace the catalog; choose another name for -o");
  }
}

void Backlog::refuse(const std::string& change) const {
  throw UsageError(fmt::format("cannot resume {}: the catalog has changed: {}", output_, change));
}

bool Backlog::read_entry() {
  catalog_.skip(position_ == 0 ? shard_.index : shard_.count - 1);
  std::optional<Record> entry = catalog_.next();
  const bool expected = position_ < finished_.marks.size();
  if (!entry && expected) refuse("it has fewer entries");
  if (!entry) return false;
  if (!expected && finished_.are_all) refuse("it has more entries");
  entry->position = position_++;
  if (!has_lines_) entry->fields.erase("origin");
  const std::uint32_t mark = expected ? finished_.marks[entry->position] : 0;
  if (mark == 0) {
    ready_.push_back(pack(*entry));
  } else if (!finished_.trusted && mark != mark_of(entry->fields)) {
    refuse(fmt::format("its entry '{}' is not the one that was solved", entry->text("id")));
  }
  return true;
}

std::optional<Packed> Backlog::next() {
  if (finished_.are_all && finished_.trusted) return std::nullopt;
  while (ready_.empty() || (!finished_.trusted && position_ < finished_.marks.size())) {
    if (!read_entry()) break;
  }
  if (ready_.empty()) return std::nullopt;
  Packed out = std::move(ready_.front());
  ready_.pop_front();
  return out;
}

// An input that does not parse is refused at once.
double estimate_job(const Packed& job) {
  try {
    return estimated_seconds(parse_statement(unpack(job).text("input")));
  } catch (const Verdict&) {
    return 0;
  }
}

}  // namespace prescope
