#include "drivers/store/journal.h"

#include <libdeflate.h>

namespace prescope::store {
namespace {

constexpr std::size_t journal_block = 1 << 16;

}  // namespace

// The library starts anew at a null pointer, which an empty view may have.
std::uint32_t checksum(std::string_view bytes, std::uint32_t before) {
  if (bytes.empty()) return before;
  return libdeflate_crc32(before, bytes.data(), bytes.size());
}

// A small frame is summed in one piece, which is several times faster.
void Journal::append(const Frame& frame) {
  std::uint32_t sum = 0;
  if (frame.size() < journal_block) {
    const std::size_t start = buffer_.size();
    append_frame(buffer_, frame);
    sum = checksum(std::string_view(buffer_).substr(start));
  } else {
    flush();
    std::uint64_t end = written_;
    encode(frame, [&](std::string_view piece) {
      file_.write(end, piece);
      end += piece.size();
      sum = checksum(piece, sum);
    });
    written_ = end;
  }
  buffer_ += bytes_of(sum);
  if (buffer_.size() >= 4 * journal_block) flush();
}

void Journal::flush() {
  file_.write(written_, buffer_);
  written_ += buffer_.size();
  buffer_.clear();
}

bool Journal::read_bytes(std::uint64_t& offset, std::string& out, std::uint64_t count) {
  if (offset > written_ || count > written_ - offset) return false;
  if (count >= journal_block) {
    out.resize(count);
    out.resize(file_.read(offset, out));
  } else {
    if (offset < cached_ || offset + count > cached_ + cache_.size()) {
      cache_.resize(journal_block);
      cache_.resize(file_.read(cached_ = offset, cache_));
    }
    out.assign(cache_, offset - cached_, count);
  }
  offset += count;
  return out.size() == count;
}

std::optional<Frame> Journal::read(std::uint64_t& offset) {
  flush();
  std::uint64_t at = offset;
  std::string bytes;
  if (!read_bytes(at, bytes, sizeof(FrameHead))) return std::nullopt;
  std::uint32_t sum = checksum(bytes);
  const auto head = value_from<FrameHead>(bytes);
  Frame out{head.topic, head.tag, {head.summary, {}}};
  for (std::size_t i = 0; i < pool_count; ++i) {
    if (!read_bytes(at, out.body.pools[i], head.sizes[i])) return std::nullopt;
    sum = checksum(out.body.pools[i], sum);
  }
  if (!read_bytes(at, bytes, sizeof sum) || bytes != bytes_of(sum)) return std::nullopt;
  offset = at;
  return out;
}

void Journal::cut(std::uint64_t offset) {
  buffer_.clear();
  cache_.clear();
  file_.truncate(offset);
  written_ = offset;
}

}  // namespace prescope::store
