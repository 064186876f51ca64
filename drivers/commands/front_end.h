// With the hidden option --messages, standard output goes to the Python package. It then carries
// messages in place of text: a Result for each entry, a ProgressReport now and then, and a Stop
// once the command has run to its end. The package is built with the program, so both may change.
#pragma once

#include <functional>

#include "drivers/messages/messages.h"
#include "drivers/records/record.h"
#include "drivers/system/stopwatch.h"

namespace prescope {

// Each throws UsageError if the package has stopped listening.
void tell_front_end(const Message& message);
// The entry gets the key `algebra`: the generator of its operators, S or D, and the names in their
// coefficients.
void tell_entry(Record record);
// A Result that has only a text, such as a verdict of `verify`.
void tell_text(std::string text);

// What Meter is to a terminal. Its reports also end a run whose interpreter has died.
class FrontEndMeter {
 public:
  void show(const std::function<std::string()>& line);

 private:
  Stopwatch since_report_;
};

}  // namespace prescope
