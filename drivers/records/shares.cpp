#include "drivers/records/shares.h"

#include "drivers/records/bytes.h"

namespace prescope {

Packed take_share(Record& record) {
  if (record.lists.empty() || record.lists.rbegin()->first != "telescoper")
    throw std::logic_error("a spread list must be the last of its entry");
  auto& [name, terms] = *record.lists.rbegin();
  Record share;
  share.lists[name].assign(terms.size(), Polynomial(terms.at(0).variables()));
  share.lists[name].swap(terms);
  return pack(share);
}

void append_share(Packed& entry, const Packed& share) {
  auto lengths = values_from<std::uint32_t>(entry.pools[lengths_pool]);
  const auto more = values_from<std::uint32_t>(share.pools[lengths_pool]);
  for (std::size_t i = 0; i < more.size(); ++i)
    lengths.at(lengths.size() - more.size() + i) += more[i];
  entry.pools[lengths_pool] = bytes_of_all<std::uint32_t>(lengths);
  for (const Pool pool : {exponents_pool, sizes_pool, digits_pool})
    entry.pools[pool] += share.pools[pool];
}

}  // namespace prescope
