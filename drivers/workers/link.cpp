#include "drivers/workers/link.h"

#include <algorithm>

#include "drivers/system/stopwatch.h"

namespace prescope {

Frame Role::frame() const {
  return Frame::of(Topic::role, seed, rank, std::string(bytes_of(std::array{spent, keep_after})),
                   std::string(bytes_of_all<int>(team)));
}

Link::Link(Descriptor socket, std::span<char> window)
    : channel_(std::move(socket), Channel::Mode::waiting), window_(window) {
  const Frame role = next();
  const auto [spent, keep_after] = value_from<std::array<double, 2>>(role.first());
  role_ = {role.tag, spent, keep_after, role.position(), values_from<int>(role.second())};
}

void Link::serve(Descriptor socket, std::span<char> window, const Work& work) {
  Link link(std::move(socket), window);
  for (bool dropping = false;;) {
    Frame frame = link.next();
    if (frame.topic == Topic::proceed) dropping = false;
    if (frame.topic != Topic::job || dropping) continue;
    const Stopwatch watch;
    Frame result{Topic::result, 0, work(std::move(frame), link)};
    result.tag = static_cast<std::uint64_t>(1e9 * watch.seconds());
    link.send(result);
    dropping = seconds_spent(result) >= slow_job;
  }
}

void Link::wait_for_more() {
  if (!channel_.pull()) _exit(0);
}

Frame Link::next() {
  while (channel_.inbox.empty()) wait_for_more();
  Frame out = std::move(channel_.inbox.front());
  channel_.inbox.pop_front();
  return out;
}

Frame Link::await(Topic topic) {
  for (;; wait_for_more()) {
    const auto found = std::ranges::find(channel_.inbox, topic, &Frame::topic);
    if (found == channel_.inbox.end()) continue;
    Frame out = std::move(*found);
    channel_.inbox.erase(found);
    return out;
  }
}

std::vector<std::string_view> Link::all_gather(std::size_t length) {
  send(Frame::of(Topic::gather, length));
  std::vector<std::string_view> out;
  for (const int size : values_from<int>(await(Topic::gather).first()))
    out.emplace_back(slot_of(window_, out.size(), role_.team.size()).data(), size);
  return out;
}

}  // namespace prescope
