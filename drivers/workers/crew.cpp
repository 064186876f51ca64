#include "drivers/workers/crew.h"

#include <algorithm>
#include <cmath>

namespace prescope {
namespace {

// In seconds. While a worker has quick jobs for two naps, its results do not wake the rank.
constexpr double hand_time = 0.03, nap_time = Worker::watch_interval;
constexpr double stuck_time = 2.5 * slow_job;
constexpr double quickest_pace = 4e-5;
// A socket holds the results of a nap if they take this long each.
constexpr double quickest_napping_pace = nap_time / 160;

}  // namespace

bool Crew::Seat::is_stuck() const { return !hand.empty() && worker->age() > stuck_time; }

void Crew::deliver(Frame frame) {
  if (frame.topic == Topic::job) {
    asked_ = false;
    stock_.push_back(std::move(frame));
    return;
  }
  for (Seat& seat : seats_) {
    if (!seat.hand.empty() && seat.hand.front().position() == frame.position()) {
      seat.worker->channel.send(frame);
    }
  }
}

void Crew::collect() {
  const bool due = napped_.seconds() >= nap_time;
  if (due) napped_ = {};
  for (Seat& seat : seats_) {
    if (seat.worker && (std::exchange(seat.ready, false) || due)) attend(seat);
  }
}

void Crew::attend(Seat& seat) {
  for (Frame& frame : seat.worker->receive()) {
    const bool finished = frame.topic == Topic::result;
    const double seconds = seconds_spent(frame);
    post(std::move(frame));
    if (!finished) continue;
    seat.hand.pop_front();
    seat.pace += (std::clamp(seconds, quickest_pace, 1.0) - seat.pace) / 4;
    // A worker that does not know that it was slow goes on with the jobs that were taken back.
    if ((seat.relieved && seconds < slow_job) || seat.worker->is_bloated()) return dismiss(seat);
    if (seconds >= slow_job) {
      take_back(seat, 0);
      seat.worker->channel.send(Frame::of(Topic::proceed));
    }
    seat.relieved = false;
    seat.worker->start_job();
  }
  if (seat.hand.empty()) {
    if (seat.worker->channel.is_closed()) dismiss(seat);
  } else if (const std::optional<Fault> fault = seat.worker->fault()) {
    settle(seat, *fault);
  } else if (seat.hand.size() > 1 && seat.is_stuck()) {
    take_back(seat, 1);
    seat.relieved = true;
  }
}

// A scheduler that kills a job may reach a worker before its rank, so one kill proves nothing.
void Crew::settle(Seat& seat, const Fault& fault) {
  Frame& job = seat.hand.front();
  if (fault.cause == Fault::killed && (job.tag & killed_once) == 0) {
    job.tag |= killed_once;
    return dismiss(seat);
  }
  if (fault.cause == Fault::memory && defer_on_memory_) {
    post_as(Topic::deferred, std::move(job));
  } else {
    post({Topic::result, 0, charter_->refuse(job.body, fault.verdict, seat.worker->age())});
  }
  seat.hand.pop_front();
  dismiss(seat);
}

void Crew::take_back(Seat& seat, std::size_t kept) {
  for (; seat.hand.size() > kept; seat.hand.pop_back()) {
    stock_.push_front(std::move(seat.hand.back()));
  }
}

void Crew::dismiss(Seat& seat) {
  take_back(seat, 0);
  seat.worker.reset();
  seat.relieved = false;
}

void Crew::fill(Seat& seat, std::size_t depth) {
  if (stock_.empty() || seat.is_stuck()) return;
  while (!stock_.empty() && seat.hand.size() < depth) {
    if (!seat.hand.empty() && ((seat.hand.back().tag | stock_.front().tag) & large_job) != 0) break;
    if (!seat.worker) seat.worker.emplace(*charter_);
    if (seat.hand.empty()) seat.worker->start_job();
    seat.worker->channel.send(stock_.front());
    seat.hand.push_back(std::move(stock_.front()));
    stock_.pop_front();
  }
}

void Crew::supply() {
  for (Seat& seat : seats_) fill(seat, 1);
  // No worker takes more than its share of a stock that runs low.
  const std::size_t share = stock_.size() / std::max<std::size_t>(seats_.size(), 1) + 1;
  for (Seat& seat : seats_) {
    const auto depth = static_cast<std::size_t>(hand_time / seat.pace);
    fill(seat, std::min(depth, seat.hand.size() + share));
    if (seat.worker) seat.worker->channel.push();
  }
  balance_stock();
}

void Crew::balance_stock() {
  std::size_t wanted = 0, idle = 0;
  bool stuck = false;
  for (const Seat& seat : seats_) {
    if (seat.hand.empty()) ++idle;
    if (seat.is_stuck()) {
      stuck = true;
    } else if (seat.pace < 5 * horizon_) {
      wanted += static_cast<std::size_t>(std::ceil(horizon_ / seat.pace));
    }
  }
  if (stuck && stock_.size() > 4 * wanted) {
    for (; stock_.size() > wanted; stock_.pop_back()) {
      post_as(Topic::returned, std::move(stock_.back()));
    }
  } else if (!asked_ && 2 * stock_.size() < wanted + idle) {
    asked_ = true;
    post(Frame::of(Topic::want, wanted + idle - stock_.size(), std::max<std::size_t>(idle, 1)));
  }
}

bool Crew::Seat::is_supplied() const {
  return pace > quickest_napping_pace && pace < nap_time / 2 &&
         pace * static_cast<double>(hand.size()) > 2 * nap_time && worker->age() < nap_time &&
         !worker->channel.is_receiving() && !worker->channel.is_sending();
}

void Crew::wait(double seconds) {
  std::vector<pollfd> events;
  events.reserve(seats_.size());
  for (const Seat& seat : seats_) {
    events.push_back(seat.worker && !seat.is_supplied() ? seat.worker->events() : pollfd{-1, 0, 0});
  }
  wait_for(events, std::clamp(nap_time - napped_.seconds(), 0.0, seconds));
  for (std::size_t i = 0; i < seats_.size(); ++i) seats_[i].ready = events[i].revents != 0;
}

void Crew::disband() {
  for (Seat& seat : seats_) dismiss(seat);
  for (Frame& job : stock_) post_as(Topic::deferred, std::move(job));
  stock_.clear();
}

bool Crew::is_hungry() const {
  return std::ranges::any_of(seats_, [](const Seat& seat) { return seat.hand.empty(); });
}

void Crew::post(Frame frame) {
  urgent_ = urgent_ || (frame.topic != Topic::result && frame.topic != Topic::image);
  mail_size_ += frame.size();
  mail_.push_back(std::move(frame));
}

void Crew::post_as(Topic topic, Frame job) {
  job.topic = topic;
  post(std::move(job));
}

std::deque<Frame> Crew::take_mail() {
  urgent_ = false;
  mail_size_ = 0;
  return std::exchange(mail_, {});
}

}  // namespace prescope
