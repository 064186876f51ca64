// Makes worker processes. Neither MPI nor OpenMP survives a fork, so workers are forked from a
// small process that was itself forked before either started. All die with their parents.
#pragma once

#include <functional>
#include <memory>

#include "drivers/system/file.h"

namespace prescope {

class Nursery {
 public:
  // What a worker does, given its socket and the window.
  using Life = std::function<void(Descriptor, std::span<char>)>;
  static constexpr std::size_t window_size = 1 << 23;

  // The process must have one thread. If it will stay so and never start MPI, it may fork its
  // workers `directly`, which saves a millisecond or two.
  Nursery(Life life, bool directly);
  Nursery(const Nursery&) = delete;
  Nursery& operator=(const Nursery&) = delete;
  ~Nursery();

  // A new worker, and the other end of its socket.
  std::pair<pid_t, Descriptor> spawn() const;
  // Kills a worker unless it has ended, and gives its status as waitpid(2) does. Until then no
  // other process can get its number.
  int reap(pid_t worker) const noexcept;
  // Memory that this process shares with all its workers.
  std::span<char> window() const { return {window_.get(), window_size}; }

 private:
  struct Unmap {
    void operator()(char* memory) const;
  };

  Life life_;
  std::unique_ptr<char, Unmap> window_;
  Descriptor socket_;
  pid_t process_ = 0;  // or 0 if workers are forked directly
};

}  // namespace prescope
