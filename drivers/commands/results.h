// Where finished entries go, on rank 0: the results file, standard output and the tally.
#pragma once

#include "drivers/output/meter.h"
#include "drivers/output/print.h"
#include "drivers/settings.h"
#include "drivers/store/writer.h"

namespace prescope {

class Results {
 public:
  // A batch that is stored prints its answers only if a format was asked for.
  Results(const Settings& settings, bool batch, int ranks, Meter& meter);

  // In any order. They are printed in the order of the catalog.
  void add(Packed entry);
  // Closes the file, sums a batch up on standard error, and gives the exit status.
  int finish();

 private:
  const Settings* settings_;
  bool batch_;
  Meter* meter_;
  Stopwatch watch_;
  std::optional<store::Writer> writer_;
  std::optional<Printer> printer_;
  std::map<std::uint64_t, Packed> waiting_;
  std::uint64_t printed_ = 0, count_ = 0;
  std::map<Status, std::uint64_t> tally_;
};

}  // namespace prescope
