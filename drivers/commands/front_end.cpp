#include "drivers/commands/front_end.h"

#include <iostream>
#include <sstream>

#include "drivers/commands/commands.h"
#include "drivers/messages/wire.h"
#include "drivers/output/formulas.h"
#include "drivers/output/keys.h"
#include "drivers/output/print.h"
#include "solver/language/parser.h"

namespace prescope {
namespace {

constexpr double front_end_interval = 0.25;

// It is null for a stored input that is refused today.
Json algebra_of(const Record& record) {
  try {
    const bool is_derivation = is_differential(record, parse_statement(record.text("input")));
    return Json::array({is_derivation ? "D" : "S", record.coefficient_names()});
  } catch (const Verdict&) {
    return nullptr;
  }
}

}  // namespace

void tell_front_end(const Message& message) {
  encode(message, [](std::string_view piece) { std::cout << piece; });
  if (!std::holds_alternative<Result>(message)) std::cout.flush();
  if (!std::cout) throw UsageError("cannot write to standard output");
}

void tell_entry(Record record) {
  if (!record.lists.empty()) record.fields["algebra"] = algebra_of(record);
  Result result{pack(record)};
  record.lists.clear();
  tell_front_end(std::move(result));
}

void tell_text(std::string text) { tell_front_end(Result{{{}, {std::move(text)}}}); }

void FrontEndMeter::show(const std::function<std::string()>& line) {
  if (since_report_.seconds() < front_end_interval) return;
  since_report_ = {};
  tell_front_end(ProgressReport{0, {}, printable(line())});
}

int print_command(const Settings& settings, const World& /*world*/) {
  std::ostringstream bytes;
  bytes << std::cin.rdbuf();
  std::deque<Message> messages;
  MessageDecoder().feed(std::move(bytes).str(), messages);
  Record record = unpack(std::get<Result>(messages.at(0)).entry);
  record.fields.erase("algebra");
  std::ostringstream text;
  Printer printer(settings.format.value_or(Format::text), false, text, settings.verbose);
  printer.add(record);
  printer.finish();
  tell_text(std::move(text).str());
  return 0;
}

}  // namespace prescope
