#include "drivers/commands/spread_result.h"

#include <numeric>

#include "drivers/cluster/post.h"
#include "drivers/commands/together.h"
#include "drivers/records/shares.h"

namespace prescope {
namespace {

using store::PoolWriter;

constexpr std::uint64_t least_bytes_to_write_apart = 1 << 22;

// For each rank, the whole chunks of the pool that lie within its digits, which start at `start`.
std::vector<store::Gap> whole_chunks(const std::vector<std::uint64_t>& sizes, std::uint64_t start) {
  constexpr std::uint64_t chunk = PoolWriter::chunk_bytes;
  std::vector<store::Gap> out;
  for (const std::uint64_t size : sizes) {
    const std::uint64_t head = std::min(size, (chunk - start % chunk) % chunk);
    out.push_back({head, (size - head) / chunk});
    start += size;
  }
  return out;
}

// The shares of all ranks on rank 0, and none on the others.
std::vector<Packed> collect(const World& world, Packed own) {
  Post post;
  if (!world.is_root()) {
    post.add(0, {Topic::share, 0, std::exchange(own, {})});
    post.flush();
    return {};
  }
  std::vector<Packed> out(static_cast<std::size_t>(world.size()));
  out[0] = std::move(own);
  for (int missing = world.size() - 1; missing > 0;) {
    const bool came = post.receive([&](int from, Frame share) {
      out.at(static_cast<std::size_t>(from)) = std::move(share.body);
      --missing;
    });
    if (!came && !post.is_busy()) wait_for({}, 1e-4);
  }
  return out;
}

// The places of the gaps, one for each share, then count from the start of the entry.
Packed joined(Packed entry, std::vector<Packed> shares, std::span<store::Gap> gaps = {}) {
  std::string& digits = entry.pools[digits_pool];
  std::size_t total = digits.size();
  for (const Packed& share : shares) total += share.pools[digits_pool].size();
  digits.reserve(total);
  for (std::size_t i = 0; i < shares.size(); ++i) {
    if (!gaps.empty()) gaps[i].place += digits.size();
    append_share(entry, std::exchange(shares[i], {}));
  }
  return entry;
}

// Only the digits in chunks that two ranks have parts of pass through rank 0.
void write_apart(const World& world, Packed share, Packed rest, std::vector<store::Gap> gaps,
                 Results* results, const std::string& draft) {
  const auto own = gaps.begin() + world.rank();
  const std::string digits = std::exchange(share.pools[digits_pool], {});
  const std::string_view body =
      std::string_view(digits).substr(own->place, own->chunks * PoolWriter::chunk_bytes);
  share.pools[digits_pool] = digits.substr(0, own->place) + digits.substr(own->place + body.size());
  std::vector<Packed> edges = collect(world, std::move(share));
  std::string addresses;
  on_root(world, [&] {
    const Packed entry = joined(rest, std::move(edges), gaps);
    addresses = bytes_of_all<std::uint64_t>(results->take_last(entry, gaps, std::move(rest)));
  });
  world.broadcast(addresses);
  std::size_t before = 0;
  for (auto gap = gaps.begin(); gap != own; ++gap) before += gap->chunks;
  on_all(world, [&] {
    const auto all = values_from<std::uint64_t>(addresses);
    PoolWriter::fill(draft, body, std::span(all).subspan(before, own->chunks));
  });
}

}  // namespace

void store_spread(const World& world, TeamOutcome outcome, Results* results,
                  const std::string& draft) {
  Packed& share = outcome.share.value();
  const std::vector<std::uint64_t> sizes =
      world.all_gather(std::uint64_t{share.pools[digits_pool].size()});
  std::optional<std::uint64_t> start;
  if (results != nullptr && !draft.empty() &&
      std::reduce(sizes.begin(), sizes.end()) >= least_bytes_to_write_apart) {
    start = results->start_of_last();
    if (start) *start += outcome.rest.pools[digits_pool].size();
  }
  start = world.all_gather(start)[0];
  if (start) {
    return write_apart(world, std::move(share), std::move(outcome.rest),
                       whole_chunks(sizes, *start), results, draft);
  }
  std::vector<Packed> shares = collect(world, std::move(share));
  on_root(world, [&] {
    results->take({Topic::result, 0, joined(std::move(outcome.rest), std::move(shares))});
    results->tick();
  });
}

}  // namespace prescope
