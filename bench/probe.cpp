// Measures what bench/scale.py needs, in processor time, and prints it as JSON.
//   prescope_probe instance TERM WIDTH
//   prescope_probe catalog CATALOG RESULTS.h5 SCRATCH.h5
#include <ctime>
#include <iostream>

#include "drivers/cluster/dealer.h"
#include "drivers/cluster/rank_executor.h"
#include "drivers/commands/results.h"
#include "drivers/store/reader.h"
#include "drivers/tasks/task.h"

namespace prescope {
namespace {

template <class Action>
double processor_seconds(Action action) {
  const auto now = [] {
    timespec time{};
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
  };
  const double start = now();
  action();
  return now() - start;
}

// Claims to be this many ranks of one thread, and runs their units one after another.
class Rehearsal : public Executor {
 public:
  explicit Rehearsal(std::size_t width) : width_(width) {}

  std::size_t width() const override { return width_; }
  int local_threads() const override { return 1; }
  void keep(const Image& image) override { kept_bytes += image.values.size() * sizeof(Residue); }

  std::vector<Residues> map(Split /*split*/, std::size_t count, const Unit& unit) override {
    std::vector<Residues> out(count);
    std::vector<double> seconds(std::min(width_, count));
    std::vector<std::size_t> bytes(seconds.size());
    for (std::size_t i = 0; i < count; ++i) {
      const std::size_t rank = thread_of_unit(i, width_);
      seconds[rank] += processor_seconds([&] { out[i] = unit(i); });
      bytes[rank] += out[i].size() * sizeof(Residue);
    }
    bookkeeping += processor_seconds([&] {
      if (count > 0) calls.push_back({{"seconds", seconds}, {"bytes", bytes}});
    });
    return out;
  }

  Json calls = Json::array();  // each with the time and the results of each rank that had work
  std::size_t kept_bytes = 0;
  double bookkeeping = 0;  // the seconds that went into `calls`

 private:
  std::size_t width_;
};

Json probe_instance(const std::string& term, std::size_t width) {
  Record entry{0, {{"id", "probe"}, {"input", term}}, {}};
  Rehearsal executor(width);
  Context context(1, executor);
  Frame result;
  const double seconds = processor_seconds([&] {
    answer(entry, "", {}, context);
    result.body = pack(entry);
  });
  if (entry.fields.contains("message")) throw UsageError(entry.text("message"));
  return {{"seconds", seconds - executor.bookkeeping},
          {"calls", executor.calls},
          {"kept_bytes", executor.kept_bytes},
          {"result_bytes", result.size()},
          {"window_bytes", Nursery::window_size}};
}

// Does rank 0's part of the batch that made the results, with nothing to wait for.
Json probe_catalog(const Settings& settings, const std::string& results) {
  constexpr std::size_t entries_a_message = 16;
  std::string jobs;
  Backlog backlog(settings);
  const double reading = processor_seconds([&] {
    while (auto job = backlog.next()) append_frame(jobs, {Topic::job, 0, std::move(*job)});
  });
  std::deque<Frame> frames;
  FrameDecoder().feed(jobs, frames);
  store::Reader reader(results);
  std::vector<double> seconds, estimates;
  std::vector<std::string> messages((frames.size() - 1) / entries_a_message + 1);
  for (Frame& frame : frames) {
    estimates.push_back(estimate_job(frame.body));
    frame = {Topic::result, 0, reader.entry(frame.position())};
    seconds.push_back(frame.body.summary.seconds);
    append_frame(messages[frame.position() / entries_a_message], frame);
  }

  double checkpoint = 0;
  {
    store::Checkpoint alone(settings.output);
    alone.begin("{}", false);
    checkpoint = processor_seconds([&] {
      for (const Frame& frame : frames) {
        alone.add(frame);
        if (frame.position() % entries_a_message == 0) alone.flush();
      }
      alone.secure();
      alone.clear();
    });
  }
  Results desk(settings, true, {1});
  std::size_t bytes = jobs.size();
  const double storing = processor_seconds([&] {
    for (const std::string& message : messages) {
      std::deque<Frame> arrived;
      FrameDecoder().feed(message, arrived);
      for (Frame& frame : arrived) desk.take(std::move(frame));
      desk.tick();
      bytes += message.size();
    }
    desk.finish(false);
  });
  Json horizons;
  for (std::size_t ranks = 1; ranks <= 4096; ranks *= 2) {
    horizons[std::to_string(ranks)] = stock_horizon(ranks);
  }
  return {{"seconds", seconds},  {"estimates", estimates},   {"reading", reading},
          {"storing", storing},  {"checkpoint", checkpoint}, {"bytes", bytes},
          {"horizons", horizons}};
}

Json probe(const std::vector<std::string>& arguments) {
  if (arguments.size() == 3 && arguments[0] == "instance") {
    return probe_instance(arguments[1], std::stoul(arguments[2]));
  }
  if (arguments.size() != 4 || arguments[0] != "catalog") throw UsageError("use bench/scale.py");
  Settings settings;
  settings.subject = arguments[1];
  settings.output = arguments[3];
  return probe_catalog(settings, arguments[2]);
}

}  // namespace
}  // namespace prescope

int main(int argc, char** argv) {
  try {
    std::cout << prescope::probe({argv + 1, argv + argc}) << '\n';
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
