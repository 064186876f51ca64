// Frames over a socket, between a rank and one of its workers.
#pragma once

#include "drivers/records/frame.h"
#include "drivers/system/file.h"

namespace prescope {

// A worker waits for its rank, but a rank never waits for a worker.
class Channel {
 public:
  enum class Mode { waiting, eager };
  Channel(Descriptor socket, Mode mode);

  // In the eager mode, the frame only joins those that `push` sends.
  void send(const Frame& frame);
  void push();
  // Adds frames to the inbox. False if no byte came.
  bool pull();

  int descriptor() const { return socket_.get(); }
  // Whether `pull` has met the end of the stream.
  bool is_closed() const { return closed_; }
  bool is_sending() const { return !outbox_.empty(); }
  bool is_receiving() const { return decoder_.is_midway(); }

  std::deque<Frame> inbox;

 private:
  std::size_t transmit(std::string_view bytes) const;

  Descriptor socket_;
  int flags_;
  bool closed_ = false;
  std::string outbox_;
  std::size_t sent_ = 0;  // of the outbox
  FrameDecoder decoder_;
};

}  // namespace prescope
