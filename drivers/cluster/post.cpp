#include "drivers/cluster/post.h"

#include <thread>
#include <utility>

namespace prescope {
namespace {

constexpr std::size_t longest_piece = 1 << 21, most_incoming = 32;
constexpr int post_tag = 0;

}  // namespace

bool Post::Piece::is_done() {
  int done = 0;
  MPI_Test(&request, &done, MPI_STATUS_IGNORE);
  return done != 0;
}

void Post::send(int to, std::string& bytes) {
  Piece& piece = outgoing_.emplace_back(Piece{to, std::exchange(bytes, {})});
  MPI_Isend(piece.bytes.data(), static_cast<int>(piece.bytes.size()), MPI_BYTE, to, post_tag,
            MPI_COMM_WORLD, &piece.request);
}

void Post::add(int to, const Frame& frame) {
  std::string& draft = drafts_[to];
  encode(frame, [&](std::string_view bytes) {
    while (draft.size() + bytes.size() > longest_piece) {
      const std::size_t room = longest_piece - draft.size();
      draft += bytes.substr(0, room);
      bytes.remove_prefix(room);
      send(to, draft);
    }
    draft += bytes;
  });
}

void Post::dispatch() {
  for (auto& [to, draft] : drafts_) send(to, draft);
  drafts_.clear();
  is_sending();
}

bool Post::is_sending() {
  outgoing_.remove_if([](Piece& piece) { return piece.is_done(); });
  return !outgoing_.empty();
}

void Post::flush() {
  dispatch();
  while (is_sending()) std::this_thread::sleep_for(std::chrono::microseconds(100));
}

// A probe that finds nothing may have let a message in, so it takes two to be sure.
bool Post::receive(const std::function<void(int, Frame)>& take) {
  for (int misses = 0; misses < 2 && incoming_.size() < most_incoming;) {
    int found = 0, length = 0;
    MPI_Message message = MPI_MESSAGE_NULL;
    MPI_Status status;
    MPI_Improbe(MPI_ANY_SOURCE, post_tag, MPI_COMM_WORLD, &found, &message, &status);
    if (found == 0) {
      ++misses;
      continue;
    }
    MPI_Get_count(&status, MPI_BYTE, &length);
    Piece& piece = incoming_.emplace_back(
        Piece{status.MPI_SOURCE, std::string(static_cast<std::size_t>(length), '\0')});
    MPI_Imrecv(piece.bytes.data(), length, MPI_BYTE, &message, &piece.request);
  }
  bool came = false;
  for (; !incoming_.empty() && incoming_.front().is_done(); incoming_.pop_front()) {
    const Piece& piece = incoming_.front();
    std::deque<Frame> frames;
    decoders_[piece.rank].feed(piece.bytes, frames);
    for (Frame& frame : frames) take(piece.rank, std::move(frame));
    came = true;
  }
  return came;
}

}  // namespace prescope
