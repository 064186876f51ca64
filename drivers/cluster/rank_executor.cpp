#include "drivers/cluster/rank_executor.h"

#include <algorithm>

#include "kernels/tape.h"
#include "solver/status.h"

namespace prescope {
namespace {

// A share starts with one of these. Slices follow the first two, and a message the others.
enum class Sequel : std::uint64_t { none, more, bad_luck, no_memory, verdict, error };

// The next `count` words of the result of a unit follow.
struct Slice {
  std::uint64_t unit, size, count;
};

// The share that tells the other ranks of the exception at hand.
std::string failure_share(std::size_t room) {
  const auto share = [&](Sequel sequel, const std::string& message) {
    return std::string(bytes_of(sequel)) + message.substr(0, room - sizeof sequel);
  };
  try {
    throw;
  } catch (const Unlucky& error) {
    return share(Sequel::bad_luck, error.what());
  } catch (const std::bad_alloc&) {
    return share(Sequel::no_memory, {});
  } catch (const Verdict& verdict) {
    return share(Sequel::verdict, std::string(bytes_of(verdict.status)) + verdict.what());
  } catch (const std::exception& error) {
    return share(Sequel::error, error.what());
  }
}

void throw_if_failed(std::string_view share) {
  const auto sequel = value_from<Sequel>(share);
  share.remove_prefix(sizeof sequel);
  if (sequel == Sequel::bad_luck) throw Unlucky(std::string(share));
  if (sequel == Sequel::no_memory) throw std::bad_alloc();
  if (sequel == Sequel::error) throw std::runtime_error(std::string(share));
  if (sequel == Sequel::verdict) {
    throw Verdict(value_from<Status>(share), std::string(share.substr(sizeof(Status))));
  }
}

// Shares are whole words, so they lie aligned in the window.
void add_slices(std::string_view slices, std::vector<Residues>& results) {
  while (!slices.empty()) {
    const auto slice = value_from<Slice>(slices);
    const auto* words = reinterpret_cast<const Residue*>(slices.data() + sizeof slice);
    Residues& result = results.at(slice.unit);
    result.reserve(slice.size);
    result.insert(result.end(), words, words + slice.count);
    slices.remove_prefix(sizeof slice + slice.count * sizeof(Residue));
  }
}

}  // namespace

// The ranks take turns, so that a call with few units still reaches many of them.
RankExecutor::RankExecutor(Link& link) : link_(&link), local_(link.role().team[link.role().rank]) {
  const std::vector<int>& team = link.role().team;
  for (int thread = 0, most = std::ranges::max(team); thread < most; ++thread) {
    for (std::size_t rank = 0; rank < team.size(); ++rank) {
      if (thread < team[rank]) owners_.push_back(rank);
    }
  }
}

std::vector<Residues> RankExecutor::map(Split split, std::size_t count, const Unit& unit) {
  const Role& role = link_->role();
  if (role.team.size() == 1 || count == 1) return local_.map(split, count, unit);
  ranks_used_[split] = std::max(ranks_used_[split], std::min(count, role.team.size()));
  std::vector<std::size_t> own;
  for (std::size_t i = 0; i < count; ++i) {
    if (owners_[thread_of_unit(i, width())] == role.rank) own.push_back(i);
  }
  std::vector<Residues> out(count);
  std::string failure;
  try {
    std::vector<Residues> done =
        local_.map(split, own.size(), [&](std::size_t i) { return unit(own[i]); });
    for (std::size_t i = 0; i < own.size(); ++i) out[own[i]] = std::move(done[i]);
  } catch (const std::exception&) {
    failure = failure_share(link_->slot().size());
  }
  exchange(out, own, failure);
  return out;
}

// In rounds that fit the window, so that no rank holds a second copy of the results.
void RankExecutor::exchange(std::vector<Residues>& results, std::span<const std::size_t> own,
                            const std::string& failure) {
  const std::span<char> slot = link_->slot();
  const auto put = [&](std::size_t at, std::string_view bytes) {
    return at + bytes.copy(slot.data() + at, bytes.size());
  };
  std::size_t sent = 0;  // words of the first of `own`
  for (bool more = true; more;) {
    std::size_t end = sizeof(Sequel);
    while (!own.empty() && end + sizeof(Slice) + sizeof(Residue) <= slot.size()) {
      const std::span<const Residue> result = results[own[0]];
      const std::size_t room = slot.size() - end - sizeof(Slice);
      const Slice slice{own[0], result.size(),
                        std::min(result.size() - sent, room / sizeof(Residue))};
      end = put(put(end, bytes_of(slice)), bytes_of_all(result.subspan(sent, slice.count)));
      sent += slice.count;
      if (sent < result.size()) break;
      own = own.subspan(1);
      sent = 0;
    }
    put(0, bytes_of(own.empty() ? Sequel::none : Sequel::more));
    if (!failure.empty()) end = put(0, failure);
    const std::vector<std::string_view> shares = link_->all_gather(end);
    std::ranges::for_each(shares, throw_if_failed);
    more = false;
    for (std::size_t rank = 0; rank < shares.size(); ++rank) {
      more = more || value_from<Sequel>(shares[rank]) == Sequel::more;
      if (rank != link_->role().rank) add_slices(shares[rank].substr(sizeof(Sequel)), results);
    }
  }
}

}  // namespace prescope
