// Brings files to the disk every few seconds, in a thread of its own.
#pragma once

#include <functional>
#include <future>

#include "drivers/system/stopwatch.h"

namespace prescope::store {

class Syncer {
 public:
  explicit Syncer(std::function<void()> sync) : sync_(std::move(sync)) {}

  // Starts it if it is due. Throws what it threw the last time.
  void tick() {
    constexpr double interval = 5;
    if (started_.seconds() < interval) return;
    if (running_.valid()) {
      if (running_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return;
      running_.get();
    }
    started_ = {};
    running_ = std::async(std::launch::async, sync_);
  }
  void wait() const {
    if (running_.valid()) running_.wait();
  }

 private:
  std::function<void()> sync_;
  Stopwatch started_;
  std::future<void> running_;
};

}  // namespace prescope::store
