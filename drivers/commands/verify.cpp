// The command `verify`.
#include <fmt/core.h>

#include <iostream>

#include "drivers/cluster/scheduler.h"
#include "drivers/commands/commands.h"
#include "drivers/commands/front_end.h"
#include "drivers/commands/together.h"
#include "drivers/output/formulas.h"
#include "drivers/output/meter.h"
#include "drivers/store/in_order.h"
#include "drivers/store/source.h"
#include "drivers/system/signals.h"
#include "drivers/tasks/verification.h"

namespace prescope {
namespace {

// The id is known once the entry has been read.
Json nameless_verdict(const Packed& packed) {
  return {{"id", fmt::format("entry-{}", packed.summary.position + 1)}};
}

Json verdict_on(Packed packed, bool exact, std::uint64_t seed) {
  Json out = nameless_verdict(packed);
  const auto conclude = [&](const char* verdict, const std::string& message) {
    out["verdict"] = verdict;
    out["message"] = message;
  };
  try {
    const Record record = unpack(std::exchange(packed, {}));
    out["id"] = record.text("id");
    Random random(Random(seed + record.position).next());
    const auto open = verify_entry(record, {exact, &random});
    out["verdict"] = "verified";
    out["checked"] = exact ? "exact" : "probabilistic";
    out["unchecked"] = open;
  } catch (const Answerless& reason) {
    conclude("skipped", reason.what());
    out["answerless"] = true;
  } catch (const Uncheckable& reason) {
    conclude("skipped", reason.what());
  } catch (const std::exception& error) {
    conclude("failed", error.what());
  }
  return out;
}

Packed verdict_after_fault(const Packed& packed, const Verdict& fault, double /*seconds*/) {
  Json out = nameless_verdict(packed);
  out["verdict"] = "failed";
  out["message"] = fault.what();
  return {packed.summary, {dump(out)}};
}

class Report : public ResultSink {
 public:
  explicit Report(const Settings& settings) : settings_(&settings) {}

  // In any order. They are printed in the order of the catalog.
  void take(Packed entry) override { in_order_.add(std::move(entry)); }
  void tick() override {
    const auto line = [&] { return fmt::format("{} entries checked", count_); };
    settings_->messages ? front_end_meter_.show(line) : meter_.show(line);
  }

  int finish() {
    meter_.clear();
    if (!settings_->messages) sum_up();
    return tally_["failed"] > 0 ? 1 : tally_["skipped"] > answerless_ ? 3 : 0;
  }

 private:
  void sum_up() {
    std::ostream& out = settings_->format == Format::json ? std::cerr : std::cout;
    out << fmt::format("{} verified, {} failed, {} skipped, of {} entries.\n", tally_["verified"],
                       tally_["failed"], tally_["skipped"], count_)
        << (settings_->exact ? "The arithmetic was exact.\n"
                             : "The checks were at random points: a false result passes with a "
                               "chance below 2^-64.\n");
    for (const auto& [what, count] : open_)
      out << fmt::format("{} ({} of the entries).\n", what, count);
    out << "Ids, times and counts of ranks are labels, and are not checked.\n";
    if (!std::cout.flush()) throw UsageError("cannot write to standard output");
  }

  void note(Json entry) {
    if (settings_->messages) tell_text(dump(entry));
    const auto verdict = entry.at("verdict").get<std::string>();
    const std::string message = entry.value("message", "");
    ++count_;
    ++tally_[verdict];
    if (verdict == "skipped") ++open_["Skipped: " + message];
    answerless_ += entry.erase("answerless");
    for (const Json& claim : entry.value("unchecked", Json::array())) {
      ++open_["Not checked: " + claim.get<std::string>()];
    }
    if (settings_->format == Format::json) {
      std::cout << dump(entry) << '\n';
    } else if (verdict == "failed" && !settings_->messages) {
      meter_.clear();
      std::cout << printable(
                       fmt::format("FAILED {}: {}", entry.at("id").get<std::string>(), message))
                << '\n';
    }
  }

  const Settings* settings_;
  Meter meter_;
  FrontEndMeter front_end_meter_;
  store::InOrder in_order_{
      [this](const Packed& entry) { note(Json::parse(entry.pools[text_pool])); }};
  std::uint64_t count_ = 0, answerless_ = 0;
  std::map<std::string, std::uint64_t> tally_, open_;
};

}  // namespace

Result verify_job(const Settings& settings, Job job, RankLink& link) {
  const Summary summary = job.entry.summary;
  return {{summary, {dump(verdict_on(std::move(job.entry), settings.exact, link.setup().seed))}}};
}

int verify_command(const Settings& settings, const World& world) {
  Batch batch{{&world.fork_server(), verdict_after_fault, {.seed = settings.seed}},
              threads_of_ranks(world, settings)};
  Report report(settings);
  std::optional<JobQueue> jobs;
  on_root(world, [&] {
    const auto results = store::open_results(settings.subject);
    results->require_all_rows();
    // The gaps of an unfinished run are closed up.
    auto next = [source = results, position = std::uint64_t{0},
                 given = std::uint64_t{0}]() mutable -> std::optional<Packed> {
      while (position < source->size() && !source->has(position)) ++position;
      if (position == source->size()) return std::nullopt;
      Packed out = source->entry(position++);
      out.summary.position = given++;
      return out;
    };
    batch.jobs = &jobs.emplace(std::move(next), nullptr, batch.width());
    batch.sink = &report;
  });
  together(world, [&] { run_batch(world, batch); });
  int status = 0;
  on_root(world, [&] { status = stop_signal() != 0 ? stop_status() : report.finish(); });
  return status;
}

}  // namespace prescope
