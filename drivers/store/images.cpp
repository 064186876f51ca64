#include "drivers/store/images.h"

#include <fcntl.h>
#include <fmt/core.h>

#include <charconv>

namespace prescope::store {
namespace {

constexpr std::string_view images_prefix = "primes-";

}  // namespace

Images::Images(std::string folder, int rank) : folder_(std::move(folder)), rank_(rank) {
  if (folder_.empty()) return;
  for (const auto& file : std::filesystem::directory_iterator(folder_)) {
    if (const auto name = name_of(file.path())) entries_[name->position].volumes[name->rank];
  }
}

std::optional<Images::Name> Images::name_of(const std::filesystem::path& file) {
  const std::string name = file.filename();
  if (!name.starts_with(images_prefix)) return std::nullopt;
  Name out;
  const char* end = name.data() + name.size();
  auto read = std::from_chars(name.data() + images_prefix.size(), end, out.position);
  if (read.ec == std::errc() && read.ptr != end && *read.ptr == '.')
    read = std::from_chars(read.ptr + 1, end, out.rank);
  return read.ec == std::errc() && read.ptr == end ? std::optional(out) : std::nullopt;
}

void Images::sync(const std::string& path) {
  try {
    File(path, O_WRONLY).sync();
  } catch (const UsageError&) {
    if (std::filesystem::exists(path)) throw;
  }
}

bool Images::are_in(const std::string& folder) { return !Images(folder).entries_.empty(); }

void Images::remove_from(const std::string& folder) {
  for (Images images(folder); !images.entries_.empty();)
    images.drop(images.entries_.begin()->first);
}

std::string Images::path_of(Name name) const {
  return fmt::format("{}/{}{}{}", folder_, images_prefix, name.position,
                     name.rank == 0 ? "" : fmt::format(".{}", name.rank));
}

Images::Volume& Images::opened(Name name) {
  Volume& volume = entries_[name.position].volumes[name.rank];
  if (volume.journal) return volume;
  Journal& journal = volume.journal.emplace(
      folder_.empty() ? File::temporary() : File(path_of(name), O_RDWR | O_CREAT));
  std::uint64_t end = 0;
  for (std::uint64_t start = 0; const std::optional<Frame> image = journal.read(end); start = end) {
    volume.offsets[value_from<ImageLabel>(image->first()).key].push_back(start);
  }
  journal.cut(end);
  return volume;
}

void Images::keep(const Frame& image) {
  try {
    Volume& volume = opened({image.position(), rank_});
    const std::uint64_t start = volume.journal->size();
    volume.journal->append(image);
    volume.journal->flush();
    volume.offsets[value_from<ImageLabel>(image.first()).key].push_back(start);
  } catch (const UsageError&) {
    if (!folder_.empty()) throw;
    drop(image.position());
  }
}

bool Images::offer(std::uint64_t position, int sharers) {
  if (!has(position) && sharers == 1) return false;
  Entry& entry = entries_[position];
  entry.offered.clear();
  for (const auto& [rank, unopened] : entry.volumes) {
    if (rank % sharers != rank_) continue;
    Volume& volume = opened({position, rank});
    for (const auto& [key, offsets] : volume.offsets) {
      for (const std::uint64_t offset : offsets)
        entry.offered[key].emplace_back(&volume.journal.value(), offset);
    }
  }
  for (int rank = 0; rank < sharers && !folder_.empty(); ++rank) {
    if (rank != rank_) entry.volumes[rank];
  }
  return !entry.offered.empty();
}

Frame Images::recall(const Frame& request) {
  auto label = value_from<ImageLabel>(request.first());
  std::optional<Frame> image;
  if (has(request.position())) {
    const auto& places = entries_.at(request.position()).offered[label.key];
    if (label.index < places.size()) {
      auto [journal, offset] = places[label.index];
      image = journal->read(offset);
    }
  }
  label.prime = image ? value_from<ImageLabel>(image->first()).prime : 0;
  return Frame::of(Topic::image, 0, request.position(), std::string(bytes_of(label)),
                   image ? std::move(image->body.pools[1]) : std::string());
}

void Images::drop(std::uint64_t position) {
  auto entry = entries_.extract(position);
  if (!entry || folder_.empty()) return;
  for (auto& [rank, volume] : entry.mapped().volumes) {
    volume.journal.reset();
    unlink(path_of({position, rank}).c_str());
  }
}

}  // namespace prescope::store
