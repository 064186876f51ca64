// The command `show`.
#include <fmt/core.h>

#include <iostream>
#include <set>

#include "drivers/commands/commands.h"
#include "drivers/commands/front_end.h"
#include "drivers/commands/together.h"
#include "drivers/output/print.h"
#include "drivers/store/source.h"

namespace prescope {
namespace {

void show(const Settings& settings) {
  const auto source = store::open_results(settings.subject);
  store::Source& reader = *source;
  const std::set<std::string> wanted(settings.ids.begin(), settings.ids.end());
  std::set<std::string> missing = wanted;
  Printer printer(settings.format.value_or(Format::text), true, std::cout, settings.verbose);
  for (std::uint64_t i = 0; i < reader.size(); ++i) {
    if (!reader.has(i)) continue;
    try {
      if (!wanted.empty()) {
        const std::string id = id_in(reader.text(i));
        if (!wanted.contains(id)) continue;
        missing.erase(id);
      }
      const auto status = static_cast<Status>(reader.summary(i).status);
      if (!settings.statuses.empty() && std::ranges::count(settings.statuses, status) == 0)
        continue;
      Record record = unpack(reader.entry(i));
      settings.messages ? tell_entry(std::move(record)) : printer.add(record);
    } catch (const UsageError&) {
      throw;
    } catch (const std::exception& error) {
      throw UsageError(fmt::format("entry {} is damaged: {}", i + 1, error.what()));
    }
  }
  printer.finish();
  if (!missing.empty()) {
    throw UsageError(fmt::format("{} has no entry '{}'", settings.subject, *missing.begin()));
  }
}

}  // namespace

int show_command(const Settings& settings, const World& world) {
  on_root(world, [&] { show(settings); });
  return 0;
}

}  // namespace prescope
