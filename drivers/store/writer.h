// Writes a results file. HDF5 has no journal, so the file gets its name only once it is whole.
#pragma once

#include <map>

#include "drivers/store/pool_writer.h"

namespace prescope::store {

// Whole chunks that are left out of an entry's digits, before the byte at this place.
struct Gap {
  std::uint64_t place = 0, chunks = 0;
};

// Every method throws UsageError. One thread at a time may use a writer.
class Writer {
 public:
  // Throws unless a file may be written under this name.
  static void require_free(const std::string& path, bool overwrite);

  // The draft is its name until then, on the same file system.
  Writer(std::string path, const std::string& draft, bool overwrite, const std::string& provenance);
  Writer(const Writer&) = delete;
  Writer& operator=(const Writer&) = delete;
  ~Writer() { abandon(); }

  // In any order. By `finish`, the positions must be all of 0, 1, 2, ..., and the chunks of the
  // gaps must have been filled at the addresses that this gives.
  std::vector<std::uint64_t> add(const Packed& entry, std::span<const Gap> gaps = {});
  // Where the digits of the next entry start.
  std::uint64_t digits() const { return pools_[digits_pool].size(); }
  void finish();

 private:
  // Removes the file.
  struct Temporary {
    std::string path;
    ~Temporary();
  };

  template <class Action>
  void writing(Action action);
  void write_rows();
  void abandon();

  std::string path_;
  bool overwrite_;
  Temporary temporary_;
  Handle file_;
  Array provenance_, entries_;
  std::array<PoolWriter, pool_count> pools_;
  std::map<std::uint64_t, Row> rows_;  // not yet written
};

}  // namespace prescope::store
