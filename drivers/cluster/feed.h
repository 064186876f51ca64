// The jobs of a run, read ahead by a thread of their own, so that a slow pipe holds nothing up.
// Memory is bounded by a window. Order matters only near the end, so costs are estimated once the
// last job is in the window, and the large ones then move to its front.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <thread>

#include "drivers/records/frame.h"

namespace prescope {

class Feed {
 public:
  // `next` must own what it uses: a thread that waits for input may outlive the feed.
  using Next = std::function<std::optional<Packed>()>;
  // The seconds that a job is likely to take.
  using Estimate = double (*)(const Packed&);

  // For this many workers. Without an estimate, the order stays.
  Feed(Next next, Estimate estimate, std::size_t width);
  Feed(const Feed&) = delete;
  Feed& operator=(const Feed&) = delete;
  ~Feed();

  // Those that are ready, up to `count` jobs and `large` large ones. Once the end is in sight, it
  // leaves the other ranks their share. Throws what `next` threw.
  std::vector<Frame> take(std::size_t count, std::size_t large, std::size_t ranks);
  // It will be the next to be taken.
  void put_back(Frame job);
  bool is_exhausted() const;

 private:
  struct Window;
  std::shared_ptr<Window> window_;
  std::thread reader_;
};

}  // namespace prescope
