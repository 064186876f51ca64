// Measures what bench/scale.py needs, in processor time, and prints it as JSON.
//   prescope_probe instance TERM WIDTH SCRATCH.h5
//   prescope_probe catalog CATALOG RESULTS.h5 SCRATCH.h5
#include <iostream>

#include "bench/rehearsal.h"
#include "drivers/cluster/dealer.h"
#include "drivers/commands/results.h"
#include "drivers/records/shares.h"
#include "drivers/store/reader.h"
#include "drivers/tasks/task.h"

namespace prescope {
namespace {

// What it costs rank 0 to give chunks their places in a file.
double seconds_for_a_chunk(const std::string& scratch) {
  constexpr std::uint64_t chunks = 20000;
  store::Writer writer(scratch, scratch + ".draft", true, "{}");
  const store::Gap gap{0, chunks};
  return processor_seconds([&] { writer.add({}, {&gap, 1}); }) / chunks;
}

Json probe_instance(const std::string& term, std::size_t width, const std::string& scratch) {
  Record entry{0, {{"id", "probe"}, {"input", term}}, {}};
  Rehearsal executor(width);
  Context context(1, executor);
  Options options;
  const double seconds = processor_seconds([&] { answer(entry, "", options, context); });
  // After the last call the rehearsal frees the shares of all ranks. A rank frees only its own,
  // which counts as packing.
  const double freeing = entry.is_spread ? processor_clock() - executor.last_end : 0;
  if (entry.fields.contains("message")) throw UsageError(entry.text("message"));
  Frame share, rest;
  const double packing = processor_seconds([&] {
    if (entry.is_spread) share.body = take_share(entry);
    rest.body = pack(entry);
  });
  return {{"seconds", seconds - executor.bookkeeping - freeing},
          {"packing", packing},
          {"calls", executor.calls},
          {"rest_bytes", rest.size()},
          {"share_bytes", entry.is_spread ? share.size() : 0},
          {"chunk_bytes", store::PoolWriter::chunk_bytes},
          {"chunk_seconds", seconds_for_a_chunk(scratch)},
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
  Catalog others(settings.subject);
  const double skipping = processor_seconds([&] { others.skip(UINT64_MAX); });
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
  return {{"seconds", seconds},   {"estimates", estimates},   {"reading", reading},
          {"storing", storing},   {"checkpoint", checkpoint}, {"bytes", bytes},
          {"horizons", horizons}, {"skipping", skipping}};
}

Json probe(const std::vector<std::string>& arguments) {
  if (arguments.size() == 4 && arguments[0] == "instance") {
    return probe_instance(arguments[1], std::stoul(arguments[2]), arguments[3]);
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
