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

  Frame frame() const;
};

class Link {
 public:
  using Work = std::function<Packed(Frame job, Link& link)>;
  // Does jobs until the process is killed.
  static void serve(Descriptor socket, std::span<const char> window, const Work& work);

  const Role& role() const { return role_; }
  void send(const Frame& frame) { channel_.send(frame); }
  // The next frame on this topic. Others stay where they are.
  Frame await(Topic topic);
  // The shares of all the team, in its order. They last until the next call, and each may have
  // `largest_share` bytes.
  std::vector<std::string_view> all_gather(std::string share);
  std::size_t largest_share() const { return window_.size() / role_.team.size(); }

 private:
  Link(Descriptor socket, std::span<const char> window);
  Frame next();
  void wait_for_more();

  Channel channel_;
  std::span<const char> window_;
  Role role_;
};

}  // namespace prescope
