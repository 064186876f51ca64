#include "drivers/store/images.h"

#include <fcntl.h>
#include <fmt/core.h>

#include <charconv>

namespace prescope::store {
namespace {

constexpr std::string_view images_prefix = "primes-";

}  // namespace

Images::Images(std::string folder) : folder_(std::move(folder)) {
  if (folder_.empty()) return;
  for (const auto& file : std::filesystem::directory_iterator(folder_)) {
    if (const auto position = position_of(file.path())) entries_[*position];
  }
}

std::optional<std::uint64_t> Images::position_of(const std::filesystem::path& file) {
  const std::string name = file.filename();
  if (!name.starts_with(images_prefix)) return std::nullopt;
  std::uint64_t out = 0;
  const char* end = name.data() + name.size();
  const auto read = std::from_chars(name.data() + images_prefix.size(), end, out);
  return read.ec == std::errc() && read.ptr == end ? std::optional(out) : std::nullopt;
}

bool Images::are_in(const std::string& folder) { return !Images(folder).entries_.empty(); }

void Images::remove_from(const std::string& folder) {
  for (Images images(folder); !images.entries_.empty();)
    images.drop(images.entries_.begin()->first);
}

std::string Images::path_of(std::uint64_t position) const {
  return fmt::format("{}/{}{}", folder_, images_prefix, position);
}

Images::Entry& Images::opened(std::uint64_t position) {
  Entry& entry = entries_[position];
  if (entry.journal) return entry;
  Journal& journal = entry.journal.emplace(
      folder_.empty() ? File::temporary() : File(path_of(position), O_RDWR | O_CREAT));
  std::uint64_t end = 0;
  for (std::uint64_t start = 0; const std::optional<Frame> image = journal.read(end); start = end) {
    entry.offsets[value_from<ImageLabel>(image->first()).key].push_back(start);
  }
  journal.cut(end);
  return entry;
}

void Images::keep(const Frame& image) {
  try {
    Entry& entry = opened(image.position());
    const std::uint64_t start = entry.journal->size();
    entry.journal->append(image);
    entry.journal->flush();
    entry.offsets[value_from<ImageLabel>(image.first()).key].push_back(start);
  } catch (const UsageError&) {
    if (!folder_.empty()) throw;
    drop(image.position());
  }
}

bool Images::offer(std::uint64_t position) {
  if (!has(position)) return false;
  Entry& entry = opened(position);
  entry.offered = entry.journal->size();
  return entry.offered > 0;
}

Frame Images::recall(const Frame& request) {
  auto label = value_from<ImageLabel>(request.first());
  std::optional<Frame> image;
  if (has(request.position())) {
    Entry& entry = opened(request.position());
    const std::vector<std::uint64_t>& offsets = entry.offsets[label.key];
    if (label.index < offsets.size() && offsets[label.index] < entry.offered) {
      std::uint64_t offset = offsets[label.index];
      image = entry.journal->read(offset);
    }
  }
  label.prime = image ? value_from<ImageLabel>(image->first()).prime : 0;
  return Frame::of(Topic::image, 0, request.position(), std::string(bytes_of(label)),
                   image ? std::move(image->body.pools[1]) : std::string());
}

void Images::drop(std::uint64_t position) {
  if (entries_.erase(position) > 0 && !folder_.empty()) unlink(path_of(position).c_str());
}

}  // namespace prescope::store
