#include "drivers/commands/results.h"

#include <fmt/chrono.h>

#include <iostream>

#include "drivers/commands/commands.h"
#include "drivers/output/formulas.h"

namespace prescope {

Results::Results(const Settings& settings, bool batch, int ranks, Meter& meter)
    : settings_(&settings), batch_(batch), meter_(&meter) {
  if (!batch || settings.output.empty() || settings.format) {
    printer_.emplace(settings.format.value_or(Format::text), batch, std::cout);
  }
  if (settings.output.empty()) return;
  const Json provenance = {{"software", version_text()},
                           {"command", settings.command_line},
                           {"started", fmt::format("{:%FT%TZ}", fmt::gmtime(std::time(nullptr)))},
                           {"seed", settings.seed},
                           {"ranks", ranks},
                           {"threads", settings.threads}};
  writer_.emplace(settings.output, settings.overwrite, dump(provenance));
}

void Results::add(Packed entry) {
  ++tally_[static_cast<Status>(entry.summary.status)];
  ++count_;
  if (writer_) writer_->add(entry);
  if (batch_) meter_->show([&] { return fmt::format("{} entries done", count_); });
  if (!printer_) return;
  waiting_.emplace(entry.summary.position, std::move(entry));
  while (const auto next = waiting_.extract(printed_)) {
    meter_->clear();
    printer_->add(unpack(next.mapped()));
    std::cout.flush();
    ++printed_;
  }
}

int Results::finish() {
  meter_->clear();
  if (writer_) writer_->finish();
  if (printer_) printer_->finish();
  int worst = 0;
  std::string line =
      fmt::format("{} {} in {:.2f} s", count_, count_ == 1 ? "entry" : "entries", watch_.seconds());
  for (const auto& [status, count] : tally_) {
    worst = std::max(worst, exit_status(status));
    line += fmt::format("{} {} {}", status == tally_.begin()->first ? ":" : ",", count,
                        name_of(status));
  }
  if (writer_) line += ". Stored in " + printable(settings_->output);
  if (batch_) std::cerr << line << ".\n";
  return worst;
}

}  // namespace prescope
