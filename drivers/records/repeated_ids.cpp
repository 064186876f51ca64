#include "drivers/records/repeated_ids.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace prescope {
namespace {

constexpr std::uint64_t most_repeats_named = 20;

}  // namespace

bool RepeatedIds::insert(std::string_view id) {
  const std::uint64_t hash = std::hash<std::string_view>()(id);
  std::vector<std::uint64_t>& bucket = buckets_[hash % buckets_.size()];
  // Doubling would leave up to half of the room unused.
  if (bucket.size() == bucket.capacity()) bucket.reserve(bucket.size() + bucket.size() / 8 + 4);
  const auto place = std::ranges::lower_bound(bucket, hash);
  if (place != bucket.end() && *place == hash) return false;
  bucket.insert(place, hash);
  return true;
}

void RepeatedIds::note(std::string_view id, std::uint64_t place) {
  if (insert(id) || ++repeats_ > most_repeats_named) return;
  warn_(fmt::format("{} {} repeats the id '{}'; both entries are kept", unit_, place, id));
}

void RepeatedIds::sum_up() {
  if (const std::uint64_t count = std::exchange(repeats_, 0); count > most_repeats_named) {
    warn_(fmt::format("{} entries in all repeat an id", count));
  }
}

}  // namespace prescope
