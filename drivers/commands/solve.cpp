// The solving commands. A batch deals its entries out, one to a thread. An entry that proves long
// is put off to the end, when all ranks solve it together, as they do a single instance.
#include <fmt/core.h>

#include <filesystem>
#include <iostream>

#include "drivers/cluster/dealer.h"
#include "drivers/cluster/message.h"
#include "drivers/cluster/rank_executor.h"
#include "drivers/commands/commands.h"
#include "drivers/commands/results.h"
#include "drivers/commands/together.h"
#include "drivers/output/formulas.h"
#include "drivers/records/catalog.h"
#include "drivers/tasks/task.h"

namespace prescope {
namespace {

// An entry is put off after this long: the work thrown away stays a small share of the run.
double patience(double seconds_into_run) { return 0.02 + 0.1 * seconds_into_run; }

constexpr double enormous_bytes = 1e8;

class Run {
 public:
  Run(const Settings& settings, const World& world, bool batch)
      : settings_(settings), world_(&world), executor_(world, settings.threads) {
    std::string seed = std::to_string(settings.seed);
    world.broadcast(seed);
    settings_.seed = std::stoull(seed);
    on_root(world, [&] { results_.emplace(settings_, batch, world.size(), meter_); });
  }

  // The entries that were put off, on all ranks.
  std::vector<Packed> deal_out(std::optional<Catalog>& catalog) {
    std::vector<Packed> later;
    const Deal job{.next = [&]() -> std::optional<Packed> {
                     const std::optional<Record> entry = catalog ? catalog->next() : std::nullopt;
                     return entry ? std::optional(pack(*entry)) : std::nullopt;
                   },
                   .collect =
                       [&](Packed entry) {
                         if (entry.summary.status != Summary::pending)
                           return keep(std::move(entry));
                         later.push_back(std::move(entry));
                       },
                   .work = [&](const Packed& entry) { return solve_alone(entry); }};
    together(*world_, [&] { deal(*world_, settings_.threads, job); });
    std::string list;
    message::put_entries(list, later);
    world_->broadcast(list);
    return message::take_entries(list);
  }

  void solve_together(Record entry) {
    const Stopwatch watch;
    bool warned = !world_->is_root();
    solve(entry, executor_, [&](const Progress& progress) {
      if (settings_.time_limit > 0 && world_->any(watch.seconds() > settings_.time_limit))
        time_up();
      if (world_->is_root()) observe(entry, progress, warned);
    });
    if (world_->size() > 1) {
      entry.fields["ranks"] = {{"by_primes", executor_.take_ranks_used(Split::primes)},
                               {"by_points", executor_.take_ranks_used(Split::points)}};
    }
    on_root(*world_, [&] {
      Packed packed = pack(entry);
      entry.lists.clear();
      keep(std::move(packed));
    });
  }

  int finish() {
    int status = 0;
    on_root(*world_, [&] { status = results_ ? results_->finish() : 0; });
    return status;
  }

 private:
  void keep(Packed entry) {
    if (results_) results_->add(std::move(entry));
  }

  void solve(Record& entry, Executor& executor, Observer observer) const {
    Context context(settings_.seed, executor, std::move(observer));
    answer(entry, settings_.task, settings_.options, context);
  }

  Packed solve_alone(const Packed& packed) {
    Record entry = unpack(packed);
    ThreadExecutor alone(1);
    const Stopwatch watch;
    const double allowed = patience(watch_.seconds());
    bool warned = false;
    try {
      solve(entry, alone, [&](const Progress& progress) {
        if (settings_.time_limit > 0 && watch.seconds() > settings_.time_limit) time_up();
        if (executor_.width() > 1 && watch.seconds() > allowed) throw Deferred{};
        observe(entry, progress, warned);
      });
    } catch (const Deferred&) {
      return packed;
    }
    return pack(entry);
  }

  [[noreturn]] void time_up() const {
    throw Verdict(
        Status::limit,
        fmt::format("the time limit of {} s has passed; raise --time-limit", settings_.time_limit));
  }

  void observe(const Record& entry, const Progress& progress, bool& warned) {
    if (!warned && progress.expected_bytes > enormous_bytes) {
      warned = true;
      meter_.clear();
      std::cerr << fmt::format(
          "prescope: the expanded certificate of {} will be enormous, roughly {:.0f} MB; without "
          "--certificate, -o stores a compact one\n",
          printable(entry.text("id")), progress.expected_bytes / 1e6);
    }
    meter_.show([&] {
      return fmt::format("{}: {}, order {}, degree {}, {} primes, {:.0f}% lifted",
                         printable(entry.text("id")), progress.stage, progress.order,
                         progress.degree, progress.primes, 100 * progress.lifted);
    });
  }

  Settings settings_;
  const World* world_;
  RankExecutor executor_;
  Stopwatch watch_;
  Meter meter_;
  std::optional<Results> results_;  // on rank 0
};

}  // namespace

int solve_command(const Settings& settings, const World& world) {
  Run run(settings, world, false);
  run.solve_together({0, {{"id", "input"}, {"input", settings.subject}}, {}});
  return run.finish();
}

int batch_command(const Settings& settings, const World& world) {
  std::optional<Catalog> catalog;
  on_root(world, [&] {
    catalog.emplace(settings.subject, settings.encoding, [](const std::string& warning) {
      std::cerr << "prescope: " + printable(warning) + '\n';
    });
    std::error_code missing;
    if (std::filesystem::equivalent(settings.subject, settings.output, missing)) {
      throw UsageError("the results would replace the catalog; choose another name for -o");
    }
  });
  Run run(settings, world, true);
  for (const Packed& entry : run.deal_out(catalog)) run.solve_together(unpack(entry));
  return run.finish();
}

}  // namespace prescope
