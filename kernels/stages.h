// Where a thread's time goes, for the benchmarks.
#pragma once

#include <array>
#include <chrono>
#include <utility>

namespace prescope {

enum class Stage { other, evaluation, denominators, interpolation, lifting, confirmation };
inline constexpr std::array stage_names = {"other",         "evaluation", "denominators",
                                           "interpolation", "lifting",    "confirmation"};

// While one lives, the thread's time counts for its stage alone. Nothing is measured unless the
// thread has called `start`.
class StageTimer {
 public:
  using Seconds = std::array<double, stage_names.size()>;

  explicit StageTimer(Stage stage) : outer_(enter(stage)) {}
  StageTimer(const StageTimer&) = delete;
  StageTimer& operator=(const StageTimer&) = delete;
  ~StageTimer() { enter(outer_); }

  static void start() { account() = {true, Stage::other, Clock::now(), {}}; }
  static Seconds stop() {
    enter(Stage::other);
    return std::exchange(account(), {}).seconds;
  }

 private:
  using Clock = std::chrono::steady_clock;
  struct Account {
    bool open = false;
    Stage stage = Stage::other;
    Clock::time_point since{};
    Seconds seconds{};
  };

  static Account& account() {
    thread_local Account own;
    return own;
  }
  static Stage enter(Stage stage) {
    Account& own = account();
    if (!own.open) return stage;
    const Clock::time_point now = Clock::now();
    own.seconds[static_cast<std::size_t>(own.stage)] +=
        std::chrono::duration<double>(now - std::exchange(own.since, now)).count();
    return std::exchange(own.stage, stage);
  }

  Stage outer_;
};

}  // namespace prescope
