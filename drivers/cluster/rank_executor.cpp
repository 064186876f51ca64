#include "drivers/cluster/rank_executor.h"

#include <algorithm>
#include <utility>

#include "drivers/cluster/message.h"
#include "solver/status.h"

namespace prescope {

RankExecutor::RankExecutor(const World& world, int threads) : world_(&world), local_(threads) {
  std::vector<int> left;
  for (const std::string& count : world.all_gather(std::to_string(threads))) {
    left.push_back(std::stoi(count));
  }
  while (std::ranges::max(left) > 0) {
    for (std::size_t rank = 0; rank < left.size(); ++rank) {
      if (left[rank]-- > 0) owners_.push_back(rank);
    }
  }
}

std::vector<Residues> RankExecutor::map(Split split, std::size_t count, const Unit& unit) {
  if (world_->size() == 1) return local_.map(split, count, unit);
  std::vector<std::size_t> own;
  for (std::size_t i = 0; i < count; ++i) {
    if (std::cmp_equal(owners_[i % width()], world_->rank())) own.push_back(i);
  }
  // A message starts with the reason why this rank failed, which is empty if it did not.
  std::string sent;
  try {
    message::put_array(sent, std::string());
    const auto job = [&](std::size_t i) { return unit(own[i]); };
    for (const Residues& result : local_.map(split, own.size(), job)) {
      message::put_array(sent, result);
    }
  } catch (const std::exception& error) {
    sent.clear();
    message::put_array(sent, "rank " + std::to_string(world_->rank()) + " failed: " + error.what());
  }
  const std::vector<std::string> received = world_->all_gather(std::move(sent));
  std::vector<std::string_view> rest(received.begin(), received.end());
  std::size_t working = 0;
  for (std::string_view& part : rest) {
    std::string reason;
    message::take_array(part, reason);
    if (!reason.empty()) throw Verdict(Status::failed, reason);
    if (!part.empty()) ++working;
  }
  std::size_t& most = ranks_used_.at(static_cast<std::size_t>(split));
  most = std::max(most, working);
  std::vector<Residues> out(count);
  for (std::size_t i = 0; i < count; ++i) message::take_array(rest[owners_[i % width()]], out[i]);
  return out;
}

std::size_t RankExecutor::take_ranks_used(Split split) {
  return std::exchange(ranks_used_.at(static_cast<std::size_t>(split)), 0);
}

}  // namespace prescope
