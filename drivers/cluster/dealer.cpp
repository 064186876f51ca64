#include "drivers/cluster/dealer.h"

#include <chrono>
#include <mutex>
#include <thread>

#include "drivers/cluster/message.h"
#include "solver/executor.h"

namespace prescope {
namespace {

using Hand = std::vector<Packed>;
// Hands in finished entries and gets up to `wanted` new ones. None means the end.
using Exchange = std::function<Hand(Hand finished, std::size_t wanted)>;

// A hand grows while it takes less than this, so that small entries share a message.
constexpr std::chrono::milliseconds hand_time(4);
constexpr std::size_t largest_hand = 64;

class Dealer {
 public:
  explicit Dealer(const Deal& job) : job_(&job) {}

  Hand exchange(Hand finished, std::size_t wanted) {
    const std::scoped_lock lock(mutex_);
    Hand out;
    try {
      for (Packed& entry : finished) {
        if (!error_) job_->collect(std::move(entry));
      }
      while (!error_ && !ended_ && out.size() < wanted) {
        std::optional<Packed> entry = job_->next();
        ended_ = !entry;
        if (entry) out.push_back(std::move(*entry));
      }
    } catch (...) {
      error_ = std::current_exception();
    }
    return out;
  }

  void serve(int remote_threads) {
    while (remote_threads > 0) {
      const auto [from, request] = World::receive();
      std::string_view rest = request;
      std::size_t wanted = 0;
      message::take(rest, wanted);
      std::string reply;
      message::put_entries(reply, exchange(message::take_entries(rest), wanted));
      World::send(from, reply);
      if (reply.empty()) --remote_threads;
    }
  }

  void rethrow() const {
    if (error_) std::rethrow_exception(error_);
  }

 private:
  const Deal* job_;
  std::mutex mutex_;
  bool ended_ = false;
  std::exception_ptr error_;
};

void play(const Deal& job, const Exchange& exchange) {
  std::size_t wanted = 1;
  for (Hand hand = exchange({}, wanted); !hand.empty(); hand = exchange(std::move(hand), wanted)) {
    const auto start = std::chrono::steady_clock::now();
    for (Packed& entry : hand) entry = job.work(entry);
    const bool quick = std::chrono::steady_clock::now() - start < hand_time;
    wanted = quick ? std::min(2 * wanted, largest_hand) : (wanted + 1) / 2;
  }
}

}  // namespace

void deal(const World& world, int threads, const Deal& job) {
  int remote_threads = -threads;
  for (const std::string& count : world.all_gather(std::to_string(threads))) {
    remote_threads += std::stoi(count);
  }
  if (world.is_root()) {
    Dealer dealer(job);
    std::jthread server;
    if (remote_threads > 0) server = std::jthread([&] { dealer.serve(remote_threads); });
    run_threads(threads, [&](int) { play(job, std::bind_front(&Dealer::exchange, &dealer)); });
    if (server.joinable()) server.join();
    return dealer.rethrow();
  }
  std::mutex mutex;
  run_threads(threads, [&](int) {
    play(job, [&](const Hand& finished, std::size_t wanted) {
      std::string request;
      message::put(request, wanted);
      message::put_entries(request, finished);
      const std::scoped_lock lock(mutex);
      World::send(0, request);
      return message::take_entries(World::receive().second);
    });
  });
}

}  // namespace prescope
