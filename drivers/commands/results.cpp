#include "drivers/commands/results.h"

#include <fmt/core.h>

#include <cstring>
#include <iostream>

#include "drivers/commands/provenance.h"
#include "drivers/output/formulas.h"
#include "drivers/system/signals.h"

namespace prescope {

Results::Results(const Settings& settings, bool batch, const std::vector<int>& threads)
    : settings_(&settings),
      batch_(batch),
      in_order_([this](Packed entry) { print(std::move(entry)); }) {
  if (!settings.messages && (!batch || settings.output.empty() || settings.format)) {
    printer_.emplace(settings.format.value_or(Format::text), batch, std::cout, settings.verbose);
  }
  if (!settings.output.empty()) archive_.emplace(settings, provenance_of(settings, batch, threads));
}

Finished Results::resume() {
  if (!archive_) return {};
  Finished out{
      .marks = {}, .are_all = archive_->is_complete(), .trusted = archive_->knows_catalog()};
  archive_->replay([&](Packed entry) {
    out.add(entry);
    add(std::move(entry));
    show_progress([&] { return fmt::format("{} entries read back", tally_.count()); });
  });
  resumed_ = tally_.count();
  return out;
}

void Results::take(Packed entry) {
  const bool was_long = under_way_.erase(entry.summary.position) > 0;
  if (archive_) {
    archive_->add(entry);
    // A long entry must be safe before its images go, and before it is printed.
    if (was_long || images().has(entry.summary.position)) checkpoint().flush();
  }
  add(std::move(entry));
}

void Results::report(const ProgressReport& progress) {
  under_way_[progress.position] = progress.line;
}

void Results::warn(const Warning& warning) {
  meter_.clear();
  remark(warning.text);
}

void Results::add(Packed entry) {
  images().drop(entry.summary.position);
  tally_.add(entry);
  if (printer_ || settings_->messages) in_order_.add(std::move(entry));
}

void Results::print(Packed entry) {
  meter_.clear();
  Record record = unpack(std::exchange(entry, {}));
  printer_ ? printer_->add(record) : tell_entry(std::move(record));
}

void Results::tick() {
  if (archive_) checkpoint().flush();
  if (printer_) std::cout.flush();
  show_progress([&] { return progress(); });
}

void Results::show_progress(const std::function<std::string()>& line) {
  settings_->messages ? front_end_meter_.show(line) : meter_.show(line);
}

std::string Results::progress() const {
  const std::string longest = under_way_.empty() ? "" : under_way_.begin()->second;
  if (!batch_) return longest.empty() ? "planning, before the first primes" : longest;
  return fmt::format("{} entries done{}{}", tally_.count(), longest.empty() ? "" : "; ", longest);
}

int Results::finish(bool stopped) {
  meter_.clear();
  if (archive_) stopped ? checkpoint().secure() : archive_->finish();
  if (printer_) printer_->finish();
  const std::uint64_t count = tally_.count();
  std::string text = fmt::format("{} {} in {:.2f} s{}.", count, count == 1 ? "entry" : "entries",
                                 watch_.seconds(), tally_.by_status());
  if (archive_ && !stopped) text += " Stored in " + printable(settings_->output) + ".";
  if (resumed_ > 0) text += fmt::format(" Earlier runs had finished {}.", resumed_);
  text += '\n' + tally_.details();
  if (archive_ && tally_.has_retries()) {
    text += "--resume --retry with higher limits redoes those that are `limit` or `failed`.\n";
  }
  if (batch_ && !settings_->messages) std::cerr << text;
  if (!stopped) return tally_.worst_exit_status();
  remark(fmt::format("stopped by a signal ({}); {}", strsignal(stop_signal()),
                     archive_ ? "--resume continues from " + archive_->folder()
                              : "only a run with -o can be resumed"));
  return stop_status();
}

}  // namespace prescope
