// What a worker does with an entry: it solves it, and tells its rank how that is going.
#include <fmt/core.h>

#include <algorithm>
#include <mutex>

#include "drivers/cluster/rank_executor.h"
#include "drivers/commands/backlog.h"
#include "drivers/commands/commands.h"
#include "drivers/records/shares.h"
#include "drivers/system/resources.h"
#include "drivers/system/stopwatch.h"
#include "drivers/tasks/task.h"

namespace prescope {
namespace {

constexpr double enormous_bytes = 1e8;
constexpr double longest_pulse_interval = 1;
// After an entry of this many seconds, the solver may have left much memory behind.
constexpr double tidy_time = 1;

// Of a team, only the first worker reports progress.
class Correspondent : public RankExecutor {
 public:
  Correspondent(Link& link, const Record& entry, bool recalls)
      : RankExecutor(link), link_(&link), entry_(&entry), recalls_(recalls) {}

  double age() const { return watch_.seconds(); }

  std::vector<Residues> map(Split split, std::size_t count, const Unit& unit) override {
    const Stopwatch watch;
    std::vector<Residues> out = RankExecutor::map(split, count, unit);
    pulse_.divisible += watch.seconds();
    return out;
  }

  bool keeps_apart() const override { return link_->role().keeps_apart; }
  bool may_recall() const override { return recalls_; }

  void keep(const Image& image) override {
    const std::scoped_lock lock(keeping_);
    const double since_last = pulse_.divisible - std::exchange(last_image_, pulse_.divisible);
    if (age() < link_->role().keep_after) return;
    pulse_.kept += since_last;
    link_->send(labelled(Topic::image, {key_of(image.key), 0, image.prime},
                         std::string(bytes_of_all<Residue>(image.values))));
  }

  // A reply that was meant for an earlier worker may come first.
  std::optional<Image> recall(std::uint64_t key, std::size_t index) override {
    const ImageLabel wanted{key_of(key), index, 0};
    link_->send(labelled(Topic::recall, wanted, {}));
    while (true) {
      const Frame reply = link_->await(Topic::image);
      const auto label = value_from<ImageLabel>(reply.first());
      if (label.key != wanted.key || label.index != index) continue;
      if (label.prime == 0) return std::nullopt;
      return Image{key, label.prime, values_from<Residue>(reply.second())};
    }
  }

  void observe(const Progress& progress) {
    if (!speaks()) return;
    if (progress.expected_bytes > enormous_bytes && !std::exchange(warned_, true)) {
      link_->send(Frame::of(
          Topic::notice, 0, entry_->position,
          fmt::format("the expanded certificate of {} will be enormous, roughly {:.0f} MB; without "
                      "--certificate, -o stores a compact one",
                      entry_->text("id"), progress.expected_bytes / 1e6)));
    }
    pulse_.age = age();
    if (pulse_.age < due_) return;
    due_ = pulse_.age + std::min(pulse_.age / 4, longest_pulse_interval);
    pulse_.lifted = progress.lifted;
    link_->send(Frame::of(Topic::pulse, 0, entry_->position,
                          fmt::format("{}: {}, order {}, degree {}, {} primes, {:.0f}% lifted",
                                      entry_->text("id"), progress.stage, progress.order,
                                      progress.degree, progress.primes, 100 * progress.lifted),
                          std::string(bytes_of(pulse_))));
  }

 private:
  bool speaks() const { return link_->role().rank == 0; }

  // A catalog from a pipe may have put another entry at this position.
  std::uint64_t key_of(std::uint64_t key) const {
    return key ^ (std::uint64_t{mark_of(entry_->fields)} << 32);
  }

  Frame labelled(Topic topic, const ImageLabel& label, std::string values) const {
    return Frame::of(topic, 0, entry_->position, std::string(bytes_of(label)), std::move(values));
  }

  Link* link_;
  const Record* entry_;
  bool recalls_, warned_ = false;
  Stopwatch watch_;
  std::mutex keeping_;
  Pulse pulse_;
  double due_ = slow_job, last_image_ = 0;
};

}  // namespace

// A large answer exists in at most two forms at a time, here and in the rank together.
Packed solve_job(const Settings& settings, Frame job, Link& link) {
  const Role& role = link.role();
  Record entry = unpack(std::exchange(job.body, {}));
  Correspondent executor(link, entry, (job.tag & recalls) != 0);
  Context context(role.seed, executor, [&](const Progress& now) { executor.observe(now); });
  answer(entry, settings.task, settings.options, context);
  entry.fields["seconds"] = entry.fields["seconds"].get<double>() + role.spent;
  if (role.team.size() > 1) {
    entry.fields["ranks"] = {{"by_primes", executor.ranks_used(Split::primes)},
                             {"by_points", executor.ranks_used(Split::points)}};
  }
  const bool large = executor.age() > tidy_time;
  if (large) release_spare_memory();
  if (entry.is_spread) link.send({Topic::share, 0, take_share(entry)});
  if (role.rank > 0) entry.lists.clear();
  Packed out = pack(entry);
  entry.lists.clear();
  if (large) release_spare_memory();
  return out;
}

}  // namespace prescope
