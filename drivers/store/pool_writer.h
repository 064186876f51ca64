// Appends to one pool of a results file. It hands HDF5 finished chunks, which is several times
// faster than the library's own cache and checksum.
#pragma once

#include <span>
#include <vector>

#include "drivers/store/draft_driver.h"

namespace prescope::store {

class PoolWriter {
 public:
  static constexpr std::size_t chunk_bytes = stored_chunk_bytes - sizeof(std::uint32_t);

  PoolWriter() = default;
  // The file must outlive the writer.
  PoolWriter(hid_t file, std::size_t pool);

  // In elements, with those that wait for their chunk to fill.
  std::uint64_t size() const { return array_.size() + chunk_.size() / width_; }
  void append(std::string_view bytes);
  // At the end of a chunk, adds whole ones that are yet to be written, and gives their addresses.
  std::vector<std::uint64_t> reserve(std::size_t chunks);
  // Writes those, from any process. They are on the disk when it returns.
  static void fill(const std::string& draft, std::string_view bytes,
                   std::span<const std::uint64_t> addresses);
  // Writes the rest. A pool that has filled no chunk gets one of its own length.
  void finish();
  void close() { array_.close(); }
  void abandon() { array_.abandon(); }

 private:
  void write_chunk(std::size_t bytes);

  hid_t file_ = H5I_INVALID_HID;
  std::size_t pool_ = 0, width_ = 1;
  Array array_;  // made with the first chunk
  std::string chunk_;
};

}  // namespace prescope::store
