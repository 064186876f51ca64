// The workers of one rank while jobs are dealt out: one process for each thread, each with a hand
// of jobs. Hands and the stock behind them are measured in time, so quick jobs share the cost of a
// message and no job waits long behind a slow one.
#pragma once

#include "drivers/workers/worker.h"

namespace prescope {

// No method but `wait` blocks.
class Crew {
 public:
  // The stock lasts `horizon` seconds. With `defer_on_memory`, a job that passes the memory limit
  // is deferred and not refused.
  Crew(const Charter& charter, std::size_t workers, double horizon, bool defer_on_memory)
      : charter_(&charter), seats_(workers), horizon_(horizon), defer_on_memory_(defer_on_memory) {}

  // A job or an image from the dealer.
  void deliver(Frame frame);
  // Collects from the workers that are ready, and every few milliseconds from all. It enforces the
  // limits.
  void collect();
  // Fills the hands, and asks for more jobs or returns some.
  void supply();
  // Sleeps until a worker needs attention, but no longer than this.
  void wait(double seconds);
  // Ends the workers and defers every job that is not finished.
  void disband();

  // Frames for the dealer.
  std::deque<Frame> take_mail();
  std::size_t mail_size() const { return mail_size_; }
  bool has_urgent_mail() const { return urgent_ || (!mail_.empty() && is_hungry()); }
  // Whether a worker has nothing to do.
  bool is_hungry() const;

 private:
  struct Seat {
    std::optional<Worker> worker;
    std::deque<Frame> hand;  // the first is under way
    double pace = 1;         // a running mean of the seconds for a job
    bool relieved = false;   // the jobs behind the first have been taken back
    bool ready = false;      // the last wait has shown that its socket is

    bool is_stuck() const;
    bool is_supplied() const;
  };

  void attend(Seat& seat);
  void settle(Seat& seat, const Fault& fault);
  void take_back(Seat& seat, std::size_t kept);
  void dismiss(Seat& seat);
  void fill(Seat& seat, std::size_t depth);
  void balance_stock();
  void post(Frame frame);
  void post_as(Topic topic, Frame job);

  const Charter* charter_;
  std::vector<Seat> seats_;
  double horizon_;
  bool defer_on_memory_;
  std::deque<Frame> stock_, mail_;
  Stopwatch napped_;
  std::size_t mail_size_ = 0;
  bool asked_ = false, urgent_ = false;
};

}  // namespace prescope
