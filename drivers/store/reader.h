// Reads a results file.
#pragma once

#include <vector>

#include "drivers/store/hdf5.h"

namespace prescope::store {

// Every method throws a clear error for a file that is foreign, newer or damaged. One thread at a
// time may use a reader.
class Reader {
 public:
  explicit Reader(std::string path);

  std::uint64_t size() const { return entries_.size(); }
  // The row of an entry alone.
  Summary summary(std::uint64_t position);
  Packed entry(std::uint64_t position);
  // The JSON text of an entry alone.
  std::string text(std::uint64_t position);
  const std::string& provenance() const { return provenance_; }

 private:
  template <class Action>
  auto reading(Action action);
  void check_format() const;
  const Row& row(std::uint64_t position);
  std::string slice(const Row& row, std::size_t pool) const;

  std::string path_, provenance_;
  Handle file_;
  Array entries_;
  std::array<Array, pool_count> pools_;
  std::vector<Row> rows_;  // a window from `first_` on
  std::uint64_t first_ = 0;
};

}  // namespace prescope::store
