#include "drivers/workers/link.h"

#include <algorithm>

#include "drivers/system/stopwatch.h"

namespace prescope {
namespace {

struct PlainRole {
  double spent, keep_after;
  std::uint64_t keeps_apart;
};

}  // namespace

Frame Role::frame() const {
  const PlainRole plain{spent, keep_after, keeps_apart ? 1U : 0U};
  return Frame::of(Topic::role, seed, rank, std::string(bytes_of(plain)),
                   std::string(bytes_of_all<int>(team)));
}

Link::Link(Descriptor socket, std::span<char> window)
    : channel_(std::move(socket), Channel::Mode::waiting), window_(window) {
  const Frame role = next();
  const auto [spent, keep_after, apart] = value_from<PlainRole>(role.first());
  role_ = {role.tag,  spent, keep_after, role.position(), values_from<int>(role.second()),
           apart != 0};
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

std::vector<std::string_view> Link::arrivals(Topic topic, std::span<char> slots) {
  std::vector<std::string_view> out;
  for (const int size : values_from<int>(await(topic).first()))
    out.emplace_back(slot_of(slots, out.size(), role_.team.size()).data(), size);
  return out;
}

std::vector<std::string_view> Link::all_gather(std::size_t length) {
  send(Frame::of(Topic::gather, length));
  return arrivals(Topic::gather, window_);
}

std::vector<std::string_view> Link::trade(std::span<const int> lengths) {
  send(Frame::of(Topic::trade, 0, 0, std::string(bytes_of_all(lengths))));
  return arrivals(Topic::trade, incoming_half(window_));
}

}  // namespace prescope
