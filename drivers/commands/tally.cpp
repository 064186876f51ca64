#include "drivers/commands/tally.h"

#include <fmt/core.h>

#include "drivers/output/formulas.h"

namespace prescope {
namespace {

constexpr std::size_t slowest_shown = 5, unanswered_shown = 10;

// Keeps the first few by key, and reads the entry's text only for those.
template <class Map, class Describe>
void keep_first(Map& first, std::size_t most, typename Map::key_type key, const Packed& entry,
                Describe describe) {
  if (first.size() == most && !first.key_comp()(key, first.rbegin()->first)) return;
  first.emplace(key, printable(describe(Json::parse(entry.pools[text_pool]))));
  if (first.size() > most) first.erase(std::prev(first.end()));
}

}  // namespace

void Tally::add(const Packed& entry) {
  const auto status = static_cast<Status>(entry.summary.status);
  ++count_;
  ++statuses_[status];
  keep_first(slowest_, slowest_shown, entry.summary.seconds, entry,
             [](const Json& fields) { return fields.value("id", ""); });
  if (exit_status(status) < exit_status(Status::invalid)) return;
  ++unanswered_count_;
  keep_first(unanswered_, unanswered_shown, entry.summary.position, entry, [&](const Json& fields) {
    return fmt::format("{}: {}: {}", fields.value("id", ""), name_of(status),
                       fields.value("message", ""));
  });
}

int Tally::worst_exit_status() const {
  int out = 0;
  for (const auto& [status, count] : statuses_) out = std::max(out, exit_status(status));
  return out;
}

std::string Tally::by_status() const {
  std::string out;
  for (const auto& [status, count] : statuses_) {
    out += fmt::format("{} {} {}", out.empty() ? ":" : ",", count, name_of(status));
  }
  return out;
}

std::string Tally::details() const {
  std::string out;
  if (count_ > 1) {
    for (const auto& [seconds, id] : slowest_) {
      out += fmt::format("{} {} ({:.3f} s)", out.empty() ? "Slowest:" : ",", id, seconds);
    }
    out += ".\n";
  }
  if (!unanswered_.empty()) out += "Unanswered:\n";
  for (const auto& [position, line] : unanswered_) out += "  " + line + '\n';
  if (unanswered_count_ > unanswered_.size()) {
    out += fmt::format("  and {} more.\n", unanswered_count_ - unanswered_.size());
  }
  return out;
}

bool Tally::has_retries() const {
  return statuses_.contains(Status::limit) || statuses_.contains(Status::failed);
}

}  // namespace prescope
