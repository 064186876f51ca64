// The entries of a catalog that this run has to do.
#pragma once

#include <deque>

#include "drivers/records/catalog.h"
#include "drivers/settings.h"

namespace prescope {

// The entries that earlier runs have finished.
struct Finished {
  std::vector<std::uint32_t> marks;  // by position: 0, or a checksum of the id and the input
  bool are_all = false;
  bool trusted = true;  // the catalog is known to be the same, so any mark will do

  void add(const Packed& entry);
};

// Of an entry's id and input, and never 0.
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
  Finished finished_;
  std::uint64_t position_ = 0;
  std::deque<Packed> ready_;
};

// The seconds that a job is likely to take.
double estimate_job(const Packed& job);

}  // namespace prescope
