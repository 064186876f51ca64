// Frames between two ranks, in order and without waiting. They travel as a stream of bytes in
// pieces of a few megabytes, so a frame may have any size.
#pragma once

#include <mpi.h>

#include <functional>
#include <list>
#include <map>

#include "drivers/records/frame.h"

namespace prescope {

// MPI must have started.
class Post {
 public:
  // Frames for one rank share a message until `dispatch`.
  void add(int to, const Frame& frame);
  void dispatch();
  // Calls take(from, frame) on what has come. False if nothing has.
  bool receive(const std::function<void(int, Frame)>& take);

  bool is_sending();
  // Whether messages are under way, which move only while MPI is called.
  bool is_busy() const { return !outgoing_.empty() || !incoming_.empty(); }
  // Dispatches, and waits until all has been sent.
  void flush();

 private:
  struct Piece {
    int rank = 0;
    std::string bytes;
    MPI_Request request = MPI_REQUEST_NULL;

    bool is_done();
  };
  void send(int to, std::string& bytes);

  std::map<int, std::string> drafts_;
  std::list<Piece> outgoing_, incoming_;
  std::map<int, FrameDecoder> decoders_;
};

}  // namespace prescope
