#include "drivers/cluster/dealer.h"

#include <algorithm>
#include <numeric>

#include "drivers/cluster/endgame.h"
#include "drivers/cluster/post.h"
#include "drivers/system/signals.h"
#include "drivers/workers/crew.h"

namespace prescope {
namespace {

// MPI cannot wake a sleeping process, so ranks look for messages at these intervals, in seconds.
// They look briskly for a while after a sign that someone waits for them.
constexpr double brisk_look = 2e-4, dealer_look = 3e-3, crew_look = Worker::watch_interval;
constexpr double brisk_while = 0.01;
constexpr std::size_t full_mail = 1 << 20;
// From this many workers on, the first two leave their cores to rank 0: one to its thread that
// reads the catalog, and one to dealing and storing.
constexpr std::size_t wide_run = 64;
constexpr int kept_cores = 2;

std::size_t width_of(const Deal& job) {
  return static_cast<std::size_t>(std::reduce(job.threads.begin(), job.threads.end()));
}

Crew crew_of(const World& world, const Deal& job) {
  const auto own = job.threads.begin() + world.rank();
  const int kept =
      width_of(job) < wide_run ? 0 : kept_cores - std::reduce(job.threads.begin(), own);
  const auto workers = static_cast<std::size_t>(*own - std::clamp(kept, 0, *own));
  return {job.charter, workers, stock_horizon(job.threads.size()), job.defer_on_memory};
}

class Dealer {
 public:
  Dealer(const World& world, const Deal& job)
      : job_(&job), ranks_(world.size()), crew_(crew_of(world, job)), endgame_(width_of(job)) {}

  std::vector<Leftover> run() {
    guarded([&] {
      while (!error_ && stop_signal() == 0 && !is_over()) play_round();
    });
    halted_ = true;
    for (int rank = 1; rank < ranks_; ++rank) post_.add(rank, Frame::of(Topic::halt));
    post_.dispatch();
    crew_.disband();
    take_own_mail();
    while (farewells_ < ranks_ - 1) {
      if (!take_post()) wait_for({}, brisk_look);
    }
    post_.flush();
    guarded([&] { job_->desk->tick(); });
    if (error_) std::rethrow_exception(error_);
    return std::move(left_);
  }

 private:
  struct Demand {
    std::size_t count, large;
  };

  // The other ranks must be halted in good order whatever goes wrong here.
  template <class Action>
  void guarded(Action action) {
    try {
      action();
    } catch (const std::exception&) {
      if (!error_) error_ = std::current_exception();
    }
  }

  bool is_over() const {
    return job_->feed->is_exhausted() && (unfinished_ == 0 || endgame_.should_split(unfinished_));
  }

  void play_round() {
    crew_.wait(pause_);
    crew_.collect();
    crew_.supply();
    take_own_mail();
    const bool heard = take_post();
    meet_demands();
    post_.dispatch();
    crew_.supply();
    job_->desk->tick();
    const bool starved = !demands_.empty() && !job_->feed->is_exhausted();
    pause_ = ranks_ > 1 || starved ? dealer_look : crew_look;
    if (post_.is_busy() || hurried_.seconds() < brisk_while) pause_ = brisk_look;
    if (heard || crew_.mail_size() > 0) pause_ = 0;
  }

  void take_own_mail() {
    for (Frame& frame : crew_.take_mail()) guarded([&] { take(0, std::move(frame)); });
  }

  bool take_post() {
    return ranks_ > 1 && post_.receive([&](int from, Frame frame) {
      guarded([&] { take(from, std::move(frame)); });
    });
  }

