// The command `verify`.
#include <fmt/core.h>

#include <iostream>

#include "drivers/cluster/dealer.h"
#include "drivers/commands/commands.h"
#include "drivers/commands/together.h"
#include "drivers/output/formulas.h"
#include "drivers/output/meter.h"
#include "drivers/store/reader.h"
#include "drivers/tasks/task.h"

namespace prescope {
namespace {

Json verdict_on(const Packed& packed, const Settings& settings) {
  Json out = {{"id", fmt::format("entry-{}", packed.summary.position + 1)}};
  const auto conclude = [&](const char* verdict, const std::string& message) {
    out["verdict"] = verdict;
    out["message"] = message;
  };
  try {
    const Record record = unpack(packed);
    out["id"] = record.text("id");
    const Status status = record.status();
    if (status != Status::solved && status != Status::proved && status != Status::disproved) {
      throw Uncheckable(fmt::format("the status {} has no certificate", name_of(status)));
    }
    Random random(Random(settings.seed + record.position).next());
    const auto open = task_named(record.text("task")).verify(record, {settings.exact, &random});
    out["verdict"] = "verified";
    out["checked"] = settings.exact ? "exact" : "probabilistic";
    out["unchecked"] = open;
  } catch (const Uncheckable& reason) {
    conclude("skipped", reason.what());
  } catch (const std::exception& error) {
    conclude("failed", error.what());
  }
  return out;
}

class Report {
 public:
  explicit Report(const Settings& settings) : settings_(&settings) {}

  // In any order. They are printed in the order of the catalog.
  void add(const Packed& entry) {
    waiting_.emplace(entry.summary.position, entry.pools[text_pool]);
    while (const auto next = waiting_.extract(count_)) {
      ++count_;
      note(Json::parse(next.mapped()));
    }
    meter_.show([&] { return fmt::format("{} entries checked", count_); });
  }

  int finish() {
    meter_.clear();
    std::ostream& out = settings_->format == Format::json ? std::cerr : std::cout;
    out << fmt::format("{} verified, {} failed, {} skipped, of {} entries.\n", tally_["verified"],
                       tally_["failed"], tally_["skipped"], count_)
        << (settings_->exact ? "The arithmetic was exact.\n"
                             : "The checks were at random points: a false result passes with a "
                               "chance below 2^-64.\n");
    for (const auto& [what, count] : open_)
      out << fmt::format("{} ({} of the entries).\n", what, count);
    if (!std::cout.flush()) throw UsageError("cannot write to standard output");
    return tally_["failed"] > 0 ? 1 : tally_["skipped"] > answerless_ ? 3 : 0;
  }

 private:
  void note(const Json& entry) {
    const auto verdict = entry.at("verdict").get<std::string>();
    const std::string message = entry.value("message", "");
    ++tally_[verdict];
    if (verdict == "skipped") ++open_["Skipped: " + message];
    if (verdict == "skipped" && message.starts_with("the status")) ++answerless_;
    for (const Json& claim : entry.value("unchecked", Json::array())) {
      ++open_["Not checked: " + claim.get<std::string>()];
    }
    if (settings_->format == Format::json) {
      std::cout << dump(entry) << '\n';
    } else if (verdict == "failed") {
      meter_.clear();
      std::cout << printable(
                       fmt::format("FAILED {}: {}", entry.at("id").get<std::string>(), message))
                << '\n';
    }
  }

  const Settings* settings_;
  Meter meter_;
  std::map<std::uint64_t, std::string> waiting_;
  std::uint64_t count_ = 0, answerless_ = 0;
  std::map<std::string, std::uint64_t> tally_, open_;
};

}  // namespace

int verify_command(const Settings& settings, const World& world) {
  std::optional<store::Reader> reader;
  on_root(world, [&] { reader.emplace(settings.subject); });
  Report report(settings);
  std::uint64_t position = 0;
  const Deal job{.next = [&]() -> std::optional<Packed> {
                   if (!reader || position == reader->size()) return std::nullopt;
                   return reader->entry(position++);
                 },
                 .collect = [&](const Packed& entry) { report.add(entry); },
                 .work =
                     [&](const Packed& entry) {
                       return Packed{entry.summary, {dump(verdict_on(entry, settings))}};
                     }};
  together(world, [&] { deal(world, settings.threads, job); });
  int status = 0;
  on_root(world, [&] { status = report.finish(); });
  return status;
}

}  // namespace prescope
