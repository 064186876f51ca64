// The one kind of message: between a rank and its workers, between ranks, and in a checkpoint.
#pragma once

#include <deque>

#include "drivers/records/bytes.h"
#include "drivers/records/packed.h"

namespace prescope {

// Checkpoints hold the first three, so their numbers must stay.
enum class Topic : std::uint64_t {
  header,    // the provenance; the tag is the version of the checkpoint
  result,    // a finished entry; the tag is the nanoseconds that its worker spent
  image,     // an ImageLabel and its values
  recall,    // asks for the image with an ImageLabel's key and index
  job,       // an entry to do; the tag holds its JobFlags
  returned,  // a job that another rank should do
  deferred,  // a job that all ranks should do together
  want,      // the tag says how many jobs a rank asks for, and the position how many large ones
  pulse,     // a line of progress, and a Pulse
  notice,    // a line for standard error
  role,      // the first frame that a worker gets
  proceed,   // lets a worker take jobs again after a slow one
  gather,    // the tag is the length of a share in the window; the reply has all lengths
  trade,     // the lengths of the parcels in the window; the reply has those of the ones that came
  share,     // a worker's share of a spread result, ahead of that result
  fault,     // a message, with its status as the position; the tag is a JobFlag to try again with
  halt,      // the tag is the signal, if one is the cause
  farewell,  // the last frame of a rank
};

enum JobFlag : std::uint64_t {
  large_job = 1,   // likely to be slow, so no other should wait behind it
  recalls = 2,     // images of it are kept
  killed_once = 4  // a worker has been killed from outside while it did this job
};

struct Frame {
  Topic topic = Topic::halt;
  std::uint64_t tag = 0;
  Packed body;

  // With up to two strings.
  static Frame of(Topic topic, std::uint64_t tag = 0, std::uint64_t position = 0,
                  std::string first = {}, std::string second = {}) {
    return {topic, tag, {{.position = position}, {std::move(first), std::move(second)}}};
  }
  std::uint64_t position() const { return body.summary.position; }
  const std::string& first() const { return body.pools[0]; }
  const std::string& second() const { return body.pools[1]; }
  // In bytes, with its head.
  std::size_t size() const;
};

struct ImageLabel {
  std::uint64_t key = 0, index = 0;
  std::uint64_t prime = 0;  // 0 in the reply to a recall of an image that is not there
};

// How far a long entry has come, in seconds.
struct Pulse {
  double age = 0;
  double divisible = 0;  // spent in units that ranks could have shared
  double kept = 0;       // the part of that whose images are kept
  double lifted = 0;     // as in Progress
};

// In bytes, a frame is its head and then its pools.
struct FrameHead {
  Topic topic = Topic::halt;
  std::uint64_t tag = 0;
  Summary summary;
  std::array<std::uint64_t, pool_count> sizes{};
};

// Calls take(std::string_view) on the pieces of the frame, which it does not copy.
template <class Take>
void encode(const Frame& frame, Take take) {
  FrameHead head{frame.topic, frame.tag, frame.body.summary, {}};
  for (std::size_t i = 0; i < pool_count; ++i) head.sizes[i] = frame.body.pools[i].size();
  take(bytes_of(head));
  for (const std::string& pool : frame.body.pools) take(std::string_view(pool));
}

void append_frame(std::string& bytes, const Frame& frame);

// Turns a stream of bytes, cut anywhere, into frames.
class FrameDecoder {
 public:
  void feed(std::string_view bytes, std::deque<Frame>& out);
  bool is_midway() const { return !head_.empty(); }

 private:
  std::string head_;
  Packed body_;
};

}  // namespace prescope