  void take(int from, Frame frame) {
    switch (frame.topic) {
      case Topic::want:
        demands_.emplace_back(from, Demand{frame.tag, frame.position()});
        return;
      case Topic::recall:
        hurried_ = {};
        if (!halted_) send(from, job_->desk->recall(std::move(frame)));
        return;
      case Topic::returned:
        settle(frame);
        if (!halted_) return job_->feed->put_back(std::move(frame));
        left_.push_back({std::move(frame), 0});
        return;
      case Topic::deferred: {
        const double spent = settle(frame);
        left_.push_back({std::move(frame), spent});
        return;
      }
      case Topic::halt:
        return request_stop(static_cast<int>(frame.tag));
      case Topic::farewell:
        ++farewells_;
        return;
      case Topic::result:
        settle(frame);
        break;
      case Topic::pulse:
        endgame_.note(frame.position(), value_from<Pulse>(frame.second()));
        break;
      default:
        break;
    }
    if (!error_) job_->desk->take(std::move(frame));
  }

  double settle(const Frame& frame) {
    --unfinished_;
    return endgame_.forget(frame.position());
  }

  void meet_demands() {
    for (; !demands_.empty(); demands_.pop_front()) {
      const auto [rank, demand] = demands_.front();
      std::vector<Frame> jobs = job_->feed->take(demand.count, demand.large, job_->threads.size());
      if (jobs.empty()) break;
      unfinished_ += jobs.size();
      for (Frame& job : jobs) {
        if (job_->desk->offer_images(job.position(), 1)) job.tag |= recalls;
        send(rank, std::move(job));
      }
    }
  }

  void send(int to, Frame frame) {
    to == 0 ? crew_.deliver(std::move(frame)) : post_.add(to, frame);
  }

  const Deal* job_;
  int ranks_, farewells_ = 0;
  Crew crew_;
  Post post_;
  Endgame endgame_;
  std::deque<std::pair<int, Demand>> demands_;
  std::size_t unfinished_ = 0;  // of the jobs dealt
  std::vector<Leftover> left_;
  double pause_ = 0;
  Stopwatch hurried_;
  bool halted_ = false;
  std::exception_ptr error_;
};

// While rank 0 is behind, mail piles up here and then in the sockets, which stops the workers.
void follow_dealer(const World& world, const Deal& job) {
  const double horizon = stock_horizon(job.threads.size());
  Crew crew = crew_of(world, job);
  Post post;
  Stopwatch mailed, hurried;
  const auto send_mail = [&] {
    if (crew.is_hungry()) hurried = {};
    for (Frame& frame : crew.take_mail()) {
      if (frame.topic == Topic::recall) hurried = {};
      post.add(0, std::exchange(frame, {}));
    }
    mailed = {};
  };
  for (bool halted = false, signalled = false;;) {
    post.receive([&](int, Frame frame) {
      halted = halted || frame.topic == Topic::halt;
      if (!halted) crew.deliver(std::move(frame));
    });
    const bool congested = post.is_sending();
    const bool paused = congested && crew.mail_size() > 8 * full_mail;
    if (!paused) crew.collect();
    if (halted) break;
    crew.supply();
    const bool due = crew.mail_size() > (mailed.seconds() > horizon ? 0 : full_mail);
    if (!congested && (due || crew.has_urgent_mail())) send_mail();
    if (stop_signal() != 0 && !std::exchange(signalled, true)) {
      post.add(0, Frame::of(Topic::halt, static_cast<std::uint64_t>(stop_signal())));
    }
    post.dispatch();
    const bool eager = post.is_busy() || hurried.seconds() < brisk_while;
    paused ? wait_for({}, brisk_look) : crew.wait(eager ? brisk_look : crew_look);
  }
  crew.disband();
  send_mail();
  post.add(0, Frame::of(Topic::farewell));
  post.flush();
}

}  // namespace

double stock_horizon(std::size_t ranks) {
  return std::max(0.03, 5e-4 * static_cast<double>(ranks));
}

std::vector<Leftover> deal(const World& world, const Deal& job) {
  if (world.is_root()) return Dealer(world, job).run();
  follow_dealer(world, job);
  return {};
}

}  // namespace prescope
