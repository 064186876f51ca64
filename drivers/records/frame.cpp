#include "drivers/records/frame.h"

#include <utility>

namespace prescope {
namespace {

// Moves bytes into `part` until it has this size. False if they run out first.
bool fill_from(std::string_view& bytes, std::string& part, std::size_t size) {
  const std::string_view taken = bytes.substr(0, size - part.size());
  part.reserve(size);
  part += taken;
  bytes.remove_prefix(taken.size());
  return part.size() == size;
}

}  // namespace

std::size_t Frame::size() const {
  std::size_t out = sizeof(FrameHead);
  for (const std::string& pool : body.pools) out += pool.size();
  return out;
}

void append_frame(std::string& bytes, const Frame& frame) {
  encode(frame, [&](std::string_view piece) { bytes += piece; });
}

void FrameDecoder::feed(std::string_view bytes, std::deque<Frame>& out) {
  while (fill_from(bytes, head_, sizeof(FrameHead))) {
    const auto head = value_from<FrameHead>(head_);
    for (std::size_t i = 0; i < pool_count; ++i) {
      if (!fill_from(bytes, body_.pools[i], head.sizes[i])) return;
    }
    body_.summary = head.summary;
    out.push_back({head.topic, head.tag, std::exchange(body_, {})});
    head_.clear();
  }
}

}  // namespace prescope
