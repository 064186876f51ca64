// Finds repeated ids in about 10 bytes each.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

namespace prescope {

// It keeps hashes alone: among a million ids, two are taken for one with a chance of 3e-8.
class SeenIds {
 public:
  // False if the id was there.
  bool insert(std::string_view id) {
    const std::uint64_t hash = std::hash<std::string_view>()(id);
    std::vector<std::uint64_t>& bucket = buckets_[hash % buckets_.size()];
    // Doubling would leave up to half of the room unused.
    if (bucket.size() == bucket.capacity()) bucket.reserve(bucket.size() + bucket.size() / 8 + 4);
    const auto place = std::ranges::lower_bound(bucket, hash);
    if (place != bucket.end() && *place == hash) return false;
    bucket.insert(place, hash);
    return true;
  }

 private:
  // Each is sorted. So many keep an insertion short.
  std::vector<std::vector<std::uint64_t>> buckets_ = decltype(buckets_)(4096);
};

}  // namespace prescope
