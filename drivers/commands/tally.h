// The closing summary of a batch: entries by status, the slowest, and those without an answer.
#pragma once

#include <map>

#include "drivers/records/record.h"

namespace prescope {

class Tally {
 public:
  void add(const Packed& entry);

  std::uint64_t count() const { return count_; }
  int worst_exit_status() const;
  // As in ": 3 solved, 1 limit".
  std::string by_status() const;
  // Whole lines, or nothing.
  std::string details() const;
  // Whether an entry may get an answer with higher limits or another seed.
  bool has_retries() const;

 private:
  std::uint64_t count_ = 0, unanswered_count_ = 0;
  std::map<Status, std::uint64_t> statuses_;
  std::multimap<double, std::string, std::greater<>> slowest_;  // ids by seconds
  std::map<std::uint64_t, std::string> unanswered_;             // lines by position
};

}  // namespace prescope
