#include "drivers/cluster/feed.h"

#include <algorithm>
#include <condition_variable>
#include <map>
#include <mutex>

#include "drivers/system/stopwatch.h"

namespace prescope {
namespace {

constexpr std::size_t jobs_a_worker = 2048, most_jobs = 32768, most_job_bytes = 16 << 20;
constexpr double large_seconds = 0.02;
// The first jobs wait this long for the order of a short catalog.
constexpr double longest_hold = 0.1;

}  // namespace

struct Feed::Window {
  std::mutex mutex;
  std::condition_variable changed;
  std::deque<Frame> jobs;
  std::size_t capacity = 0, bytes = 0;
  bool held = false, ended = false, closed = false, finished = false;
  std::exception_ptr error;
  Stopwatch watch;

  bool is_past(std::size_t quarters) const {
    return 4 * jobs.size() >= quarters * capacity || 4 * bytes >= quarters * most_job_bytes;
  }

  void fill(const Next& next) {
    while (std::optional<Packed> job = next()) {
      std::unique_lock lock(mutex);
      bytes += jobs.emplace_back(Frame{Topic::job, 0, std::move(*job)}).size();
      if (is_past(4)) {
        held = false;
        changed.wait(lock, [&] { return closed || !is_past(3); });
      }
      if (closed) return;
    }
  }

  void promote_large(Estimate estimate) {
    std::unique_lock lock(mutex);
    ended = true;
    if (estimate == nullptr || closed) return;
    const std::deque<Frame> last = jobs;
    lock.unlock();
    std::map<std::uint64_t, double> large;
    for (const Frame& job : last) {
      const double seconds = estimate(job.body);
      if (seconds >= large_seconds) large.emplace(job.position(), seconds);
    }
    lock.lock();
    for (Frame& job : jobs) job.tag |= large.contains(job.position()) ? large_job : JobFlag{};
    const auto small = std::stable_partition(
        jobs.begin(), jobs.end(), [&](const Frame& job) { return large.contains(job.position()); });
    std::ranges::stable_sort(jobs.begin(), small, std::greater(),
                             [&](const Frame& job) { return large.at(job.position()); });
  }

  void read(const Next& next, Estimate estimate) {
    std::exception_ptr thrown;
    try {
      fill(next);
      promote_large(estimate);
    } catch (...) {
      thrown = std::current_exception();
    }
    const std::scoped_lock lock(mutex);
    error = thrown;
    held = false;
    finished = true;
    changed.notify_all();
  }
};

Feed::Feed(Next next, Estimate estimate, std::size_t width) : window_(std::make_shared<Window>()) {
  if (width == 1) estimate = nullptr;
  window_->capacity = std::min(jobs_a_worker * width, most_jobs);
  window_->held = estimate != nullptr;
  reader_ = std::thread(
      [window = window_, next = std::move(next), estimate] { window->read(next, estimate); });
}

Feed::~Feed() {
  std::unique_lock lock(window_->mutex);
  window_->closed = true;
  window_->changed.notify_all();
  const bool finished = window_->changed.wait_for(lock, std::chrono::milliseconds(500),
                                                  [&] { return window_->finished; });
  lock.unlock();
  finished ? reader_.join() : reader_.detach();
}

std::vector<Frame> Feed::take(std::size_t count, std::size_t large, std::size_t ranks) {
  Window& window = *window_;
  const std::scoped_lock lock(window.mutex);
  std::vector<Frame> out;
  if (window.error && window.jobs.empty()) std::rethrow_exception(window.error);
  if (window.held && window.watch.seconds() < longest_hold) return out;
  if (window.ended) count = std::min(count, std::max(large, window.jobs.size() / ranks));
  for (; !window.jobs.empty() && out.size() < count && large > 0; window.jobs.pop_front()) {
    const Frame& job = out.emplace_back(std::move(window.jobs.front()));
    window.bytes -= job.size();
    if ((job.tag & large_job) != 0) --large;
  }
  if (!window.is_past(3)) window.changed.notify_all();
  return out;
}

void Feed::put_back(Frame job) {
  const std::scoped_lock lock(window_->mutex);
  job.topic = Topic::job;
  window_->bytes += window_->jobs.emplace_front(std::move(job)).size();
}

bool Feed::is_exhausted() const {
  const std::scoped_lock lock(window_->mutex);
  return window_->ended && !window_->error && window_->jobs.empty();
}

}  // namespace prescope
