// The inside of a worker: it takes jobs from its rank, and sends each result at once, so that the
// rank knows which job is to blame if the worker dies.
#pragma once

#include <functional>
#include <limits>

#include "drivers/workers/channel.h"

namespace prescope {

// After a job this slow, in seconds, a worker drops the jobs that wait behind it. Its rank may have
// given them to others by then.
inline constexpr double slow_job = 0.02;
inline double seconds_spent(const Frame& result) { return 1e-9 * static_cast<double>(result.tag); }

// What a worker needs to know that was not known when the nursery was forked.
struct Role {
  std::uint64_t seed = 0;
  double spent = 0;                                             // on its job by earlier workers
  double keep_after = std::numeric_limits<double>::infinity();  // the age from which to keep images
  std::size_t rank = 0;                                         // its place in the team
  std::vector<int> team{1};  // the threads of each of the workers that share its jobs
  bool keeps_apart = true;   // whether every rank can keep images, and not only the first

  Frame frame() const;
};

// The window has a slot of whole words for each rank.
inline std::span<char> slot_of(std::span<char> window, std::size_t rank, std::size_t ranks) {
  const std::size_t size = window.size() / ranks / sizeof(std::uint64_t) * sizeof(std::uint64_t);
  return window.subspan(rank * size, size);
}

// A trade has the slots for what leaves in one half of it, and those for what comes in the other.
inline std::span<char> outgoing_half(std::span<char> window) {
  return window.first(window.size() / 2);
}
inline std::span<char> incoming_half(std::span<char> window) {
  return window.last(window.size() / 2);
}

class Link {
 public:
  using Work = std::function<Packed(Frame job, Link& link)>;
  // Does jobs until the process is killed.
  static void serve(Descriptor socket, std::span<char> window, const Work& work);

  const Role& role() const { return role_; }
  void send(const Frame& frame) { channel_.send(frame); }
  // The next frame on this topic. Others stay where they are.
  Frame await(Topic topic);
  // Where this worker writes its share of an exchange.
  std::span<char> slot() const { return slot_of(window_, role_.rank, role_.team.size()); }
  // The shares of all the team, in its order, given the length of this one. They last until the
  // next call.
  std::vector<std::string_view> all_gather(std::size_t length);
  // Likewise, for an exchange in which each worker has another parcel for each.
  std::span<char> slot_for(std::size_t rank) const {
    return slot_of(outgoing_half(window_), rank, role_.team.size());
  }
  std::vector<std::string_view> trade(std::span<const int> lengths);

 private:
  Link(Descriptor socket, std::span<char> window);
  Frame next();
  void wait_for_more();
  std::vector<std::string_view> arrivals(Topic topic, std::span<char> slots);

  Channel channel_;
  std::span<char> window_;
  Role role_;
};

}  // namespace prescope
