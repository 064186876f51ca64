// The entries of a catalog that this run has to do.
#pragma once

#include <deque>

#include "drivers/records/catalog.h"
#include "drivers/settings.h"

namespace prescope {

// The entries that earlier runs have finished.
struct Finished {
  // For each position, 0 if its entry is not finished, and else the `mark_of` that entry.
  std::vector<std::uint32_t> marks;
  bool are_all = false;  // The earlier run came to the end of the catalog.
  bool trusted = true;   // The catalog is known to be the same, so marks need no comparing.

  void add(const Packed& entry);
};

// A checksum of an entry's id and input, and never 0.
std::uint32_t mark_of(const Json& fields);

// Positions count within the shard.
class Backlog {
 public:
  explicit Backlog(const Settings& settings);

  void leave_out(Finished finished) { finished_ = std::move(finished); }
  // Throws UsageError if the catalog does not have the finished entries, before it gives any other.
  std::optional<Packed> next();

 private:
  bool read_entry();
  [[noreturn]] void refuse(const std::string& change) const;

  Catalog catalog_;
  Shard shard_;
  std::string output_;
  bool has_lines_;  // that a message could point to, as a list from Python has not
  Finished finished_;
  std::uint64_t position_ = 0;
  std::deque<Packed> ready_;
};

// The seconds that a job is likely to take.
double estimate_job(const Packed& job);

}  // namespace prescope
