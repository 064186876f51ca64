// A real batch but for the solver: each worker sleeps for as long as its entry once took, and gives
// the stored result. Many ranks thus fit on a few cores. It prints the seconds of the batch.
//   prescope_replay CATALOG RESULTS.h5 SCRATCH.h5 [BYTES]
// The catalog is that of the results, perhaps several times over. With BYTES, the first result
// grows by so many and comes from another rank than 0, and the stored copy is compared with it.
#include <sys/prctl.h>

#include <iostream>

#include "drivers/cluster/dealer.h"
#include "drivers/commands/results.h"
#include "drivers/store/reader.h"

namespace prescope {
namespace {

class Recording {
 public:
  Recording(const std::string& path, std::size_t padding) : padding_(padding) {
    store::Reader reader(path);
    for (std::uint64_t i = 0; i < reader.size(); ++i) entries_.push_back(reader.entry(i));
  }

  Packed entry(std::uint64_t position) const {
    constexpr std::size_t period = 251;  // divides the size of no piece of a message
    Packed out = entries_.at(position % entries_.size());
    out.summary.position = position;
    if (position > 0) return out;
    std::string& digits = out.pools[digits_pool];
    digits.reserve(digits.size() + padding_);
    for (std::size_t i = 0; i < padding_; ++i) digits += static_cast<char>(i % period);
    return out;
  }

  void serve(Descriptor socket, std::span<char> window) const {
    prctl(PR_SET_TIMERSLACK, 1);
    Link::serve(std::move(socket), window, [&](const Frame& job, Link&) {
      Packed out = entry(job.position());
      std::this_thread::sleep_for(std::chrono::duration<double>(out.summary.seconds));
      return out;
    });
  }

 private:
  std::vector<Packed> entries_;
  std::size_t padding_;
};

void replay(const std::vector<std::string>& arguments) {
  if (arguments.size() != 3 && arguments.size() != 4) {
    throw UsageError("usage: prescope_replay CATALOG RESULTS.h5 SCRATCH.h5 [BYTES]");
  }
  Settings settings;
  settings.subject = arguments[0];
  settings.output = arguments[2];
  const std::size_t padding = arguments.size() == 4 ? std::stoul(arguments[3]) : 0;
  const Recording recording(arguments[1], padding);
  const World world(std::bind_front(&Recording::serve, &recording), true);
  const auto refuse = [](const Packed&, const Verdict& fault, double) -> Packed { throw fault; };
  Deal job{{&world.nursery(), {}, {}, refuse}, world.all_gather(1)};
  if (padding > 0 && world.size() > 1) job.threads[0] = 0;
  if (!world.is_root()) {
    deal(world, job);
    return;
  }

  const Stopwatch watch;
  Results desk(settings, true, job.threads);
  Feed feed([backlog = std::make_shared<Backlog>(settings)] { return backlog->next(); },
            estimate_job, job.threads.size());
  job.desk = &desk;
  job.feed = &feed;
  deal(world, job);
  desk.finish(false);
  const double seconds = watch.seconds();
  if (store::Reader(settings.output).entry(0).pools != recording.entry(0).pools) {
    throw UsageError("the first entry has changed on its way");
  }
  std::cout << seconds << '\n';
}

}  // namespace
}  // namespace prescope

int main(int argc, char** argv) {
  try {
    prescope::replay({argv + 1, argv + argc});
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
