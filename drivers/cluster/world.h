// The processes of one job. Without a launcher there is one, and MPI does not start.
#pragma once

#include <string>
#include <vector>

namespace prescope {

// One thread at a time may communicate. Messages may have any length.
class World {
 public:
  World();
  World(const World&) = delete;
  World& operator=(const World&) = delete;
  ~World();

  int rank() const { return rank_; }
  int size() const { return size_; }
  bool is_root() const { return rank_ == 0; }
  // The cores that this process may use, shared out among the ranks of its node.
  int default_threads() const;

  // Every rank must make these calls, in the same order.
  void broadcast(std::string& message, int from = 0) const;
  std::vector<std::string> all_gather(std::string own) const;
  bool any(bool own) const;

  static void send(int to, const std::string& message);
  // From any rank, whose number comes back too. It sleeps rather than spins.
  static std::pair<int, std::string> receive();

  // Ends all ranks after a fault that the others cannot know of.
  void abort_if_shared(int status) const;

 private:
  bool started_ = false;
  int rank_ = 0, size_ = 1, neighbours_ = 1;
};

}  // namespace prescope
