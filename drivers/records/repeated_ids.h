// Warns of repeated ids, with about 10 bytes for each id.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "drivers/records/text_file.h"

namespace prescope {

// It keeps hashes alone: among a million ids, two are taken for one with a chance of 3e-8.
class RepeatedIds {
 public:
  // The warnings number their places by the `unit`, such as "line".
  RepeatedIds(const char* unit, Warn warn) : unit_(unit), warn_(std::move(warn)) {}

  // Names the first few repeats.
  void note(std::string_view id, std::uint64_t place);
  // Gives their number, if some were not named.
  void sum_up();

 private:
  // False if the id was there.
  bool insert(std::string_view id);

  const char* unit_;
  Warn warn_;
  std::uint64_t repeats_ = 0;
  // Each is sorted. So many keep an insertion short.
  std::vector<std::vector<std::uint64_t>> buckets_ = decltype(buckets_)(4096);
};

}  // namespace prescope
