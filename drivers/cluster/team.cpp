#include "drivers/cluster/team.h"

#include <algorithm>

#include "drivers/system/signals.h"

namespace prescope {
namespace {

class Team {
 public:
  Team(const World& world, const Charter& charter, Frame job, Desk& desk)
      : world_(&world), charter_(&charter), job_(std::move(job)), desk_(&desk) {}

  TeamOutcome run() {
    start();
    while (take_step(next_event())) {
    }
    worker_.reset();
    if (!is_spread_) outcome_.share.reset();
    return std::move(outcome_);
  }

 private:
  // What a rank tells the others of its worker's event.
  struct Step {
    Topic topic;
    std::uint64_t tag;
  };

  void start() {
    const int sharers = charter_->role.keeps_apart ? world_->size() : 1;
    char offered = 0;
    at_desk([&] { offered = desk_->offer_images(job_.position(), sharers) ? 1 : 0; });
    job_.topic = Topic::job;
    if (std::ranges::max(world_->all_gather(offered)) != 0) job_.tag |= recalls;
    outcome_.share.reset();
    worker_.emplace(*charter_);
    worker_->channel.send(job_);
  }

  // After an error, this rank halts the others at the next step.
  template <class Action>
  void at_desk(Action action) {
    try {
      if (!outcome_.error) action();
    } catch (const std::exception&) {
      outcome_.error = std::current_exception();
    }
  }

  // A worker waits after each event that concerns all ranks, so no frame follows one.
  Frame next_event() {
    while (stop_signal() == 0 && !outcome_.error) {
      worker_->channel.push();
      pollfd events = worker_->events();
      wait_for({&events, 1}, Worker::watch_interval);
      for (Frame& frame : worker_->receive()) {
        if (frame.topic == Topic::gather || frame.topic == Topic::trade) return std::move(frame);
        if (frame.topic == Topic::result) return finish(std::move(frame));
        attend(std::move(frame));
      }
      at_desk([&] { desk_->tick(); });
      if (const std::optional<Fault> fault = worker_->fault()) {
        return Frame::of(Topic::fault, fault->cause == Fault::killed ? killed_once : JobFlag{},
                         static_cast<std::uint64_t>(fault->verdict.status), fault->verdict.what());
      }
    }
    return Frame::of(Topic::halt, static_cast<std::uint64_t>(stop_signal()));
  }

  void attend(Frame frame) {
    if (frame.topic == Topic::share) {
      outcome_.share = std::move(frame.body);
    } else if (frame.topic == Topic::recall) {
      at_desk([&] { worker_->channel.send(desk_->recall(std::move(frame))); });
    } else {
      at_desk([&] { desk_->take(std::move(frame)); });
    }
  }

  // The worker goes first, as the desk may need its memory.
  Frame finish(Frame result) {
    const auto status = static_cast<Status>(result.body.summary.status);
    spent_ = worker_->age();
    worker_.reset();
    if (outcome_.share) {
      outcome_.rest = std::move(result.body);
      return Frame::of(Topic::share);
    }
    if (world_->is_root()) deliver(std::move(result));
    // Only a lack of memory or a bug lets one rank finish while rank 0 goes on.
    return Frame::of(Topic::result, 0,
                     static_cast<std::uint64_t>(status == Status::limit ? status : Status::failed),
                     status == Status::limit ? "memory ran out on one rank; give it more" : astray);
  }

  // False once the job is over.
  bool take_step(Frame event) {
    const std::vector<Step> steps = world_->all_gather(Step{event.topic, event.tag});
    const auto first = [&](Topic topic) { return std::ranges::find(steps, topic, &Step::topic); };
    if (const auto halt = first(Topic::halt); halt != steps.end()) {
      if (halt->tag != 0) request_stop(static_cast<int>(halt->tag));
      outcome_.is_halted = true;
      return false;
    }
    if (steps[0].topic == Topic::result) return false;
    const auto culprit = std::min(first(Topic::fault), first(Topic::result));
    if (culprit != steps.end()) {
      return settle(
          broadcast_frame(*world_, std::move(event), static_cast<int>(culprit - steps.begin())));
    }
    if (std::ranges::any_of(steps, [&](const Step& step) { return step.topic != event.topic; }))
      return settle(Frame::of(Topic::fault, 0, static_cast<std::uint64_t>(Status::failed), astray));
    if (event.topic == Topic::share) {
      is_spread_ = outcome_.has_result = true;
      return false;
    }
    std::vector<int> lengths(steps.size());
    if (event.topic == Topic::gather) {
      std::ranges::transform(steps, lengths.begin(), &Step::tag);
      World::join(lengths, charter_->nursery->window());
    } else {
      lengths = World::trade(values_from<int>(event.first()), charter_->nursery->window());
    }
    worker_->channel.send(Frame::of(event.topic, 0, 0, std::string(bytes_of_all<int>(lengths))));
    return true;
  }

  // One kill from outside proves nothing, as in a crew.
  bool settle(const Frame& fault) {
    const double seconds = worker_ ? worker_->age() : spent_;
    worker_.reset();
    if ((fault.tag & ~job_.tag) != 0) {
      job_.tag |= fault.tag;
      start();
      return true;
    }
    const Verdict verdict(static_cast<Status>(fault.position()), fault.first());
    if (world_->is_root())
      deliver({Topic::result, 0, charter_->refuse(job_.body, verdict, seconds)});
    return false;
  }

  void deliver(Frame result) {
    outcome_.has_result = true;
    at_desk([&] {
      desk_->take(std::move(result));
      desk_->tick();
    });
  }

  static constexpr const char* astray = "the ranks fell out of step; please report the input";

  const World* world_;
  const Charter* charter_;
  Frame job_;
  Desk* desk_;
  std::optional<Worker> worker_;
  double spent_ = 0;  // by a worker that has finished
  bool is_spread_ = false;
  TeamOutcome outcome_;
};

}  // namespace

TeamOutcome work_as_team(const World& world, const Charter& charter, Frame job, Desk& desk) {
  return Team(world, charter, std::move(job), desk).run();
}

Frame broadcast_frame(const World& world, Frame frame, int from) {
  if (world.size() == 1) return frame;
  std::string bytes;
  if (world.rank() == from) append_frame(bytes, frame);
  world.broadcast(bytes, from);
  if (world.rank() == from) return frame;
  std::deque<Frame> frames;
  FrameDecoder().feed(bytes, frames);
  return std::move(frames.at(0));
}

}  // namespace prescope
