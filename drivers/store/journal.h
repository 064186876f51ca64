// Frames in a file that only grows, each with a checksum. Whenever its writer dies, what is left is
// a row of whole frames and perhaps a torn one.
#pragma once

#include <optional>

#include "drivers/records/frame.h"
#include "drivers/system/file.h"

namespace prescope::store {

// CRC-32, continued from that of the bytes before.
std::uint32_t checksum(std::string_view bytes, std::uint32_t before = 0);

class Journal {
 public:
  explicit Journal(File file) : file_(std::move(file)), written_(file_.size()) {}

  std::uint64_t size() const { return written_ + buffer_.size(); }
  // Small frames reach the file with the next `flush`.
  void append(const Frame& frame);
  void flush();
  // The frame at this offset, which moves to the next. Nothing if it is torn or damaged.
  std::optional<Frame> read(std::uint64_t& offset);
  // Drops all from this offset on.
  void cut(std::uint64_t offset);

  const File& file() const { return file_; }

 private:
  bool read_bytes(std::uint64_t& offset, std::string& out, std::uint64_t count);

  File file_;
  std::uint64_t written_;
  std::string buffer_;
  std::string cache_;  // of the file, from `cached_` on
  std::uint64_t cached_ = 0;
};

}  // namespace prescope::store
