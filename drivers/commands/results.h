// Where finished entries go, on rank 0: the archive, standard output and the tally.
#pragma once

#include "drivers/cluster/result_sink.h"
#include "drivers/commands/archive.h"
#include "drivers/commands/backlog.h"
#include "drivers/commands/front_end.h"
#include "drivers/commands/tally.h"
#include "drivers/output/meter.h"
#include "drivers/output/print.h"
#include "drivers/store/image_store.h"
#include "drivers/store/in_order.h"

namespace prescope {

class Results : public ResultSink {
 public:
  // A batch that is stored prints its answers only if a format was asked for.
  Results(const Settings& settings, bool batch, const std::vector<int>& threads);

  // Takes in what earlier runs have finished, and tells which entries those are.
  Finished resume();

  // Entries are printed in the order of the catalog.
  void take(Packed entry) override;
  void report(const ProgressReport& progress) override;
  void warn(const Warning& warning) override;
  void tick() override;

  // Only a run with -o has one.
  store::Checkpoint& checkpoint() { return archive_.value().checkpoint(); }
  store::ImageStore& images() { return archive_ ? checkpoint().images() : temporary_images_; }

  // Closes the file, or after a stop signal the checkpoint, sums a batch up on standard error, and
  // gives the exit status.
  int finish(bool stopped);

 private:
  void add(Packed entry);
  void print(Packed entry);
  void show_progress(const std::function<std::string()>& line);
  std::string progress() const;

  const Settings* settings_;
  bool batch_;
  Meter meter_;
  FrontEndMeter front_end_meter_;
  Stopwatch watch_;
  std::optional<Archive> archive_;
  store::ImageStore temporary_images_;
  std::optional<Printer> printer_;
  store::InOrder in_order_;
  Tally tally_;
  std::uint64_t resumed_ = 0;
  std::map<std::uint64_t, std::string> under_way_;  // the last line of each long entry
};

}  // namespace prescope
