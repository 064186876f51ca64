// Splits the units of one instance over the threads of all ranks.
#pragma once

#include <array>

#include "drivers/cluster/world.h"
#include "solver/executor.h"

namespace prescope {

// All ranks make one together, and then make the same calls.
class RankExecutor : public Executor {
 public:
  RankExecutor(const World& world, int threads);

  std::size_t width() const override { return owners_.size(); }
  int local_threads() const override { return local_.local_threads(); }
  std::vector<Residues> map(Split split, std::size_t count, const Unit& unit) override;

  // The most ranks that have shared one call of this kind since the last time of asking.
  std::size_t take_ranks_used(Split split);

 private:
  const World* world_;
  ThreadExecutor local_;
  std::vector<std::size_t> owners_;  // unit i runs on rank owners_[i % width]
  std::array<std::size_t, 3> ranks_used_{};
};

}  // namespace prescope
