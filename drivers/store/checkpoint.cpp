#include "drivers/store/checkpoint.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <algorithm>
#include <cstring>
#include <filesystem>
#include <random>

#include "drivers/output/meter.h"
#include "drivers/store/images.h"

namespace prescope::store {
namespace {

constexpr std::uint64_t checkpoint_version = 1;
constexpr std::string_view journal_name = "entries", new_journal_name = "entries.new";

std::string in_folder(const std::string& folder, std::string_view name) {
  return fmt::format("{}/{}", folder, name);
}

// The system drops either kind of lock when its process ends. A cluster's file system may have only
// the second, or neither. False if another process has the lock.
bool take_lock(const File& file, const std::string& output) {
  if (flock(file.descriptor(), LOCK_EX | LOCK_NB) == 0) return true;
  if (errno == EWOULDBLOCK) return false;
  if (lockf(file.descriptor(), F_TLOCK, 0) == 0) return true;
  if (errno == EAGAIN || errno == EACCES) return false;
  remark(fmt::format("{} cannot be locked ({}), so take care that no other job writes it", output,
                     std::strerror(errno)));
  return true;
}

bool is_named(const File& file, const std::string& path) {
  struct stat held {};
  struct stat named {};
  return fstat(file.descriptor(), &held) == 0 && stat(path.c_str(), &named) == 0 &&
         held.st_ino == named.st_ino;
}

std::string this_process() {
  std::array<char, 256> host{};
  gethostname(host.data(), host.size() - 1);
  return fmt::format("process {} on {}", getpid(), host.data());
}

std::string content_of(const File& lock) {
  std::string out(400, '\0');
  out.resize(lock.read(0, out));
  return out;
}

// Other ranks see to their own images.
void sync_folder(const std::string& folder) {
  for (const auto& file : std::filesystem::directory_iterator(folder)) {
    const std::optional<Images::Name> images = Images::name_of(file.path());
    if (images && images->rank == 0) Images::sync(file.path());
  }
  File(in_folder(folder, journal_name), O_WRONLY).sync();
  File(folder, O_RDONLY).sync();
}

}  // namespace

std::unique_ptr<Unfinished> Unfinished::open(const std::string& folder) {
  const std::string path = in_folder(folder, journal_name);
  if (access(path.c_str(), F_OK) != 0) return nullptr;
  Journal journal(File(path, O_RDONLY));
  std::uint64_t start = 0;
  const std::optional<Frame> header = journal.read(start);
  if (!header || header->topic != Topic::header) return nullptr;
  if (header->tag != checkpoint_version) {
    throw UsageError(
        fmt::format("{} is from another version of prescope; finish it with that one", folder));
  }
  return std::make_unique<Unfinished>(std::move(journal), *header, start);
}

Unfinished::Unfinished(Journal journal, const Frame& header, std::uint64_t start)
    : journal_(std::move(journal)),
      provenance_(header.first()),
      replaces_(header.position() != 0),
      end_(start) {
  for (; const std::optional<Frame> frame = journal_.read(end_); start = end_) {
    if (frame->position() >= offsets_.size()) offsets_.resize(frame->position() + 1);
    offsets_.at(frame->position()) = start;
  }
}

Packed Unfinished::entry(std::uint64_t position) {
  std::uint64_t offset = offsets_.at(position);
  std::optional<Frame> frame = journal_.read(offset);
  if (!frame) throw UsageError("the checkpoint has changed while it was read");
  return std::move(frame->body);
}

std::uint64_t Unfinished::count() const {
  return size() - static_cast<std::uint64_t>(std::ranges::count(offsets_, 0));
}

// A job that ends removes the lock file and the folder, perhaps between these steps.
Checkpoint::Checkpoint(const std::string& output)
    : folder_(folder_of(output)), syncer_([folder = folder_] { sync_folder(folder); }) {
  const std::string path = in_folder(folder_, "lock");
  do {
    if (mkdir(folder_.c_str(), 0777) != 0 && errno != EEXIST) {
      fail_with_errno("cannot write " + output);
    }
    if (!take_lock(lock_.emplace(path, O_RDWR | O_CREAT), output)) {
      const std::string content = content_of(*lock_);
      const std::string holder = content.substr(0, content.find('\n'));
      throw UsageError(
          fmt::format("another job is writing {} ({}); wait for it, or choose another "
                      "name",
                      output, holder.empty() ? "it has just begun" : holder));
    }
  } while (!is_named(*lock_, path));
  // The run does without the signature, should a full disk deny it.
  std::random_device random;
  signature_ = fmt::format("{}\n{:x}{:x}\n", this_process(), random(), random());
  lock_->truncate(0);
  [[maybe_unused]] const ssize_t written =
      write(lock_->descriptor(), signature_.data(), signature_.size());
}

// Other nodes see it once it is on the disk.
const std::string& Checkpoint::signature() const {
  lock_.value().sync();
  return signature_;
}

bool Checkpoint::is_signed(const std::string& folder, const std::string& signature) {
  try {
    return content_of(File(in_folder(folder, "lock"), O_RDWR)) == signature;
  } catch (const UsageError&) {
    return false;
  }
}

Checkpoint::~Checkpoint() {
  syncer_.wait();
  try {
    if (journal_ && journal_->size() == empty_size_ && !Images::are_in(folder_)) clear();
    if (journal_) journal_->flush();
  } catch (const std::exception&) {
    // The error that ended the run has been reported, and a torn frame does no harm.
    return;
  }
  if (access(in_folder(folder_, journal_name).c_str(), F_OK) == 0) return;
  for (const std::string& path :
       {draft(), in_folder(folder_, new_journal_name), in_folder(folder_, "lock")}) {
    unlink(path.c_str());
  }
  lock_.reset();
  rmdir(folder_.c_str());
}

// The journal goes first: it may lack the last entry, which then needs its images.
void Checkpoint::clear() {
  syncer_.wait();
  journal_.reset();
  unlink(in_folder(folder_, journal_name).c_str());
  Images::remove_from(folder_);
}

void Checkpoint::begin(const std::string& provenance, bool replaces, Source* earlier) {
  clear();
  const std::string path = in_folder(folder_, journal_name);
  const std::string new_path = in_folder(folder_, new_journal_name);
  Journal journal(File(new_path, O_RDWR | O_CREAT | O_TRUNC));
  journal.append(Frame::of(Topic::header, checkpoint_version, replaces ? 1 : 0, provenance));
  for (std::uint64_t i = 0; earlier != nullptr && i < earlier->size(); ++i) {
    journal.append({Topic::result, 0, earlier->entry(i)});
  }
  journal.flush();
  if (rename(new_path.c_str(), path.c_str()) != 0) fail_with_errno("cannot write " + path);
  empty_size_ = journal_.emplace(File(path, O_RDWR)).size();
}

void Checkpoint::resume(const Unfinished& run) {
  journal_.emplace(File(in_folder(folder_, journal_name), O_RDWR)).cut(run.end());
}

void Checkpoint::add(const Frame& result) { journal_.value().append(result); }

void Checkpoint::flush() {
  if (!journal_) return;
  journal_->flush();
  syncer_.tick();
}

void Checkpoint::secure() {
  if (!journal_) return;
  empty_size_ = 0;
  journal_->flush();
  sync_folder(folder_);
}

}  // namespace prescope::store
